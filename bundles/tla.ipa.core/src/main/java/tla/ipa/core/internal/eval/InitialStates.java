package tla.ipa.core.internal.eval;

import java.util.Set;
import java.util.function.Consumer;
import tla.ipa.core.internal.eval.value.EvaluationException;
import tla.ipa.core.internal.eval.value.Ids;
import tla.ipa.core.internal.obligation.Obligation;

/** A compiled Init. */
public final class InitialStates {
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
    evaluation.prepare();
    evaluation.startDraws(-1, 0, 0);
    code.run(evaluation, unit.newFrame());
  }
}
