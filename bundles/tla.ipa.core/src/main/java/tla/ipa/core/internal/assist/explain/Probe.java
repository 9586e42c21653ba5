package tla.ipa.core.internal.assist.explain;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.Predicate;
import tla.ipa.core.TlaValue;
import tla.ipa.core.internal.language.action.ActionParts;
import tla.ipa.core.internal.language.action.NormalForm;
import tla.ipa.core.internal.language.expr.Expr;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.language.expr.Op;
import tla.ipa.core.internal.language.expr.Substitution;
import tla.ipa.core.internal.language.expr.Symbol;

/** Gathers questions about steps, and then answers them in order. */
final class Probe {
  private static final String DESCRIPTION = "ipa.write.";

  /** A wrong kept value is further off than a false guard, and that than a wrong foreign write. */
  private static final int VALUE_COST = 6;

  private static final int GUARD_COST = 3;
  private static final int FOREIGN_COST = 1;

  private final List<StepQuestion> questions = new ArrayList<>();
  private final Map<Expr, Part> actions = new HashMap<>();
  private final Set<String> variables;

  /** Whether an action that only tests a step, as under a refinement's mapping, has ways too. */
  private final boolean opensTests;

  /** Other guards to take apart as actions are. */
  private Predicate<Expr> opens = guard -> false;

  Probe(Collection<String> variables, boolean opensTests) {
    this.opensTests = opensTests;
    this.variables = new LinkedHashSet<>(variables);
  }

  Probe opening(Predicate<Expr> guards) {
    opens = guards;
    return this;
  }

  /** The variable that holds the description of a foreign write to the given one. */
  static String descriptionOf(String variable) {
    return DESCRIPTION + variable;
  }

  /** How close the action comes to the target values, from the state. */
  StepQuestion ask(Expr action, Map<String, TlaValue> before, Map<String, TlaValue> target) {
    StepQuestion question =
        new StepQuestion(
            actions.computeIfAbsent(action, same -> part(action, Map.of())), before, target);
    variables.addAll(target.keySet());
    questions.add(question);
    return question;
  }

  /** Answers as many as it can before it is stopped. */
  void run(Function<List<String>, StateEvaluator> evaluatorOf, BooleanSupplier stop) {
    StateEvaluator evaluator = evaluatorOf.apply(List.copyOf(variables));
    for (StepQuestion question : questions) {
      if (!stop.getAsBoolean()) {
        new Walk(question, evaluator).answer();
      }
    }
  }

  /** Each chosen value is held in a variable of its own, so that every part is a closed formula. */
  private Part part(Expr e, Map<Symbol, Expr> chosen) {
    if (e.is(Op.ASSIGN) || e.is(Op.KEEP)) {
      return write(e, chosen);
    }
    Expr opened = ActionParts.sets(e) ? e : Substitution.head(NormalForm.withoutMark(e));
    if (opened.isBuiltin("TLCSet")) {
      // It is always true, and the register that it reads is not set here.
      return new Part(Part.Kind.ALL, List.of());
    } else if (opensTests && opened != e && hasBranches(opened)) {
      return part(opened, chosen);
    }
    boolean branches = ActionParts.sets(e) || (opensTests && hasBranches(e));
    if (opened.is(Op.AND) || (e.is(Op.OR) && branches)) {
      return new Part(
          opened.is(Op.AND) ? Part.Kind.ALL : Part.Kind.ANY,
          Exprs.map(opened.args(), part -> part(part, chosen)));
    }
    if (!branches || e.is(Op.OPAQUE)) {
      Expr guard = e.is(Op.OPAQUE) ? e.last() : NormalForm.withoutMark(e);
      return leaf(Part.Kind.GUARD, guard, guard, "", GUARD_COST, TellingParts.in(guard), chosen);
    }
    if (e.is(Op.CASE)) {
      return part(ActionParts.asIf(e), chosen);
    }
    if (e.is(Op.IF)) {
      Expr otherwise = Exprs.not(e.arg(0)).at(e.arg(0).position());
      return part(
          Expr.of(Op.OR, Exprs.and(e.arg(0), e.arg(1)), Exprs.and(otherwise, e.arg(2))), chosen);
    }
    String variable = "ipa.chosen" + variables.size();
    List<Expr> domain = e.arg(0).facts().variables().isEmpty() ? List.of() : List.of(e.arg(0));
    Part choice = leaf(Part.Kind.CHOICE, e, e.arg(0), variable, GUARD_COST, domain, chosen);
    Map<Symbol, Expr> inner = new HashMap<>(chosen);
    inner.put(e.symbol(), Exprs.variable(variable));
    return new Part(Part.Kind.ALL, List.of(choice, part(e.last(), inner)));
  }

  private boolean hasBranches(Expr e) {
    return ActionParts.isCompound(e) && (e.facts().isAction() || opens.test(e));
  }

  private Part write(Expr write, Map<Symbol, Expr> chosen) {
    Expr value = write.is(Op.KEEP) ? Exprs.variable(write.text()) : write.last();
    boolean description = write.text().startsWith(DESCRIPTION);
    int cost = description ? FOREIGN_COST : write.is(Op.KEEP) ? 2 * VALUE_COST : VALUE_COST;
    List<Expr> watched = description ? TellingParts.atAnyDepth(value) : List.of();
    return leaf(Part.Kind.WRITE, write, value, write.text(), cost, watched, chosen);
  }

  private Part leaf(
      Part.Kind kind,
      Expr written,
      Expr value,
      String variable,
      int cost,
      List<Expr> watched,
      Map<Symbol, Expr> chosen) {
    if (!variable.isEmpty()) {
      variables.add(variable);
    }
    Map<Expr, Expr> terms = new LinkedHashMap<>();
    watched.forEach(term -> terms.put(term, Substitution.apply(term, chosen)));
    return new Part(kind, written, Substitution.apply(value, chosen), variable, cost, terms);
  }
}
