package tla.ipa.core.internal.search.link;

import java.util.Arrays;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import java.util.function.IntBinaryOperator;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.internal.eval.value.Ids;
import tla.ipa.core.internal.eval.value.LossyCache;

/** One thread's expansion of kept states. */
final class LinkExplorer {
  // What each thing costs, in the unit of the search's clock.
  private static final int WORK_FOR_A_STEP = 5;
  private static final int WORK_FOR_A_NODE = 2;
  private static final int CASES_FOR_A_UNIT = 6;

  final LinkSets sets;
  final LinkImages images;

  long steps;

  /** How many states it has expanded to the end. */
  long expanded;

  private final LinkProblem problem;
  private final CaseWalk walk;
  private final LossyCache histories = new LossyCache(12);
  private final IntBinaryOperator remembering = this::remember;
  private final int[] arriving;
  private long reported;

  LinkExplorer(LinkProblem problem, Diagrams diagrams, int cacheBits) {
    this.problem = problem;
    images = new LinkImages(problem.values, problem.layout, problem.symmetry);
    sets = new LinkSets(problem.items, diagrams, cacheBits);
    walk = new CaseWalk(problem, sets);
    arriving = new int[problem.layout.links().count()];
  }

  /** Since the last call. */
  long takeWork() {
    long before = reported;
    reported = WORK_FOR_A_STEP * steps + WORK_FOR_A_NODE * sets.work + walk.work / CASES_FOR_A_UNIT;
    return 1 + reported - before;
  }

  /** The step sets every part of the state. */
  void addInitial(LinkStep step) {
    int[] box = new int[arriving.length];
    Arrays.fill(box, Diagrams.BLANK);
    add(step.after(problem.blankCells(), remembering), null, step, box);
  }

  /**
   * Tests the state and takes its steps. Those that change only links come first, until they add
   * nothing, so that the others pass on the sets only once. If that takes long, it waits again.
   */
  void expand(KeptState state, BooleanSupplier isOver) {
    int[] box;
    synchronized (state) {
      box = state.sets.clone();
      state.pending = false;
    }
    for (int[] grown = afterOwnSteps(state, box);
        !Arrays.equals(grown, box);
        grown = afterOwnSteps(state, box)) {
      if (isOver.getAsBoolean()) {
        problem.states.grow(state, grown, sets);
        problem.states.wake(state);
        return;
      }
      box = grown;
    }
    keep(state, box);
    if (!state.tested || problem.invariantsReadLinks) {
      walk.walk(problem.invariants, state.ints, box, (end, part) -> problem.raise(state, end));
      state.tested = true;
    }
    forEachStep(
        state,
        box,
        (end, part) -> {
          LinkStep step = Objects.requireNonNull(end.step);
          int[] cells = step.after(state.ints, remembering);
          if (cells != state.ints) {
            add(cells, state, step, part);
          }
        });
    expanded++;
  }

  /** Whoever else has added to the sets has also woken the state. */
  private void keep(KeptState state, int[] box) {
    synchronized (state) {
      for (int link = 0; link < box.length; link++) {
        state.sets[link] = sets.union(state.sets[link], box[link]);
      }
    }
  }

  private int[] afterOwnSteps(KeptState state, int[] box) {
    int[] grown = box.clone();
    forEachStep(
        state,
        box,
        (end, part) -> {
          LinkStep step = Objects.requireNonNull(end.step);
          if (step.after(state.ints, remembering) == state.ints) {
            for (int link = 0; link < grown.length; link++) {
              grown[link] =
                  step.changes(link)
                      ? sets.union(grown[link], step.after(link, part[link], sets))
                      : grown[link];
            }
          }
        });
    return grown;
  }

  /** Gives the part of the box that is inside the constraints, or null. */
  int @Nullable [] forEachStep(KeptState state, int[] box, CaseWalk.Ends taker) {
    int[] inside =
        problem.hasConstraints
            ? walk.within(
                problem.constraints, state.ints, box, (end, part) -> problem.raise(state, end))
            : box;
    if (inside == null || state.ints[KeptState.outsideCell(state.ints)] == Ids.TRUE) {
      return null;
    }
    walk.walk(
        problem.next,
        state.ints,
        inside.clone(),
        (end, part) -> {
          if (end.kind == Case.Kind.STEP) {
            taker.reach(end, part);
          } else {
            problem.raise(state, end);
          }
        });
    return inside;
  }

  private void add(int[] cells, @Nullable KeptState from, LinkStep step, int[] box) {
    steps++;
    int[] least = images.least(cells, cells.length);
    int permutation = images.chosen();
    for (int link = 0; link < box.length; link++) {
      arriving[images.ofLink(link, permutation)] =
          sets.image(step.after(link, box[link], sets), permutation);
    }
    problem.states.grow(problem.states.of(least, from, step), arriving, sets);
  }

  private int remember(int history, int sent) {
    int known = histories.get(history, sent, 0);
    return known != Ids.NONE
        ? known
        : histories.put(history, sent, 0, problem.values.sets.union(history, sent));
  }
}
