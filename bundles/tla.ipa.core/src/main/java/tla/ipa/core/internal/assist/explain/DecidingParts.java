package tla.ipa.core.internal.assist.explain;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import tla.ipa.core.Reason;
import tla.ipa.core.internal.api.Problems;
import tla.ipa.core.internal.language.expr.Expr;
import tla.ipa.core.internal.language.expr.Op;
import tla.ipa.core.internal.language.expr.Substitution;
import tla.ipa.core.internal.language.expr.Symbol;

/**
 * Goes down a formula to the parts that give it its truth: the false conjunct, the element that
 * breaks a {@code \A}, each disjunct of a false disjunction.
 */
final class DecidingParts {
  /** A junction with more parts, or one that comes after so many reasons, is shown whole. */
  private static final int MOST_PARTS = 6;

  private static final int DEEPEST = 200;

  /** Explains an action of which the step is no instance. */
  interface Actions {
    List<Reason> missedBy(Subformula action);
  }

  private final FormulaValues step;
  private final Actions actions;
  private final List<Reason> reasons = new ArrayList<>();
  private final Set<String> told = new HashSet<>();

  // Since the last reason: the innermost definition that was entered, and the names bound.
  private String definition = "";
  private final List<String> bound = new ArrayList<>();

  private int depth;

  DecidingParts(FormulaValues step, Actions actions) {
    this.step = step;
    this.actions = actions;
  }

  /** None unless the formula is false. The first reason starts with the values already bound. */
  List<Reason> ofFalse(Subformula formula, List<String> bindings) {
    bound.addAll(bindings);
    told.addAll(bindings);
    if (step.is(formula, false)) {
      explain(formula, false);
    }
    return reasons;
  }

  private void explain(Subformula part, boolean truth) {
    if (depth++ > DEEPEST || !descend(part, truth)) {
      state(part, truth);
    }
    depth--;
  }

  /** Whether it has explained the part by smaller ones. */
  private boolean descend(Subformula part, boolean truth) {
    Expr e = part.expr;
    Optional<Subformula> body = part.opened();
    if (body.isPresent()) {
      definition = e.is(Op.CALL) ? e.text() : definition;
      explain(body.get(), truth);
      return true;
    }
    switch (e.op()) {
      case AND:
      case OR:
        return e.is(Op.OR) == truth ? firstOf(part.args(), truth) : allOf(part.args(), truth);
      case FORALL:
      case EXISTS:
        return e.is(Op.EXISTS) == truth && witness(part, truth);
      case IF:
      case CASE:
        return branch(part, truth);
      case PRIME:
        explain(part.arg(0).inNextState(), truth);
        return true;
      case UNCHANGED:
        return !truth && changes(part, part.arg(0), " is false, as the step ");
      case BOX_ACTION:
        return !truth && changes(part, part.arg(1), "") && action(part.arg(0));
      default:
        return connective(part, truth);
    }
  }

  private boolean connective(Subformula part, boolean truth) {
    if (part.expr.isBuiltin("\\lnot")) {
      explain(part.arg(0), !truth);
    } else if (part.expr.isBuiltin("=>") && !truth) {
      state(part.arg(0), true);
      explain(part.arg(1), false);
    } else {
      return false;
    }
    return true;
  }

  private boolean firstOf(List<Subformula> parts, boolean truth) {
    Optional<Subformula> first = parts.stream().filter(part -> step.is(part, truth)).findFirst();
    first.ifPresent(part -> explain(part, truth));
    return first.isPresent();
  }

  private boolean allOf(List<Subformula> parts, boolean truth) {
    if (parts.size() > MOST_PARTS || reasons.size() > MOST_PARTS) {
      return false;
    }
    parts.forEach(part -> explain(part, truth));
    return true;
  }

  private boolean witness(Subformula quantifier, boolean truth) {
    Symbol name = quantifier.expr.symbol();
    // In a recursion the name may have a meaning already.
    Symbol free = name.fresh();
    Expr body = Substitution.apply(quantifier.expr.last(), Map.of(name, Expr.local(free)));
    OptionalInt value = step.first(step.of(quantifier.arg(0)), free, quantifier.with(body), truth);
    if (value.isPresent()) {
      bound.add(name.name() + " = " + step.text(value.getAsInt()));
      told.addAll(bound);
      explain(quantifier.bodyAt(value.getAsInt()), truth);
    }
    return value.isPresent();
  }

  private boolean branch(Subformula choice, boolean truth) {
    List<Subformula> args = choice.args();
    int at = 0;
    while (at + 1 < args.size() && !step.is(args.get(at), true)) {
      at += 2;
    }
    boolean otherwise = at + 1 >= args.size();
    if (at >= args.size()) {
      return false;
    } else if (!otherwise || choice.expr.is(Op.IF)) {
      state(args.get(otherwise ? 0 : at), !otherwise);
    }
    explain(args.get(otherwise ? at : at + 1), truth);
    return true;
  }

  private boolean changes(Subformula part, Subformula subscript, String link) {
    Optional<String> changes = new Subscript(step, part, subscript).changes();
    String written = link.isEmpty() ? "" : step.label(part, "UNCHANGED");
    changes.ifPresent(
        text -> add(part, (written.isEmpty() ? opening("the step ") : written + link) + text));
    return changes.isPresent();
  }

  private boolean action(Subformula action) {
    Expr head = action.head().expr;
    List<Reason> missed =
        head.is(Op.OR) || head.is(Op.EXISTS) ? actions.missedBy(action) : List.of();
    reasons.addAll(missed);
    if (missed.isEmpty()) {
      explain(action, false);
    }
    return true;
  }

  private void state(Subformula part, boolean truth) {
    String text = Wording.brief(step.written(part));
    add(part, (text.isEmpty() ? opening("a part") : text) + " is " + truth + detail(part, truth));
  }

  private String detail(Subformula part, boolean truth) {
    Expr e = part.expr;
    Optional<String> cause = Optional.empty();
    if (FormulaValues.isMembership(e) && truth == e.isBuiltin("\\notin")) {
      cause = new StrayValue(step).in(part);
    } else if (e.isBuiltin(truth ? "/=" : "=")) {
      cause = difference(part.arg(0), part.arg(1));
    }
    return cause
        .map(text -> ": " + text)
        .orElseGet(
            () -> {
              List<String> values = step.behind(part, told);
              return values.isEmpty() ? "" : ", where " + String.join(", ", values);
            });
  }

  /** For two values that differ in one place only. */
  private Optional<String> difference(Subformula left, Subformula right) {
    return step.treeOf(left)
        .flatMap(first -> step.treeOf(right).map(second -> Difference.of("", first, second)))
        .filter(difference -> !difference.place.isEmpty())
        .map(
            difference ->
                "at "
                    + difference.place
                    + " the left side has "
                    + difference.first
                    + " and the right side "
                    + difference.second);
  }

  /** With a capital, if nothing will stand before it. */
  private String opening(String words) {
    return definition.isEmpty() && bound.isEmpty()
        ? Character.toUpperCase(words.charAt(0)) + words.substring(1)
        : words;
  }

  private void add(Subformula part, String text) {
    String values = bound.isEmpty() ? "" : "or " + String.join(", ", bound);
    String context =
        definition.isEmpty()
            ? (values.isEmpty() ? "" : "F" + values + ": ")
            : "In " + definition + (values.isEmpty() ? "" : ", f" + values) + ": ";
    reasons.add(Problems.reason(part.expr.position(), context + text + "."));
    definition = "";
    bound.clear();
  }
}
