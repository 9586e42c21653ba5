package tla.ipa.core.internal.eval.compile;

import java.util.List;
import tla.ipa.core.internal.eval.value.ValueTrees;
import tla.ipa.core.internal.eval.value.Values;
import tla.ipa.core.internal.input.model.Assignment;
import tla.ipa.core.internal.input.model.ModelValue;

/** The values that the model gives to constants. */
public final class ConstantValues {
  private final Values values;
  private final List<Assignment> assignments;

  public ConstantValues(Values values, List<Assignment> assignments) {
    this.values = values;
    this.assignments = assignments;
  }

  Code compile(String name) {
    // TLC takes the last of several values.
    ModelValue value =
        assignments.stream()
            .filter(assignment -> assignment.name().text().equals(name))
            .reduce((first, second) -> second)
            .flatMap(Assignment::value)
            .orElseThrow();
    return Constant.of((evaluation, frame) -> ValueTrees.idOf(values, value));
  }
}
