package tla.ipa.core.internal.assist.draft;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Looks among the literals of one range for a formula that is true in all good steps and false in
 * one bad step. A literal is known by its index, and a step by its masks.
 */
final class ClauseSearch {
  /**
   * Disjunctions of literals, which all hold for each member of the range or for enough of them.
   */
  static final class Found {
    final List<int[]> clauses;

    /** By the mask of a set of members, whether that set is enough. Null means all of them. */
    final boolean @Nullable [] enough;

    double cost;

    /** How many doubtful steps it rules out, for its length. */
    double score;

    Found(List<int[]> clauses, boolean @Nullable [] enough) {
      this.clauses = clauses;
      this.enough = enough;
    }

    boolean holdsIn(long[] masks) {
      long members = masks[masks.length - 1];
      for (int[] clause : clauses) {
        long any = 0;
        for (int literal : clause) {
          any |= masks[literal];
        }
        members &= any;
      }
      return enough == null
          ? members == masks[masks.length - 1]
          : members < enough.length && enough[(int) members];
    }
  }

  private static final int MOST_SCORED = 20_000;

  private final List<SiteLiterals.Literal> literals;
  private final List<long[]> good;
  private final List<long[]> doubtful;
  private final long[] bad;
  private final int everyone;
  private @Nullable Found best;
  private int scored;

  /** Of several formulas, it prefers one that rules out many of the doubtful steps too. */
  ClauseSearch(SiteLiterals literals, List<long[]> good, List<long[]> doubtful, long[] bad) {
    this.literals = literals.all;
    this.good = good;
    this.doubtful = doubtful;
    this.bad = bad;
    everyone = this.literals.size();
  }

  Optional<Found> best() {
    return Optional.ofNullable(best);
  }

  /** Tries the clauses of so many literals that hold for every member. */
  void tryForAll(int length) {
    for (long left = bad[everyone]; left != 0; left &= left - 1) {
      long member = Long.lowestOneBit(left);
      int[] usable = usable(literal -> (bad[literal] & member) == 0);
      if (firstUncovered(usable, 0) == good.size()) {
        extend(new int[0], usable, 0, length);
      }
    }
  }

  /** Some literal must hold for the first member, of the first step, that the others leave open. */
  private void extend(int[] clause, int[] usable, int from, int length) {
    int open = firstUncovered(clause, from);
    if (open == good.size() && clause.length == 0) {
      // The range was empty in every good step, so any literal will do.
      IntStream.of(usable).forEach(literal -> offer(new Found(List.of(new int[] {literal}), null)));
    } else if (open == good.size()) {
      offer(new Found(List.of(clause), null));
    } else if (clause.length < length) {
      long[] masks = good.get(open);
      long member = Long.lowestOneBit(masks[everyone] & ~union(clause, masks));
      for (int literal : usable) {
        if ((masks[literal] & member) != 0 && scored < MOST_SCORED) {
          int[] longer = Arrays.copyOf(clause, clause.length + 1);
          longer[clause.length] = literal;
          extend(longer, usable, open, length);
        }
      }
    }
  }

  private int firstUncovered(int[] clause, int from) {
    int step = from;
    while (step < good.size() && union(clause, good.get(step)) == good.get(step)[everyone]) {
      step++;
    }
    return step;
  }

  private static long union(int[] clause, long[] masks) {
    long any = 0;
    for (int literal : clause) {
      any |= masks[literal];
    }
    return any;
  }

  /** Tries the formulas of up to so many literals that hold for enough members. */
  void tryForEnough(boolean[] enough, int length) {
    List<int[]> singles = new ArrayList<>();
    List<Integer> weak = new ArrayList<>();
    for (int literal : usable(it -> literals.get(it).usesMember)) {
      if (isTrue(new Found(List.of(new int[] {literal}), enough))) {
        singles.add(new int[] {literal});
      } else {
        weak.add(literal);
      }
    }
    List<int[]> pairs = new ArrayList<>();
    for (int i = 0; length > 1 && i < weak.size(); i++) {
      for (int j = 0; j < i; j++) {
        int[] pair = {weak.get(j), weak.get(i)};
        if (bad[everyone] != union(pair, bad) && isTrue(new Found(List.of(pair), enough))) {
          pairs.add(pair);
        }
      }
    }
    List<int[]> clauses = new ArrayList<>(singles);
    clauses.addAll(pairs);
    for (int i = 0; i < clauses.size(); i++) {
      tryFormula(new Found(List.of(clauses.get(i)), enough));
      for (int j = 0; clauses.get(i).length < length && j < Math.min(i, singles.size()); j++) {
        tryFormula(new Found(List.of(singles.get(j), clauses.get(i)), enough));
      }
    }
  }

  private void tryFormula(Found found) {
    if (scored < MOST_SCORED && !found.holdsIn(bad) && isTrue(found)) {
      offer(found);
    }
  }

  private boolean isTrue(Found found) {
    for (long[] masks : good) {
      if (!found.holdsIn(masks)) {
        return false;
      }
    }
    return true;
  }

  private int[] usable(IntPredicate test) {
    return IntStream.range(0, everyone)
        .filter(literal -> literals.get(literal).isTotal() && test.test(literal))
        .toArray();
  }

  private void offer(Found found) {
    scored++;
    double cost = 0;
    boolean quantified = false;
    for (int[] clause : found.clauses) {
      for (int literal : clause) {
        cost += literals.get(literal).cost;
        quantified |= literals.get(literal).usesMember;
      }
    }
    // Where every quorum is all members, the weaker form is the likelier to hold with more of them.
    cost += !quantified ? 0 : found.enough == null ? 0.5 : 0.45;
    found.cost = cost;
    found.score = (1 + doubtful.stream().filter(step -> !found.holdsIn(step)).count()) / cost;
    if (best == null || found.score > best.score) {
      best = found;
    }
  }
}
