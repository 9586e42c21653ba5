package tla.ipa.core.internal.search.link.part;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import tla.ipa.core.internal.eval.value.Ids;
import tla.ipa.core.internal.language.expr.Builtins;
import tla.ipa.core.internal.language.expr.Expr;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.language.expr.Facts;
import tla.ipa.core.internal.language.expr.Op;
import tla.ipa.core.internal.language.spec.Condition;
import tla.ipa.core.internal.obligation.Obligation;

/**
 * A spec as written, evaluated on the answers that it is given. The same answers lead to the same
 * questions and the same end. A caller holds the lock of the {@link #formulas}.
 */
public final class PartwiseSpec {
  /** How one way through a formula ends. */
  public enum End {
    /** It has no step, or the part of a property or constraint holds. */
    NOTHING,
    STEP,
    /** A step that breaks an action constraint. */
    LAST_STEP,
    /** A part of a property or constraint is false. */
    FALSE
  }

  public final HoledFormulas formulas;
  private final Obligation run;

  public PartwiseSpec(Obligation run, HoledFormulas formulas) {
    this.run = run;
    this.formulas = formulas;
  }

  /** Whether all that it evaluates is a function of the state and the step. */
  public static boolean fits(Obligation run) {
    return run.formulas().stream()
        .noneMatch(
            e ->
                e.facts().has(Facts.Trait.IMPURE)
                    && Exprs.anyMatch(
                        e,
                        part ->
                            part.is(Op.BUILTIN)
                                && !part.isBuiltin("\\cdot")
                                && Builtins.isImpure(part.text())));
  }

  /** One way through Next. A step that breaks no action property is handed to the taker. */
  public End step(StateAnswers answers, Consumer<Writes> taker) {
    Interpreter in = interpreter(answers);
    int action = run.steps().isEmpty() ? -1 : answers.choose(run.steps().size());
    if (action < 0 || !new ActionInterpreter(in).step(closed(run.steps().get(action)))) {
      return End.NOTHING;
    }
    Writes writes = new Writes(in, action);
    boolean inside = allHold(in, run.constraints());
    if (!allHold(in, run.properties())) {
      return End.FALSE;
    }
    taker.accept(writes);
    return inside ? End.STEP : End.LAST_STEP;
  }

  private static boolean allHold(Interpreter in, List<Condition> conditions) {
    return ofKind(conditions, Condition.Kind.STEP).stream().allMatch(e -> in.holds(closed(e)));
  }

  /** One part of the invariants. */
  public End invariant(StateAnswers answers) {
    return part(answers, run.properties(), true);
  }

  /**
   * One part of the state constraints. No choice among the parts depends on an element's presence.
   */
  public End constraint(StateAnswers answers) {
    return part(answers, run.constraints(), false);
  }

  private End part(StateAnswers answers, List<Condition> conditions, boolean picks) {
    List<Expr> formulas = ofKind(conditions, Condition.Kind.STATE);
    return formulas.isEmpty()
            || new PropertyInterpreter(interpreter(answers), picks)
                .is(closed(formulas.get(answers.chooseConjunct(formulas.size()))), true)
        ? End.NOTHING
        : End.FALSE;
  }

  /** What makes this state from any other. */
  public Writes writesOf(int[] state) {
    Interpreter in = interpreter((collection, element) -> Ids.NONE);
    Arrays.setAll(in.next, i -> new Deferred.Known(state[i]));
    return new Writes(in, -1);
  }

  private Interpreter interpreter(StateAnswers answers) {
    Deferred[] current = formulas.layout.variables().toArray(new Deferred[0]);
    return new Interpreter(formulas, answers, current, new Deferred[current.length]);
  }

  private static List<Expr> ofKind(List<Condition> conditions, Condition.Kind kind) {
    return conditions.stream()
        .filter(condition -> condition.kind() == kind)
        .map(Condition::formula)
        .collect(Collectors.toList());
  }

  private static Meaning closed(Expr e) {
    return new Meaning(e, Meanings.NONE);
  }
}
