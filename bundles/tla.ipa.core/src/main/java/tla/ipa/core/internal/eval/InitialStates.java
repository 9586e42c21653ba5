package tla.ipa.core.internal.eval;

import java.util.Set;
import java.util.function.Consumer;
import tla.ipa.core.internal.eval.compile.ActionCode;
import tla.ipa.core.internal.eval.compile.ActionCompiler;
import tla.ipa.core.internal.eval.compile.Bank;
import tla.ipa.core.internal.eval.compile.Choices;
import tla.ipa.core.internal.eval.compile.Closure;
import tla.ipa.core.internal.eval.compile.Code;
import tla.ipa.core.internal.eval.compile.Compiler;
import tla.ipa.core.internal.eval.compile.Local;
import tla.ipa.core.internal.eval.compile.Place;
import tla.ipa.core.internal.eval.compile.Unit;
import tla.ipa.core.internal.eval.value.EvaluationException;
import tla.ipa.core.internal.eval.value.Ids;
import tla.ipa.core.internal.obligation.Obligation;

/** A compiled Init. */
public final class InitialStates {
  /**
   * An early test skips what TLC evaluates before it, so a small Init is left to meet those errors.
   */
  private static final int TRIES_IN_TURN = 50_000;

  private final Unit unit;
  private final ActionCode code;

  private Consumer<int[]> consumer = state -> {};

  InitialStates(Compiler compiler, Closure init, Obligation.Form form) {
    unit = compiler.newUnit();
    Bank bank = compiler.newBank(unit, 0);
    ActionCode end =
        (evaluation, frame) -> {
          consumer.accept(stateIn(bank, frame));
          return false;
        };
    code =
        new ActionCompiler(
                compiler,
                new Place(unit, bank, null),
                form,
                Set.of(),
                new Choices(compiler, unit, false, null))
            .compile(init, Set.of(), end);
  }

  /** If the test fails, the conjunct that it is part of decides, in its turn. */
  public static Code early(Code test) {
    return (evaluation, frame) -> {
      if (evaluation.earlyTests < TRIES_IN_TURN) {
        evaluation.earlyTests++;
        return Ids.TRUE;
      }
      try {
        return Ids.of(test.holds(evaluation, frame));
      } catch (EvaluationException e) {
        return Ids.TRUE;
      }
    };
  }

  private int[] stateIn(Bank bank, int[] frame) {
    int[] state = new int[bank.slots().size()];
    for (int variable = 0; variable < state.length; variable++) {
      Local local = bank.slotOf(variable);
      state[variable] = frame[local.slot];
      if (state[variable] == Ids.NONE) {
        throw EvaluationException.error("Init gives no value to " + local.name);
      }
    }
    return state;
  }

  /** Gives each solution in TLC's order, perhaps more than once. Only one thread may call it. */
  public void forEach(Evaluation evaluation, Consumer<int[]> taker) {
    consumer = taker;
    evaluation.earlyTests = 0;
    evaluation.prepare();
    evaluation.startDraws(-1, 0, 0);
    code.run(evaluation, unit.newFrame());
  }
}
