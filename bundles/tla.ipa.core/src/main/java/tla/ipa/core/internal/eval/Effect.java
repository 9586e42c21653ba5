package tla.ipa.core.internal.eval;

import java.util.Arrays;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What one step does: for each variable that it may change, a value or a term. */
public final class Effect {
  final int step;
  final int[] variables;
  final int[] values;

  /** Null where the value is not a term. */
  final @Nullable Term[] terms;

  private final Map<String, Integer> arguments;

  Effect(
      int step,
      int[] variables,
      int[] values,
      @Nullable Term[] terms,
      Map<String, Integer> arguments) {
    this.step = step;
    this.variables = variables;
    this.values = values;
    this.terms = terms;
    this.arguments = arguments;
  }

  /** The index of the action that it belongs to. */
  public int step() {
    return step;
  }

  public int size() {
    return variables.length;
  }

  public int variable(int index) {
    return variables[index];
  }

  /** The values that the action chose, by name. Only a tracing evaluator gives them. */
  public Map<String, Integer> arguments() {
    return arguments;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Effect
        && ((Effect) other).step == step
        && Arrays.equals(((Effect) other).variables, variables)
        && Arrays.equals(((Effect) other).values, values);
  }

  @Override
  public int hashCode() {
    return 31 * Arrays.hashCode(values) + step;
  }
}
