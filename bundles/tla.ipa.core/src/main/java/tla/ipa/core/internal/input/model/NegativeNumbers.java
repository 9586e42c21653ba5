package tla.ipa.core.internal.input.model;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import tla.ipa.core.InputException;
import tla.ipa.core.Position;
import tla.ipa.core.internal.input.source.SourceText;

/** Moves values with negative numbers, which the embedded TLC cannot read, into definitions. */
final class NegativeNumbers {
  private final RootModule root;
  private final List<Assignment> assignments = new ArrayList<>();

  private NegativeNumbers(RootModule root) {
    this.root = root;
  }

  static Model moveOut(Model model, SourceText source, Path spec) {
    if (model.assignments().stream().noneMatch(NegativeNumbers::occurIn)) {
      return model;
    }
    NegativeNumbers mover = new NegativeNumbers(new RootModule(source, spec, "Naturals"));
    model.assignments().forEach(mover::add);
    return ImmutableModel.copyOf(model)
        .withAssignments(mover.assignments)
        .withRootModule(mover.root.build());
  }

  private void add(Assignment assignment) {
    Position at = assignment.name().position();
    if (!occurIn(assignment)) {
      assignments.add(assignment);
    } else if (assignment.arguments().isEmpty()) {
      Name definition = root.define("value", expression(assignment.value().orElseThrow(), at), at);
      assignments.add(
          ImmutableAssignment.copyOf(assignment)
              .withValue(Optional.empty())
              .withDefinition(definition));
    } else {
      throw new InputException(
          at,
          "An assignment with arguments cannot have a negative number. Define the operator in the"
              + " spec and write \""
              + assignment.name().text()
              + " <- Definition\".");
    }
  }

  private String expression(ModelValue value, Position at) {
    if (!occurIn(value)) {
      // The rest stays in the .cfg, so that TLC meets names and strings in the same order.
      Name part = root.fresh("part", at);
      root.declare(part);
      assignments.add(ImmutableAssignment.builder().name(part).value(value).build());
      return part.text();
    }
    return value.kind() == ModelValue.Kind.NUMBER
        ? "0 - " + value.text().substring(1)
        : value.elements().stream()
            .map(element -> expression(element, at))
            .collect(Collectors.joining(", ", "{", "}"));
  }

  private static boolean occurIn(Assignment assignment) {
    return assignment.value().filter(NegativeNumbers::occurIn).isPresent()
        || assignment.arguments().stream().anyMatch(NegativeNumbers::occurIn);
  }

  private static boolean occurIn(ModelValue value) {
    return (value.kind() == ModelValue.Kind.NUMBER && value.text().startsWith("-"))
        || value.elements().stream().anyMatch(NegativeNumbers::occurIn);
  }
}
