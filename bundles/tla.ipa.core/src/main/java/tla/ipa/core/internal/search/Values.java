package tla.ipa.core.internal.search;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import tla.ipa.core.internal.value.TlcValues;
import tlc2.tool.TLCState;
import tlc2.util.FP64;
import tlc2.value.IValue;
import tlc2.value.impl.Value;
import util.UniqueString;

/** Numbers values, so that a state is a few ints. Like TLC, it goes by their fingerprints. */
public final class Values {
  /** In place of a value that a state does not have, or that a step does not change. */
  public static final int NONE = -1;

  private final UniqueString[] variables;
  private final Map<Long, Integer> ids = new ConcurrentHashMap<>();
  private final ObjectColumn<Value> values = new ObjectColumn<>();
  private final AtomicInteger count = new AtomicInteger();

  public Values(List<String> identifiers) {
    variables = identifiers.stream().map(Evaluator::variable).toArray(UniqueString[]::new);
  }

  int variableCount() {
    return variables.length;
  }

  public int intern(IValue value) {
    Long fingerprint = value.fingerPrint(FP64.New());
    Integer known = ids.get(fingerprint);
    if (known != null) {
      return known;
    }
    // Once it is normal, TLC does not change a value in place, so threads can share it.
    value.deepNormalize();
    return ids.computeIfAbsent(
        fingerprint,
        same -> {
          int id = count.getAndIncrement();
          values.set(id, (Value) value);
          return id;
        });
  }

  public Value get(int id) {
    return Objects.requireNonNull(values.get(id));
  }

  /** The number of the variable's value in the state, or NONE. */
  public int idIn(TLCState state, int variable) {
    IValue value = state.lookup(variables[variable]);
    return value == null ? NONE : intern(value);
  }

  /** The numbers of all its values. */
  int[] vectorOf(TLCState state) {
    int[] vector = new int[variables.length];
    Arrays.setAll(vector, variable -> idIn(state, variable));
    requireSet(state, IntStream.range(0, vector.length).toArray());
    return vector;
  }

  void requireSet(TLCState state, int[] required) {
    for (int variable : required) {
      if (state.lookup(variables[variable]) == null) {
        throw new IllegalStateException(
            "this leaves the variable " + variables[variable] + " without a value");
      }
    }
  }

  /** A state that has only the given variables. */
  public TLCState stateOf(int[] vector, int[] given) {
    TLCState state = Evaluator.emptyState();
    for (int variable : given) {
      state.bind(variables[variable], get(vector[variable]));
    }
    return state;
  }

  TLCState stateWith(int variable, int value) {
    return Evaluator.emptyState().bind(variables[variable], get(value));
  }

  public String text(int id) {
    return TlcValues.of(get(id)).text();
  }
}
