package tla.ipa.core.internal.differential;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import tla.ipa.core.internal.machine.fork.ForkTask;
import tla2sany.semantic.ExprNode;
import tlc2.tool.Action;
import tlc2.tool.StateVec;
import tlc2.tool.TLCState;
import tlc2.tool.impl.FastTool;
import tlc2.tool.impl.Tool;
import tlc2.util.Context;
import tlc2.util.FP64;
import util.SimpleFilenameToStream;
import util.ToolIO;

/**
 * Walks a spec breadth first, and prints its Probes before and after each step. It only helps to
 * choose properties; no verdict rests on it.
 */
public final class SurveyTask implements ForkTask {
  static final String COMPLETE = "complete";
  private static final int MAX_STATES = 300;

  @Override
  public void run(Path folder, List<String> arguments, Consumer<String> out) {
    ToolIO.setUserDir(folder.toString());
    FP64.Init();
    Tool tool = new FastTool("Spec", "Spec", new SimpleFilenameToStream());
    ExprNode probes = tool.getRootModule().getOpDef("Probes").getBody();
    Map<Long, String> shown = new HashMap<>();
    Function<TLCState, String> show =
        state ->
            shown.computeIfAbsent(
                state.fingerPrint(),
                same -> tool.eval(probes, Context.Empty, state).toString().replaceAll("\\D", ""));
    Set<String> steps = new LinkedHashSet<>();
    Set<Long> seen = new HashSet<>();
    Queue<TLCState> queue = new ArrayDeque<>();
    for (TLCState state : listOf(tool.getInitStates())) {
      steps.add(show.apply(state) + show.apply(state));
      if (tool.isInModel(state) && seen.add(state.fingerPrint())) {
        queue.add(state);
      }
    }
    while (!queue.isEmpty() && seen.size() < MAX_STATES) {
      TLCState state = queue.remove();
      String before = show.apply(state);
      for (Action action : tool.getActions()) {
        for (TLCState next : listOf(tool.getNextStates(action, state))) {
          steps.add(before + show.apply(next));
          if (tool.isInModel(next)
              && tool.isInActions(state, next)
              && seen.add(next.fingerPrint())) {
            queue.add(next);
          }
        }
      }
    }
    out.accept(seen.isEmpty() ? "" : String.join(" ", steps));
    if (queue.isEmpty()) {
      out.accept(COMPLETE);
    }
  }

  private static List<TLCState> listOf(StateVec states) {
    return IntStream.range(0, states.size())
        .mapToObj(states::elementAt)
        .collect(Collectors.toList());
  }
}
