package tla.ipa.core.internal.eval;

import java.util.Arrays;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.internal.eval.store.HashIndex;

/** What one step does: for each variable that it may change, a value or a term. */
public final class Effect {
  final int step;

  /** For each write: the variable, its value or a term's id, and the variable of that term. */
  final int[] writes;

  private final Map<String, Integer> arguments;
  private final int hash;

  Effect(int step, int[] writes, Map<String, Integer> arguments) {
    this.step = step;
    this.writes = writes;
    this.arguments = arguments;
    hash = (int) HashIndex.mix(31L * Arrays.hashCode(writes) + step);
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

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Effect
        && ((Effect) other).hash == hash
        && ((Effect) other).step == step
        && Arrays.equals(((Effect) other).writes, writes);
  }

  @Override
  public int hashCode() {
    return hash;
  }
}
