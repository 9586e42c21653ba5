package tla.ipa.core.internal.eval;

import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.internal.eval.compile.ActionCode;
import tla.ipa.core.internal.eval.compile.ActionCompiler;
import tla.ipa.core.internal.eval.compile.Bank;
import tla.ipa.core.internal.eval.compile.Closure;
import tla.ipa.core.internal.eval.compile.Code;
import tla.ipa.core.internal.eval.compile.Compiler;
import tla.ipa.core.internal.eval.compile.InitChoices;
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

  private final InitChoices choices;

  InitialStates(Compiler compiler, Closure init, Obligation.Form form) {
    unit = compiler.newUnit();
    Bank bank = compiler.newBank(unit, 0);
    InitChoices own = new InitChoices(compiler, unit);
    choices = own;
    ActionCode end =
        (evaluation, frame) -> {
          own.found(stateIn(bank, frame));
          return false;
        };
    code =
        new ActionCompiler(compiler, new Place(unit, bank, null), form, Set.of(), own)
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

  /** Gives each solution in TLC's order, perhaps more than once. */
  public void forEach(Evaluation evaluation, Consumer<int[]> taker) {
    forShare(evaluation, taker, null, true);
  }

  /**
   * Gives this thread's share of the solutions. The first thread calls it alone. If the sharing is
   * wide then, all threads must call it, and the first one again.
   */
  public void forShare(
      Evaluation evaluation,
      Consumer<int[]> taker,
      InitChoices.@Nullable Sharing sharing,
      boolean first) {
    evaluation.earlyTests = 0;
    evaluation.prepare();
    evaluation.startDraws(-1, 0, 0);
    choices.descend(() -> code.run(evaluation, unit.newFrame()), taker, sharing, first);
  }
}
