package tla.ipa.core.internal.eval.compile;

import java.util.List;
import tla.ipa.core.internal.eval.Evaluation;

/** Calls a unit. */
final class Call implements Code.Symbolic {
  private final Unit caller;
  private final Unit callee;
  private final Code[] arguments;
  private int[] capturedSlots = {};

  Call(Unit caller, Unit callee, List<Code> arguments) {
    this.caller = caller;
    this.callee = callee;
    this.arguments = arguments.toArray(new Code[0]);
  }

  /** Finds what the callee captures. It says whether the caller now captures more itself. */
  boolean link() {
    int before = caller.capturedCount();
    List<Local> captured = callee.captured();
    capturedSlots = new int[captured.size()];
    for (int i = 0; i < capturedSlots.length; i++) {
      capturedSlots[i] = caller.slotOf(captured.get(i));
    }
    callee.close();
    return caller.capturedCount() > before;
  }

  @Override
  public int value(Evaluation evaluation, int[] frame) {
    return evaluation.calls.value(callee, arguments(evaluation, frame));
  }

  @Override
  public int symbolic(Evaluation evaluation, int[] frame) {
    return evaluation.calls.symbolic(callee, arguments(evaluation, frame));
  }

  private int[] arguments(Evaluation evaluation, int[] frame) {
    int[] all = new int[arguments.length + capturedSlots.length];
    for (int i = 0; i < arguments.length; i++) {
      all[i] = arguments[i].value(evaluation, frame);
    }
    for (int i = 0; i < capturedSlots.length; i++) {
      all[arguments.length + i] = frame[capturedSlots[i]];
    }
    return all;
  }
}
