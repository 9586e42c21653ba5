package tla.ipa.core.internal.search.audit;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import tla.ipa.core.internal.eval.value.Ids;
import tla.ipa.core.internal.eval.value.Values;
import tla.ipa.core.internal.language.spec.StateVariable;

/** Puts the slices of a state together again. It uses nothing of the rewriting that made them. */
final class SliceJoin {
  private final Values values;
  private final List<StateVariable> slices;
  private final int[] wholes;
  private final int size;

  SliceJoin(Values values, List<StateVariable> slices, List<String> variables) {
    this.values = values;
    this.slices = slices;
    wholes = slices.stream().mapToInt(slice -> variables.indexOf(slice.whole())).toArray();
    size = variables.size();
  }

  int[] of(int[] sliced) {
    int[] state = new int[size];
    Arrays.fill(state, Ids.NONE);
    for (int i = 0; i < wholes.length; i++) {
      StateVariable slice = slices.get(i);
      int part = slice.field().isPresent() ? inField(slice.field().get(), sliced[i]) : sliced[i];
      int known = state[wholes[i]];
      state[wholes[i]] =
          known == Ids.NONE
              ? part
              : slice.pointwise()
                  ? mapped(known, at -> joined(values.child(known, at), values.child(part, at)))
                  : joined(known, part);
    }
    return state;
  }

  private int inField(String field, int function) {
    int[] name = {values.atoms.string(field)};
    return mapped(
        function, at -> values.functions.ofPairs(name, new int[] {values.child(function, at)}));
  }

  /** A function on the same domain, with a new value at each place. */
  private int mapped(int function, IntUnaryOperator entry) {
    int count = values.functions.sizeOf(function);
    int[] entries = Arrays.copyOf(IntStream.range(0, count).map(entry).toArray(), count + 1);
    return values.functions.on(values.functions.domain(function), entries);
  }

  /** Slices are disjoint parts of a set, or of a function. */
  private int joined(int first, int second) {
    return values.isSet(first)
        ? values.sets.union(first, second)
        : values.functions.merge(first, second);
  }
}
