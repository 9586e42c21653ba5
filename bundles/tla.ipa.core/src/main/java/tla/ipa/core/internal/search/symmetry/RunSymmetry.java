package tla.ipa.core.internal.search.symmetry;

import java.io.IOException;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.internal.eval.Evaluation;
import tla.ipa.core.internal.eval.Formula;
import tla.ipa.core.internal.eval.store.SnapshotReader;
import tla.ipa.core.internal.eval.store.SnapshotWriter;
import tla.ipa.core.internal.eval.value.Ids;
import tla.ipa.core.internal.search.Shared;
import tla.ipa.core.internal.search.key.StateKey;
import tla.ipa.core.internal.search.key.StateView;
import tla.ipa.core.internal.search.step.TransitionSystem;

/**
 * The symmetry that one run is searched under: the one that was found, the declared one, or none.
 */
public final class RunSymmetry {
  private final Shared shared;
  private final int size;

  /** Null if there is no symmetry, or one too large to go through. */
  final @Nullable Permutations permutations;

  /** Whether there is such a large one. */
  private final boolean sorts;

  private volatile int @Nullable [] smallFirst;

  /** A run whose states must be stored exactly uses as much of a symmetry as it can go through. */
  public RunSymmetry(Shared shared, TransitionSystem run, Evaluation evaluation, boolean exact) {
    this.shared = shared;
    size = run.size;
    int declared =
        run.obligation
            .symmetry()
            .map(e -> run.evaluator.formula(e).value(evaluation))
            .orElse(Ids.NONE);
    boolean found =
        Permutations.orderOf(shared.orbits) > 1
            && run.obligation.allowsFoundSymmetry()
            && Permutations.areWithinOrbits(shared.values, declared);
    sorts = found && !exact && Permutations.orderOf(shared.orbits) > Permutations.FEW;
    if (found) {
      permutations = sorts ? null : Permutations.ofOrbits(shared.values, shared.orbits);
    } else {
      permutations = declared == Ids.NONE ? null : new Permutations(shared.values, declared);
    }
  }

  public boolean isNone() {
    return permutations == null && !sorts;
  }

  /** Null if there are no permutations to go through. */
  public @Nullable Representatives newRepresentatives(int cacheBits) {
    return permutations == null
        ? null
        : new Representatives(shared.values, permutations, shared.recentBits(cacheBits));
  }

  /** A key that all images of a state share, for the thread that has the evaluation. */
  public StateKey newKey(StateView view, Evaluation evaluation) {
    if (sorts) {
      return new SortedKey(view, evaluation);
    } else if (permutations == null) {
      return view.newKey(evaluation);
    }
    return view.formulas.length > 0
        ? new ImageKey(view, evaluation)
        : new OrbitKey(view, permutations);
  }

  /**
   * The view's variables, in an order that the first state fixes. A set or function that starts
   * empty is likely to grow large, so it comes when few permutations are left.
   */
  private synchronized int[] fixOrder(StateView view, int[] state) {
    int[] order = smallFirst;
    if (order == null) {
      IntPredicate empty =
          variable -> Ids.isStored(state[variable]) && shared.values.size(state[variable]) == 0;
      order =
          IntStream.concat(
                  IntStream.of(view.variables).filter(empty.negate()),
                  IntStream.of(view.variables).filter(empty))
              .toArray();
      smallFirst = order;
    }
    return order;
  }

  public void save(SnapshotWriter out) throws IOException {
    out.writeInts(Objects.requireNonNullElse(smallFirst, new int[0]));
  }

  public void load(SnapshotReader in) throws IOException {
    int[] order = in.readInts();
    smallFirst = order.length == 0 ? null : order;
  }

  /** The view of the image that TLC chooses. */
  private final class ImageKey extends StateKey {
    private final Representatives representatives = Objects.requireNonNull(newRepresentatives(18));
    private final int[] image = new int[size + 16];
    private final int[] tracked;
    private final StateKey viewed;

    ImageKey(StateView view, Evaluation evaluation) {
      tracked = view.tracked;
      viewed = view.newKey(evaluation);
    }

    @Override
    public void addTerms(int[] state, StateKey sum) {
      representatives.start();
      for (int variable : tracked) {
        image[variable] = representatives.next(state[variable]);
      }
      viewed.addTerms(image, sum);
    }

    @Override
    public long takeWork() {
      return representatives.takeWork();
    }
  }

  /** The hash of the orbit, which needs no image. */
  private final class OrbitKey extends StateKey {
    private final StateView view;
    private final OrbitHashes orbits;
    private final @Nullable Representatives chooser;

    OrbitKey(StateView view, Permutations group) {
      this.view = view;
      orbits = new OrbitHashes(shared.values, group, shared.recentBits(17));
      chooser = view.unviewed.length == 0 ? null : newRepresentatives(17);
    }

    @Override
    public void addTerms(int[] state, StateKey sum) {
      if (chooser == null || areUnviewedFixed(state, chooser)) {
        orbits.start();
      } else {
        chooser.start();
        for (int variable : view.tracked) {
          chooser.narrow(state[variable]);
        }
        orbits.start(chooser.chosen());
        // The image with the least hash need not be TLC's, so the two kinds of key stay apart.
        sum.add(term(size, Ids.TRUE));
      }
      int[] order = smallFirst;
      for (int variable : order == null ? fixOrder(view, state) : order) {
        sum.add(termOfHash(variable, orbits.next(state[variable])));
      }
    }

    @Override
    public long takeWork() {
      return chooser == null ? 0 : chooser.takeWork();
    }

    /** If not, TLC's choice of an image depends on them, and its VIEW on that choice. */
    private boolean areUnviewedFixed(int[] state, Representatives images) {
      for (int variable : view.unviewed) {
        if (!images.isFixed(state[variable])) {
          return false;
        }
      }
      return true;
    }
  }

  /** The hash of the view, with its interchangeable values sorted. */
  private final class SortedKey extends StateKey {
    private final SortedOrbits order =
        new SortedOrbits(shared.values, shared.orbits, shared.recentBits(17));
    private final StateView view;
    private final Evaluation evaluation;
    private final int[] parts;

    SortedKey(StateView view, Evaluation evaluation) {
      this.view = view;
      this.evaluation = evaluation;
      parts = new int[size + view.formulas.length + 16];
    }

    @Override
    public void addTerms(int[] state, StateKey sum) {
      int count = 0;
      for (int variable : view.variables) {
        parts[count++] = state[variable];
      }
      for (Formula part : view.formulas) {
        evaluation.setNext(state, 0);
        parts[count++] = part.value(evaluation);
      }
      order.sort(parts, count);
      for (int i = 0; i < count; i++) {
        sum.add(termOfHash(i, order.hash(parts[i])));
      }
    }

    @Override
    public boolean isSure() {
      return !order.hasGuessed();
    }
  }
}
