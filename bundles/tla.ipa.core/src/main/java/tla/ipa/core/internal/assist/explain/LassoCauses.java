package tla.ipa.core.internal.assist.explain;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import tla.ipa.core.Reason;
import tla.ipa.core.internal.api.ImmutableReason;
import tla.ipa.core.internal.api.Problems;
import tla.ipa.core.internal.eval.value.Ids;
import tla.ipa.core.internal.language.expr.Expr;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.language.expr.Op;
import tla.ipa.core.internal.language.expr.Substitution;
import tla.ipa.core.internal.language.expr.UnsupportedSpecException;
import tla.ipa.core.internal.language.spec.TemporalForm;

/**
 * Says which part of a temporal formula is false of a lasso, for which values, and from where on.
 */
final class LassoCauses {
  /** For each state, the step from it. The last one leads back to the start of the loop. */
  private final List<FormulaValues> steps;

  private final int loop;
  private final Map<Expr, BitSet> truths = new HashMap<>();

  LassoCauses(List<FormulaValues> steps, int loop) {
    this.steps = steps;
    this.loop = loop;
  }

  /** None if the formula is not false. */
  List<Reason> ofFalse(Expr formula) {
    return where(formula).get(0) ? List.of() : explain(formula, 0, List.of());
  }

  /** The formula is false from the state with that index on. */
  private List<Reason> explain(Expr formula, int from, List<String> bindings) {
    Expr e = opened(formula);
    if (!TemporalForm.isTemporal(e)) {
      return inState(e, from, bindings);
    } else if (e.is(Op.AND)) {
      return explain(
          e.args().stream().filter(part -> !where(part).get(from)).findFirst().orElseThrow(),
          from,
          bindings);
    } else if (e.is(Op.FORALL)) {
      int element =
          IntStream.of(elementsOf(e))
              .filter(value -> !where(bodyAt(e, value)).get(from))
              .findFirst()
              .orElseThrow();
      List<String> more = new ArrayList<>(bindings);
      more.add(e.symbol().name() + " = " + steps.get(0).text(element));
      return explain(bodyAt(e, element), from, more);
    } else if (e.isBuiltin("=>")) {
      return explain(e.last(), from, bindings);
    } else if (e.is(Op.TEMPORAL, "[]")) {
      return explain(e.last(), first(not(where(e.last())), from), bindings);
    } else if (e.is(Op.TEMPORAL, "~>")) {
      int start = first(unanswered(e), from);
      return never(
          e,
          e.last(),
          label(e.arg(0), "the left side")
              + " holds in state "
              + (start + 1)
              + ", and from there on ",
          bindings);
    } else if (e.is(Op.TEMPORAL, "<>")) {
      return never(e, e.last(), "from state " + (from + 1) + " on, ", bindings);
    }
    return List.of(
        reason(e, bindings, label(e, "this part") + " is false from state " + (from + 1) + " on."));
  }

  private List<Reason> never(Expr whole, Expr awaited, String lead, List<String> bindings) {
    List<Reason> reasons = new ArrayList<>();
    reasons.add(
        reason(whole, bindings, lead + label(awaited, "what is awaited") + " never holds."));
    reasons.addAll(explain(awaited, loop, List.of()));
    return reasons;
  }

  private List<Reason> inState(Expr e, int index, List<String> bindings) {
    List<Reason> reasons =
        new ArrayList<>(
            new DecidingParts(steps.get(index), action -> List.of())
                .ofFalse(new Subformula(e), bindings));
    if (!reasons.isEmpty()) {
      reasons.set(
          0,
          ImmutableReason.copyOf(reasons.get(0))
              .withText("State " + (index + 1) + ": " + reasons.get(0).text()));
    }
    return reasons;
  }

  private static Reason reason(Expr e, List<String> bindings, String text) {
    return Problems.reason(
        e.position(),
        (bindings.isEmpty() ? "In this behaviour, " : "For " + String.join(", ", bindings) + ": ")
            + text);
  }

  private String label(Expr e, String otherwise) {
    return steps.get(0).label(new Subformula(e), otherwise);
  }

  private static Expr opened(Expr formula) {
    Expr e = TemporalForm.isTemporal(formula) ? Substitution.head(formula) : formula;
    return TemporalForm.isTemporal(e) && TemporalForm.isLeaf(e) ? opened(e.last()) : e;
  }

  /** The indices of the states from which the formula holds. */
  private BitSet where(Expr formula) {
    BitSet known = truths.get(formula);
    if (known == null) {
      known = evaluated(opened(formula));
      truths.put(formula, known);
    }
    return known;
  }

  private BitSet evaluated(Expr e) {
    if (!TemporalForm.isTemporal(e)) {
      return those(index -> steps.get(index).is(new Subformula(e), true));
    } else if (e.is(Op.AND) || e.is(Op.OR) || e.is(Op.FORALL) || e.is(Op.EXISTS)) {
      List<BitSet> parts =
          e.symbols().isEmpty()
              ? Exprs.map(e.args(), this::where)
              : IntStream.of(elementsOf(e))
                  .mapToObj(value -> where(bodyAt(e, value)))
                  .collect(Collectors.toList());
      boolean all = e.is(Op.AND) || e.is(Op.FORALL);
      return those(index -> all != parts.stream().anyMatch(part -> part.get(index) != all));
    }
    switch (e.text()) {
      case "\\lnot":
        return not(where(e.last()));
      case "=>":
        return those(index -> !where(e.arg(0)).get(index) || where(e.last()).get(index));
      case "<>":
        return eventually(where(e.last()));
      case "[]":
        return not(eventually(not(where(e.last()))));
      case "~>":
        return not(eventually(unanswered(e)));
      case "$WF":
      case "$SF":
        Expr taken = Exprs.and(e.arg(0), Exprs.not(Expr.of(Op.UNCHANGED, e.arg(1))));
        BitSet enabled = where(e.last());
        boolean excused =
            e.text().equals("$WF") ? first(not(enabled), loop) >= 0 : first(enabled, loop) < 0;
        return those(any -> excused || first(where(taken), loop) >= 0);
      default:
        throw new UnsupportedSpecException(e.position(), "this temporal formula");
    }
  }

  /** Where the left side of a leads-to holds, and the right side never follows. */
  private BitSet unanswered(Expr leadsTo) {
    BitSet answered = eventually(where(leadsTo.last()));
    return those(index -> where(leadsTo.arg(0)).get(index) && !answered.get(index));
  }

  private BitSet eventually(BitSet holds) {
    return those(index -> first(holds, index) >= 0);
  }

  /** The first of these that the behaviour comes to from that state, or -1. */
  private int first(BitSet states, int from) {
    int ahead = states.nextSetBit(from);
    return ahead >= 0 ? ahead : states.nextSetBit(Math.min(from, loop));
  }

  private BitSet not(BitSet holds) {
    return those(index -> !holds.get(index));
  }

  private BitSet those(IntPredicate test) {
    BitSet indices = new BitSet();
    IntStream.range(0, steps.size()).filter(test).forEach(indices::set);
    return indices;
  }

  private int[] elementsOf(Expr quantifier) {
    FormulaValues start = steps.get(0);
    int set = start.of(new Subformula(quantifier.arg(0)));
    if (set == Ids.NONE) {
      throw new UnsupportedSpecException(quantifier.position(), "this set");
    }
    return start.values.sets.elements(set);
  }

  private static Expr bodyAt(Expr quantifier, int value) {
    return new Subformula(quantifier.last()).binding(quantifier.symbol(), value).closed();
  }
}
