package tla.ipa.core.internal.search.output;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.TlaValue;
import tla.ipa.core.internal.api.ImmutableTlaValue;
import tla.ipa.core.internal.obligation.ImmutableTraceState;
import tla.ipa.core.internal.obligation.RunOutcome;
import tla.ipa.core.internal.obligation.SearchOutputs;
import tla.ipa.core.internal.search.SearchListener;
import tla.ipa.core.internal.search.space.LoneSpace;
import tla.ipa.core.internal.search.step.Counterexample;

/** Takes the violations that a space goes on after, and tells of each with its trace. */
final class Violations {
  private static final int MOST_KEPT = 1 << 13;

  private final LoneSpace space;
  private final SearchOutputs outputs;
  private final SearchListener listener;
  private final StateTexts texts;
  private final List<String> variables;
  private final List<Map.Entry<Counterexample, Integer>> waiting = new ArrayList<>();

  /** The traces to recent states, by their numbers. Violations in a row share most of their way. */
  private final Map<Long, Way> ways = new HashMap<>();

  /** A state, and the way to the one before. */
  private static final class Way {
    final @Nullable Way before;
    final RunOutcome.TraceState last;

    Way(@Nullable Way before, RunOutcome.TraceState last) {
      this.before = before;
      this.last = last;
    }
  }

  Violations(LoneSpace space, SearchOutputs outputs, SearchListener listener) {
    this.space = space;
    this.outputs = outputs;
    this.listener = listener;
    variables = space.run.obligation.variables();
    texts = new StateTexts(space.shared.values, variables, text -> text);
    space.goOnAfterViolations(
        (end, property) -> {
          synchronized (waiting) {
            waiting.add(Map.entry(end, property));
          }
        });
  }

  /** No thread may be at work. */
  void tell() {
    waiting.sort(Comparator.comparingLong(found -> found.getKey().parent));
    for (Map.Entry<Counterexample, Integer> found : waiting) {
      if (space.shared.mustStop()) {
        break;
      } else if (ways.size() > MOST_KEPT) {
        ways.clear();
      }
      Counterexample end = found.getKey();
      List<RunOutcome.TraceState> trace = new ArrayList<>(List.of(stateOf(end.record)));
      for (Way way = wayTo(end.parent); way != null; way = way.before) {
        trace.add(way.last);
      }
      Collections.reverse(trace);
      listener.violated(found.getValue(), trace);
    }
    waiting.clear();
  }

  private @Nullable Way wayTo(long last) {
    Deque<Map.Entry<Long, int[]>> unknown = new ArrayDeque<>();
    long number = last;
    while (number != Counterexample.NONE && !ways.containsKey(number)) {
      int[] record = space.store.record(number);
      unknown.push(Map.entry(number, record));
      number = space.store.parentIn(record);
    }
    Way way = ways.get(number);
    for (Map.Entry<Long, int[]> state : unknown) {
      way = new Way(way, stateOf(state.getValue()));
      ways.put(state.getKey(), way);
    }
    return way;
  }

  private RunOutcome.TraceState stateOf(int[] record) {
    int step = space.store.stepIn(record);
    ImmutableTraceState.Builder state = ImmutableTraceState.builder().step(step);
    for (int variable : texts.shown) {
      state.putValues(
          variables.get(variable),
          ImmutableTlaValue.of(
              TlaValue.Kind.ATOM, texts.of(record[variable]), List.of(), List.of()));
    }
    if (step >= 0) {
      state.arguments(
          outputs.argumentsOf(step, texts.of(record[variables.indexOf(SearchOutputs.LABEL)])));
    }
    return state.build();
  }
}
