package tla.ipa.core.internal.eval;

import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.internal.eval.compile.ActionCode;
import tla.ipa.core.internal.eval.compile.ActionCompiler;
import tla.ipa.core.internal.eval.compile.Bank;
import tla.ipa.core.internal.eval.compile.Choices;
import tla.ipa.core.internal.eval.compile.Closure;
import tla.ipa.core.internal.eval.compile.Compiler;
import tla.ipa.core.internal.eval.compile.Local;
import tla.ipa.core.internal.eval.compile.Place;
import tla.ipa.core.internal.eval.compile.RandomChoices;
import tla.ipa.core.internal.eval.compile.Scope;
import tla.ipa.core.internal.eval.compile.StepEnd;
import tla.ipa.core.internal.eval.compile.Unit;
import tla.ipa.core.internal.eval.memo.Task;
import tla.ipa.core.internal.language.expr.Expr;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.language.expr.Symbol;
import tla.ipa.core.internal.obligation.Obligation;

/**
 * An action with free names, compiled once for all their values. It has a step for each way through
 * it that TLC takes, so one step can occur several times: {@code (a \/ b) /\ x' = 0} has two if
 * both a and b hold.
 */
public final class ActionFamily {
  /** Hears of a step from the evaluation's current state. */
  public interface Chooser {
    /** True ends a search for one step. */
    boolean accepts(Effect step);
  }

  /** A search for one step, which tries the ways in a random order until one is accepted. */
  public static final class Draw {
    private final Rotation rotation;
    private final Chooser chooser;

    public Draw(Rotation rotation, Chooser chooser) {
      this.rotation = rotation;
      this.chooser = chooser;
    }
  }

  private final Unit unit;
  private final List<Local> parameters;
  private final Task task;
  private final boolean ordered;

  ActionFamily(
      Compiler compiler, Bank current, List<Symbol> names, Expr action, @Nullable Draw draw) {
    unit = compiler.newUnit();
    parameters = Exprs.map(names, name -> compiler.newLocal(name.name(), unit, false));
    Closure closure = new Closure(action, Scope.EMPTY.with(names, parameters));
    Bank bank = compiler.newBank(unit, 1);
    boolean splits = draw == null && !closure.uses().impure;
    Local way = splits ? compiler.newLocal("", unit, false) : null;
    ordered = splits;
    Choices choices =
        draw == null
            ? new Choices(compiler, unit, splits, way)
            : new RandomChoices(compiler, unit, draw.rotation);
    ActionCompiler parts =
        new ActionCompiler(
                compiler,
                new Place(unit, current, bank),
                Obligation.Form.AS_WRITTEN,
                Set.of(),
                choices)
            .takingEveryWay();
    ActionCode step = new StepEnd(0, bank, Set.of(), false, way);
    ActionCode end =
        draw == null
            ? step
            : (evaluation, frame) ->
                step.run(evaluation, frame)
                    || draw.chooser.accepts(evaluation.effect(--evaluation.actions.effectCount));
    Task[] made = new Task[1];
    choices.within(
        parameters,
        () -> {
          ActionCode code =
              choices.within(bank.slots(), () -> parts.compile(closure, Set.of(), end));
          made[0] =
              choices.task(
                  splits ? code : Evaluator.drawingAnew(0, compiler.variables.size(), code));
          return code;
        });
    task = made[0];
    compiler.link();
  }

  /** Its steps come in TLC's order. */
  public CompiledAction at(int[] values) {
    int[] frame = unit.newFrame();
    for (int i = 0; i < values.length; i++) {
      frame[parameters.get(i).slot] = values[i];
    }
    return new CompiledAction(List.of(task.startingFrom(frame)), ordered);
  }
}
