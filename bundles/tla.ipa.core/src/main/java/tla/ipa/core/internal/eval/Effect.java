package tla.ipa.core.internal.eval;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.internal.eval.store.HashIndex;
import tla.ipa.core.internal.eval.value.Values;

/** What one step does: for each variable that it may change, a value or a term. */
public final class Effect {
  public static final int[] NO_CHOICES = {};

  public final int step;

  /**
   * For each write: the variable, its value or a term's id, and the variable of that term, which is
   * -1 for a call.
   */
  public final int[] writes;

  private final Map<String, Integer> arguments;

  /** Where order matters, the number of each disjunct and each element that led to it, in turn. */
  private final int[] choices;

  private final int hash;

  public Effect(int step, int[] writes, Map<String, Integer> arguments, int[] choices) {
    this.choices = choices;
    this.step = step;
    this.writes = writes;
    this.arguments = arguments;
    hash =
        (int)
            HashIndex.mix(31L * (Arrays.hashCode(writes) + 31L * Arrays.hashCode(choices)) + step);
  }

  /** The index of the action that it belongs to. */
  public int step() {
    return step;
  }

  public int size() {
    return writes.length / 3;
  }

  public int variable(int index) {
    return writes[3 * index];
  }

  /** The values that the action chose, by name. Only a tracing evaluator gives them. */
  public Map<String, Integer> arguments() {
    return arguments;
  }

  /** The order in which TLC takes steps. */
  public static Comparator<Effect> orderIn(Values values) {
    return (first, second) -> {
      int common = Math.min(first.choices.length, second.choices.length);
      for (int i = 0; i < common; i++) {
        if (first.choices[i] != second.choices[i]) {
          return values.order.compareAny(first.choices[i], second.choices[i]);
        }
      }
      return first.choices.length - second.choices.length;
    };
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Effect
        && ((Effect) other).hash == hash
        && ((Effect) other).step == step
        && Arrays.equals(((Effect) other).writes, writes)
        && Arrays.equals(((Effect) other).choices, choices);
  }

  @Override
  public int hashCode() {
    return hash;
  }
}
