package tla.ipa.core.internal.language.patch;

import org.jspecify.annotations.Nullable;
import tla2sany.semantic.OpApplNode;
import tla2sany.semantic.StringNode;
import tlc2.tool.EvalControl;
import tlc2.tool.ITool;
import tlc2.tool.TLCState;
import tlc2.util.Context;
import tlc2.util.IdThread;
import tlc2.value.impl.IntValue;
import tlc2.value.impl.Value;

/**
 * Gives {@code TLCGet("level")} the level of the state that it is evaluated in, as current TLC
 * does. The embedded TLC gives that of the state which is being expanded.
 */
public final class Levels {
  private Levels() {}

  /** Null leaves the answer to TLC. */
  public static @Nullable Value of(
      ITool tool,
      OpApplNode call,
      Context context,
      @Nullable TLCState state,
      TLCState next,
      int control) {
    if (call.getArgs().length != 1
        || !(call.getArgs()[0] instanceof StringNode)
        || !((StringNode) call.getArgs()[0]).getRep().equals("level")
        || !call.getOperator().getName().equals("TLCGet")
        || state == null
        || state == TLCState.Empty) {
      return null;
    }
    TLCState expanded = IdThread.getCurrentState();
    int level = expanded == null ? 1 : expanded.getLevel() + (state == expanded ? 0 : 1);
    return IntValue.gen(EvalControl.isInit(control) ? 0 : level);
  }
}
