package tla.ipa.core.internal.search.step;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import tla.ipa.core.TlaValue;
import tla.ipa.core.internal.eval.value.Ids;
import tla.ipa.core.internal.eval.value.ValueTrees;
import tla.ipa.core.internal.eval.value.Values;
import tla.ipa.core.internal.language.value.TlaValues;
import tla.ipa.core.internal.obligation.ImmutableTraceState;
import tla.ipa.core.internal.obligation.RunOutcome;
import tla.ipa.core.internal.search.Shared;

/**
 * The states of a trace, as ids until they are asked for. As text they may be far larger than
 * memory, so large values are left out where they must be, from the middle of the trace first.
 */
public final class TraceBuilder {
  /** Whatever the memory here, the process that shows the trace must hold it too. */
  private static final long MOST_BYTES = 512L << 20;

  /** For a trace that does not fit whole. Nobody would read more of it. */
  private static final long ABRIDGED_BYTES = 8L << 20;

  private static final long SMALL_BYTES = 2_000;

  /** A character is copied so many times on its way to that process. */
  private static final int COPIES = 8;

  private static final int BYTES_OF_A_PART = 64;
  private static final long ENDLESS = 1L << 50;
  private static final TlaValue LEFT_OUT = TlaValues.atom(ValueTrees.VAST);

  private final Shared shared;
  private final Values values;
  private final List<String> variables;
  private final List<int[]> states;
  private final List<Integer> steps = new ArrayList<>();
  private final List<Map<String, Integer>> arguments = new ArrayList<>();

  /** For sets and functions: about how long their text is, and the bytes of their trees. */
  private final Map<Integer, long[]> sizes = new HashMap<>();

  /** The caller adds the states to its list. */
  TraceBuilder(Shared shared, List<String> variables, List<int[]> states) {
    this.shared = shared;
    values = shared.values;
    this.variables = variables;
    this.states = states;
  }

  /** Whether values may have been left out. */
  public static boolean isAbridged(List<RunOutcome.TraceState> trace) {
    return !trace.isEmpty() && trace.get(0) instanceof LazyState;
  }

  /**
   * The value of a variable, even if the trace does not show it, as long as it came from this
   * table.
   */
  public static int idOf(Values table, RunOutcome.TraceState state, String variable) {
    return state instanceof LazyState && ((LazyState) state).table() == table
        ? ((LazyState) state).idOf(variable)
        : ValueTrees.idOf(table, Objects.requireNonNull(state.values().get(variable)));
  }

  /** The state, as if the other's step had led to it. */
  public static RunOutcome.TraceState withStepOf(
      RunOutcome.TraceState other, RunOutcome.TraceState state) {
    return state instanceof LazyState
        ? ((LazyState) state).after(other.step(), other.arguments())
        : ImmutableTraceState.of(other.step(), other.arguments(), state.values());
  }

  /**
   * A state whose trees are made only while they are needed, if they take at most so many bytes.
   */
  private final class LazyState implements RunOutcome.TraceState {
    private final int[] ids;
    private final long mostBytes;
    private final int step;
    private final Map<String, String> chosen;

    LazyState(int[] ids, long mostBytes, int step, Map<String, String> chosen) {
      this.ids = ids;
      this.mostBytes = mostBytes;
      this.step = step;
      this.chosen = chosen.isEmpty() ? Map.of() : chosen;
    }

    Values table() {
      return values;
    }

    int idOf(String variable) {
      return ids[variables.indexOf(variable)];
    }

    LazyState after(int otherStep, Map<String, String> otherArguments) {
      return new LazyState(ids, mostBytes, otherStep, otherArguments);
    }

    @Override
    public int step() {
      return step;
    }

    @Override
    public Map<String, String> arguments() {
      return chosen;
    }

    @Override
    public Map<String, TlaValue> values() {
      Map<String, TlaValue> all = new LinkedHashMap<>();
      for (int i = 0; i < variables.size(); i++) {
        all.put(variables.get(i), shown(ids[i], mostBytes));
      }
      return all;
    }
  }

  /** Notes the step into the last state. */
  void add(int step, Map<String, Integer> chosen) {
    steps.add(step);
    arguments.add(chosen.isEmpty() ? Map.of() : chosen);
  }

  List<RunOutcome.TraceState> build() {
    long room = Math.max(ABRIDGED_BYTES, Math.min(MOST_BYTES, shared.spareBytes()));
    if (states.stream().flatMapToInt(IntStream::of).mapToDouble(this::bytesOf).sum() <= room) {
      return IntStream.range(0, states.size())
          .<RunOutcome.TraceState>mapToObj(at -> ImmutableTraceState.copyOf(stateAt(at, room)))
          .collect(Collectors.toList());
    }
    // Small values are shown throughout.
    long small = Math.min(SMALL_BYTES, room / Math.max(1, (long) states.size() * variables.size()));
    RunOutcome.TraceState[] trace = new RunOutcome.TraceState[states.size()];
    long left = ABRIDGED_BYTES;
    boolean lacks = false;
    for (int turn = 0; turn < trace.length; turn++) {
      int at = turn == 0 ? 0 : trace.length - turn;
      long most = Math.max(small, left / variables.size());
      trace[at] = stateAt(at, most);
      for (int value : states.get(at)) {
        lacks |= isLeftOut(value, most);
        left -= isLeftOut(value, most) ? 0 : bytesOf(value);
      }
    }
    if (lacks) {
      shared.warn("the trace is too large to keep whole, so some of its values are left out");
    }
    return Arrays.asList(trace);
  }

  private LazyState stateAt(int at, long mostBytes) {
    Map<String, String> chosen = new LinkedHashMap<>();
    arguments.get(at).forEach((name, value) -> chosen.put(name, shown(value, mostBytes).text()));
    return new LazyState(states.get(at), mostBytes, steps.get(at), chosen);
  }

  /** A number or a name is no longer than what would stand in its place. */
  private boolean isLeftOut(int value, long mostBytes) {
    return (values.isSet(value) || values.isFunction(value)) && bytesOf(value) > mostBytes;
  }

  private TlaValue shown(int value, long mostBytes) {
    return isLeftOut(value, mostBytes) ? LEFT_OUT : ValueTrees.treeOf(values, value);
  }

  private long bytesOf(int value) {
    long[] size = sizeOf(value);
    return COPIES * size[0] + size[1] + 4 * BYTES_OF_A_PART;
  }

  private long[] sizeOf(int value) {
    if (!values.isSet(value) && !values.isFunction(value)) {
      return new long[] {Ids.isName(value) ? values.atoms.textOf(value).length() + 4 : 6, 0};
    }
    long[] size = sizes.get(value);
    if (size == null) {
      size = new long[] {4, BYTES_OF_A_PART};
      for (int child : values.children(value)) {
        add(size, sizeOf(child));
      }
      if (!values.isSet(value) && !values.isTuple(value)) {
        add(size, sizeOf(values.functions.domain(value)));
      }
      // Each part holds its own text.
      size[1] += size[0];
      sizes.put(value, size);
    }
    return size;
  }

  private static void add(long[] size, long[] more) {
    Arrays.setAll(size, i -> Math.min(ENDLESS, size[i] + more[i]));
  }
}
