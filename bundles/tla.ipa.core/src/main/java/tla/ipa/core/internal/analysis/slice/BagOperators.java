package tla.ipa.core.internal.analysis.slice;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tla.ipa.core.internal.language.expr.Definition;
import tla.ipa.core.internal.language.expr.Expr;
import tla.ipa.core.internal.language.expr.Op;
import tla.ipa.core.internal.language.expr.Substitution;
import tla.ipa.core.internal.language.expr.Symbol;

/**
 * Recognises a spec's own sum and difference of bags, however they are written. It works out the
 * count of one element, for each way in which that can be in the two bags.
 */
public final class BagOperators {
  // A count is a * p + b * q + c for unknown p, q >= 1, written {a, b, c}.
  private static final int[] ABSENT = {};
  private static final int[] P = {1, 0, 0};
  private static final int[] Q = {0, 1, 0};
  private static final int[] P_AND_Q = {1, 1, 0};

  /** The counts in the first bag and the second, in their sum, and in their difference. */
  private static final int[][][] CASES = {
    {ABSENT, ABSENT, ABSENT, ABSENT},
    {P, ABSENT, P, P},
    {ABSENT, P, P, ABSENT},
    {P, P, {2, 0, 0}, ABSENT},
    {P_AND_Q, P, {2, 1, 0}, Q},
    {P, P_AND_Q, {2, 1, 0}, ABSENT}
  };

  private final Map<Definition, Optional<String>> known = new HashMap<>();

  /** The call as an operator of the module Bags, if they agree wherever all counts are positive. */
  public Optional<Expr> standardFormOf(Expr call) {
    return call.is(Op.CALL) && call.args().size() == 2 && Substitution.canUnfold(call)
        ? known
            .computeIfAbsent(call.definition(), BagOperators::operatorOf)
            .map(name -> Expr.of(Op.BUILTIN, name, call.args(), call.position()))
        : Optional.empty();
  }

  private static Optional<String> operatorOf(Definition definition) {
    try {
      return agrees(definition, 2)
          ? Optional.of("\\oplus")
          : Optional.of("\\ominus").filter(any -> agrees(definition, 3));
    } catch (CannotSplit e) {
      return Optional.empty();
    }
  }

  private static boolean agrees(Definition definition, int column) {
    List<Symbol> bags = definition.parameters();
    return Stream.of(CASES)
        .allMatch(
            counts ->
                Arrays.equals(
                    new Element(Map.of(bags.get(0), counts[0], bags.get(1), counts[1]))
                        .countIn(definition.body()),
                    counts[column]));
  }

  /**
   * One element, for which every bound name stands, since nothing is asked about any other. What it
   * cannot work out, it answers with {@link CannotSplit}.
   */
  private static final class Element {
    private final Map<Symbol, int[]> bags;

    Element(Map<Symbol, int[]> bags) {
      this.bags = bags;
    }

    int[] countIn(Expr bag) {
      Expr e = Substitution.head(bag);
      int[] given = e.is(Op.LOCAL) ? bags.get(e.symbol()) : null;
      require(given != null || (e.is(Op.FUNCTION) && e.symbols().size() == 1));
      return given != null ? given : isIn(e.arg(0)) ? number(e.last()) : ABSENT;
    }

    private boolean isIn(Expr set) {
      Expr e = Substitution.head(set);
      if (Whole.isDomain(e)) {
        return countIn(e.last()).length > 0;
      } else if (e.is(Op.FILTER)) {
        return isIn(e.arg(0)) && holds(e.last());
      }
      require(e.isBuiltin("\\union") || Whole.isSubsetOfFirstArgument(e));
      boolean left = isIn(e.arg(0));
      boolean right = isIn(e.last());
      return e.isBuiltin("\\union") ? left || right : left && right == e.isBuiltin("\\intersect");
    }

    private int[] number(Expr count) {
      Expr e = Substitution.head(count);
      if (e.is(Op.NUMBER) && e.text().matches("\\d{1,4}")) {
        return new int[] {0, 0, Integer.parseInt(e.text())};
      } else if (e.is(Op.IF)) {
        return number(e.arg(holds(e.arg(0)) ? 1 : 2));
      } else if (e.is(Op.APPLY)) {
        int[] entry = countIn(e.arg(0));
        require(isThis(e.last()) && entry.length > 0);
        return entry;
      }
      require(e.isBuiltin("+") || e.isBuiltin("-"));
      return combined(e, e.isBuiltin("+") ? 1 : -1);
    }

    private int[] combined(Expr operation, int sign) {
      int[] left = number(operation.arg(0));
      int[] right = number(operation.last());
      return IntStream.range(0, left.length).map(i -> left[i] + sign * right[i]).toArray();
    }

    private boolean holds(Expr test) {
      Expr e = Substitution.head(test);
      if (e.is(Op.AND) || e.is(Op.OR)) {
        return e.is(Op.AND)
            ? e.args().stream().allMatch(this::holds)
            : e.args().stream().anyMatch(this::holds);
      }
      require(e.is(Op.BUILTIN));
      switch (e.text()) {
        case "\\lnot":
          return !holds(e.last());
        case "\\in":
        case "\\notin":
          require(isThis(e.arg(0)));
          return isIn(e.last()) == e.isBuiltin("\\in");
        case ">":
        case "\\leq":
          return exceeds(e, 0) == e.isBuiltin(">");
        case "<":
        case "\\geq":
          return exceeds(e, -1) == e.isBuiltin("\\geq");
        default:
          require(e.isBuiltin("=") || e.isBuiltin("/="));
          return (exceeds(e, -1) && !exceeds(e, 0)) == e.isBuiltin("=");
      }
    }

    /** Whether the left side less the right is over the limit, which all p and q must agree on. */
    private boolean exceeds(Expr comparison, int limit) {
      int[] gap = combined(comparison, -1);
      boolean over = gap[0] + gap[1] + gap[2] > limit;
      require(over ? gap[0] >= 0 && gap[1] >= 0 : gap[0] <= 0 && gap[1] <= 0);
      return over;
    }

    private boolean isThis(Expr name) {
      Expr e = Substitution.head(name);
      return e.is(Op.LOCAL) && !bags.containsKey(e.symbol());
    }

    private static void require(boolean known) {
      if (!known) {
        throw new CannotSplit();
      }
    }
  }
}
