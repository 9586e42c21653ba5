package tla.ipa.core.internal.search.link;

import java.util.Arrays;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.internal.eval.value.EvaluationException;

/**
 * One thread's walk through a tree of {@link Case}s with a kept state and a <i>box</i>: a set for
 * each link. A question parts one link's set, so each end is reached by a smaller box.
 */
final class CaseWalk {
  /** A state with more cases than this reads too many links together. */
  private static final int MOST_CASES = 2_000_000;

  /** A formula's tree, and the way to extend it. */
  static final class Formula {
    final Case root = Case.root();
    final Consumer<Recording> evaluation;

    Formula(Consumer<Recording> evaluation) {
      this.evaluation = evaluation;
    }
  }

  /** Hears of each end but NOTHING. It must not keep the box, which changes. */
  interface Ends {
    void reach(Case end, int[] box);
  }

  /** The cases that it has passed and the evaluations that it has made, in like units. */
  long work;

  private final LinkProblem problem;
  private final LinkSets sets;
  private Formula formula = new Formula(recording -> {});
  private int[] cells = {};
  private int[] answers = new int[64];
  private Ends ends = (end, box) -> {};
  private long limit;

  CaseWalk(LinkProblem problem, LinkSets sets) {
    this.problem = problem;
    this.sets = sets;
  }

  void walk(Formula tree, int[] kept, int[] box, Ends taker) {
    start(tree, kept);
    ends = taker;
    walk(tree.root, 0, 0, box);
  }

  private void start(Formula tree, int[] kept) {
    formula = tree;
    cells = kept;
    limit = work + MOST_CASES;
  }

  private void walk(Case parent, int answer, int depth, int[] box) {
    Case at = child(parent, answer, depth, box);
    int below = depth + 1;
    while (at.kind == Case.Kind.KEPT) {
      at = child(at, cells[at.operand], below++, box);
    }
    int set = box[at.link];
    switch (at.kind) {
      case NOTHING:
        return;
      case CHOICE:
      case CONJUNCT:
        for (int choice = 0; choice < at.operand; choice++) {
          walk(at, choice, below, box);
        }
        return;
      case QUESTION:
        int[] parts = sets.parted(set, Objects.requireNonNull(at.question));
        for (int i = 0; i < parts.length; i += 2) {
          box[at.link] = parts[i + 1];
          walk(at, parts[i], below, box);
        }
        break;
      case PICK:
        for (int item : sets.itemsIn(set, at.operand)) {
          Case known = at.child(item);
          if (known == null || !leadsNowhere(known)) {
            box[at.link] = sets.having(set, item);
            walk(at, item, below, box);
          }
        }
        break;
      default:
        ends.reach(at, box);
    }
    box[at.link] = set;
  }

  /** Most messages are of another type, or the kept cells rule their step out. */
  private boolean leadsNowhere(Case start) {
    Case at = start;
    while (at != null && at.kind == Case.Kind.KEPT) {
      at = at.child(cells[at.operand]);
    }
    return at != null && at.kind == Case.Kind.NOTHING;
  }

  /**
   * The least box that has all the states of this one in which every part of the formula holds, or
   * null if there is none. The taker hears of errors.
   */
  int @Nullable [] within(Formula tree, int[] kept, int[] box, Ends taker) {
    start(tree, kept);
    ends = taker;
    return within(tree.root, 0, 0, box);
  }

  private int @Nullable [] within(Case parent, int answer, int depth, int[] box) {
    Case at = child(parent, answer, depth, box);
    int[] inside = null;
    switch (at.kind) {
      case NOTHING:
        return box;
      case KEPT:
        return within(at, cells[at.operand], depth + 1, box);
      case CHOICE:
        // TLC may meet these in any order, so each must be free of errors in the whole box.
        inside = box;
        for (int choice = 0; choice < at.operand; choice++) {
          inside = common(inside, within(at, choice, depth + 1, box));
        }
        return inside;
      case CONJUNCT:
        inside = box;
        for (int choice = 0; choice < at.operand && inside != null; choice++) {
          inside = within(at, choice, depth + 1, inside);
        }
        return inside;
      case QUESTION:
        int[] parts = sets.parted(box[at.link], Objects.requireNonNull(at.question));
        for (int i = 0; i < parts.length; i += 2) {
          int[] part = box.clone();
          part[at.link] = parts[i + 1];
          inside = joined(inside, within(at, parts[i], depth + 1, part));
        }
        return inside;
      case FALSE:
        return null;
      default:
        ends.reach(at, box);
        return box;
    }
  }

  private int @Nullable [] joined(int @Nullable [] first, int @Nullable [] second) {
    if (first == null || second == null) {
      return first == null ? second : first;
    }
    return IntStream.range(0, first.length).map(i -> sets.union(first[i], second[i])).toArray();
  }

  private int @Nullable [] common(int @Nullable [] first, int @Nullable [] second) {
    if (first == null || second == null) {
      return null;
    }
    int[] both =
        IntStream.range(0, first.length).map(i -> sets.common(first[i], second[i])).toArray();
    return IntStream.of(both).anyMatch(set -> set == Diagrams.EMPTY) ? null : both;
  }

  private Case child(Case parent, int answer, int depth, int[] box) {
    answers = depth == answers.length ? Arrays.copyOf(answers, 2 * depth) : answers;
    answers[depth] = answer;
    if (++work > limit) {
      throw EvaluationException.unsupported("a step or property that reads too many links at once");
    }
    Case child = parent.child(answer);
    return child != null ? child : evaluated(parent, answer, depth, box);
  }

  private Case evaluated(Case parent, int answer, int depth, int[] box) {
    synchronized (problem.spec.formulas) {
      if (parent.child(answer) == null) {
        formula.evaluation.accept(
            new Recording(
                problem,
                sets,
                formula.root,
                cells,
                box.clone(),
                Arrays.copyOfRange(answers, 1, depth + 1)));
      }
      return Objects.requireNonNull(parent.child(answer));
    }
  }
}
