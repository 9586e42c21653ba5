package tla.ipa.core.internal.search.counter;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.internal.analysis.counter.Counters;
import tla.ipa.core.internal.analysis.counter.Sort;
import tla.ipa.core.internal.eval.value.Ids;
import tla.ipa.core.internal.eval.value.Values;
import tla.ipa.core.internal.language.expr.Expr;
import tla.ipa.core.internal.language.expr.Sets;
import tla.ipa.core.internal.obligation.Obligation;

/** The gaps between the {@link Counters} of one state, and that state with other gaps. */
public final class Gaps {

  /** Gives the new value of a counter that lies above the floor of its sort. */
  private interface Move {
    int of(Sort sort, int number);
  }

  private final Values values;
  private final @Nullable Sort[] sorts;
  private final int[] state;

  /** For each sort, its numbers above the floor, each with the number that takes its place. */
  private final Map<Sort, TreeMap<Integer, Integer>> ladders = new LinkedHashMap<>();

  /** The sorts are those of {@link #sortsOf}. */
  public Gaps(Values values, @Nullable Sort[] sorts, int[] state) {
    this.values = values;
    this.sorts = sorts;
    this.state = Arrays.copyOf(state, sorts.length);
    Move note =
        (sort, number) -> {
          ladders.computeIfAbsent(sort, any -> new TreeMap<>()).put(number, number);
          return number;
        };
    for (int variable = 0; variable < sorts.length; variable++) {
      moved(state[variable], sorts[variable], note);
    }
  }

  public static Counters countersOf(Obligation run) {
    List<Expr> formulas = new ArrayList<>(run.steps());
    Sets.union(run.properties(), run.constraints()).forEach(test -> formulas.add(test.formula()));
    return new Counters(formulas, run.tracked(), run.background());
  }

  /** For each variable of the run, null if it holds no counter. */
  public static @Nullable Sort[] sortsOf(Obligation run, Counters counters) {
    return run.variables().stream().map(counters.sorts()::get).toArray(Sort[]::new);
  }

  /** How far the highest counter is above its floor. */
  int height() {
    return ladders.entrySet().stream()
        .mapToInt(ladder -> ladder.getValue().lastKey() - ladder.getKey().floor())
        .max()
        .orElse(0);
  }

  /** Sort by sort, from the floor upwards. */
  public int[] widths() {
    IntStream.Builder widths = IntStream.builder();
    ladders.forEach(
        (sort, ladder) -> {
          int below = sort.floor();
          for (int number : ladder.keySet()) {
            widths.add(number - below);
            below = number;
          }
        });
    return widths.build().toArray();
  }

  /** Writes the state as it is with these gaps. */
  public void write(int[] widths, int[] into) {
    int gap = 0;
    for (Map.Entry<Sort, TreeMap<Integer, Integer>> ladder : ladders.entrySet()) {
      int height = ladder.getKey().floor();
      for (Map.Entry<Integer, Integer> rung : ladder.getValue().entrySet()) {
        height += widths[gap++];
        rung.setValue(height);
      }
    }
    Move move =
        (sort, number) ->
            Objects.requireNonNull(Objects.requireNonNull(ladders.get(sort)).get(number));
    for (int variable = 0; variable < sorts.length; variable++) {
      into[variable] = moved(state[variable], sorts[variable], move);
    }
  }

  private int moved(int value, @Nullable Sort sort, Move move) {
    if (sort == null) {
      return value;
    } else if (values.isNumber(value)) {
      return sort.isCounter() && values.intOf(value) > sort.floor()
          ? values.number(move.of(sort.root(), values.intOf(value)))
          : value;
    } else if (values.isSet(value)) {
      int[] elements = values.children(value);
      return moveAll(elements, any -> sort.ofElements(), move) ? values.sets.of(elements) : value;
    } else if (!values.isFunction(value)) {
      return value;
    }
    int[] entries = values.children(value);
    int[] keys = new int[entries.length];
    Arrays.setAll(keys, index -> values.functions.keyAt(value, index));
    boolean changed = moveAll(entries, index -> sort.ofEntryAt(literal(keys[index])), move);
    changed |= moveAll(keys, any -> sort.ofKeys(), move);
    return changed ? values.functions.ofPairs(keys, entries) : value;
  }

  /** Says whether any has changed. */
  private boolean moveAll(int[] parts, IntFunction<@Nullable Sort> sortAt, Move move) {
    boolean changed = false;
    for (int i = 0; i < parts.length; i++) {
      int old = parts[i];
      parts[i] = moved(old, sortAt.apply(i), move);
      changed |= parts[i] != old;
    }
    return changed;
  }

  private @Nullable Object literal(int key) {
    if (Ids.isString(key)) {
      return values.atoms.textOf(key);
    }
    return values.isNumber(key) ? Integer.valueOf(values.intOf(key)) : null;
  }
}
