package tla.ipa.core.internal.explain;

import com.google.gson.Gson;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import tla.ipa.core.internal.expr.Exprs;
import tla.ipa.core.internal.fork.ForkTask;
import tla.ipa.core.internal.search.Evaluator;
import tla.ipa.core.internal.value.TlcValues;
import tlc2.tool.StateVec;
import tlc2.tool.TLCState;
import tlc2.value.impl.Value;

/** Answers a probe's questions in order, a line each. */
public final class ProbeTask implements ForkTask {
  private static final int MAX_STUTTERS = 500;

  @Override
  public void run(Path folder, List<String> arguments, Consumer<String> out) throws IOException {
    Gson gson = new Gson();
    ProbePlan plan =
        gson.fromJson(Files.readString(folder.resolve(ProbePlan.FILE)), ProbePlan.class);
    Evaluator evaluator = Evaluator.load(folder, ProbePlan.ROOT, plan.maxSetSize);
    List<Map<String, Value>> results = new ArrayList<>();
    Map<Map<String, String>, List<Map<String, Value>>> stutters = new HashMap<>();
    for (ProbePlan.Question question : plan.questions) {
      Map<String, Value> state =
          new HashMap<>(question.follows < 0 ? Map.of() : results.get(question.follows));
      question.before.forEach((variable, text) -> state.put(variable, TlcValues.parse(text)));
      Walk walk = new Walk(plan, question, evaluator);
      List<Map<String, Value>> starts =
          question.afterStutters
              ? stutters.computeIfAbsent(
                  question.before,
                  same -> stuttersFrom(state, question.target.keySet(), plan, evaluator))
              : List.of(state);
      starts.forEach(walk::from);
      Map<String, Value> result = new HashMap<>(state);
      result.putAll(walk.written());
      results.add(result);
      out.accept(gson.toJson(walk.best()));
    }
  }

  /**
   * The state, and the nearest that the spec reaches from it without changing the fixed variables.
   */
  private static List<Map<String, Value>> stuttersFrom(
      Map<String, Value> start, Set<String> fixed, ProbePlan plan, Evaluator evaluator) {
    List<Map<String, Value>> states = new ArrayList<>(List.of(start));
    Set<List<String>> seen = new HashSet<>(Set.of(texts(start, plan.specVariables)));
    List<String> unchanged = texts(start, fixed);
    for (int i = 0; i < states.size() && states.size() < MAX_STUTTERS; i++) {
      for (String action : plan.specActions) {
        for (Map<String, Value> next : successors(action, states.get(i), plan, evaluator)) {
          if (texts(next, fixed).equals(unchanged) && seen.add(texts(next, plan.specVariables))) {
            states.add(next);
          }
        }
      }
    }
    return states;
  }

  private static List<Map<String, Value>> successors(
      String action, Map<String, Value> state, ProbePlan plan, Evaluator evaluator) {
    StateVec found;
    try {
      found = evaluator.successors(evaluator.operator(action), Walk.stateOf(state));
    } catch (RuntimeException | StackOverflowError e) {
      return List.of(); // outside the constraints, an action need not be defined
    }
    List<Map<String, Value>> all = new ArrayList<>();
    for (int i = 0; i < found.size(); i++) {
      TLCState next = found.elementAt(i);
      Map<String, Value> values = new HashMap<>();
      plan.specVariables.forEach(
          variable -> values.put(variable, (Value) next.lookup(Evaluator.variable(variable))));
      all.add(values);
    }
    return all;
  }

  private static List<String> texts(Map<String, Value> state, Collection<String> variables) {
    return Exprs.map(variables, variable -> Walk.text(state.get(variable)));
  }
}
