package tla.ipa.core.internal.eval;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import tla.ipa.core.internal.machine.fork.ForkTask;
import tlc2.tool.TLCState;
import tlc2.tool.impl.FastTool;
import tlc2.tool.impl.Tool;
import tlc2.util.Context;
import tlc2.util.FP64;
import tlc2.value.IValue;
import util.SimpleFilenameToStream;
import util.ToolIO;

/** Has TLC's evaluator give the value of each definition E0, E1, ... in each initial state. */
public final class TlcValuesTask implements ForkTask {
  static final String ERROR = "error";

  @Override
  public void run(Path folder, List<String> arguments, Consumer<String> out) {
    ToolIO.setUserDir(folder.toString());
    FP64.Init();
    Tool tool = new FastTool("Spec", "Plain", new SimpleFilenameToStream());
    tlc2.tool.StateVec states = tool.getInitStates();
    for (int i = 0; i < Integer.parseInt(arguments.get(0)); i++) {
      List<String> answers = new ArrayList<>();
      for (int state = 0; state < states.size(); state++) {
        answers.add(valueOf(tool, "E" + i, states.elementAt(state)));
      }
      out.accept(String.join("\t", answers));
    }
  }

  private static String valueOf(Tool tool, String name, TLCState state) {
    try {
      IValue value = tool.eval(tool.getRootModule().getOpDef(name).getBody(), Context.Empty, state);
      // As for a state, which has its lazy parts listed.
      value.fingerPrint(0);
      return value.toString();
    } catch (RuntimeException e) {
      return ERROR;
    }
  }
}
