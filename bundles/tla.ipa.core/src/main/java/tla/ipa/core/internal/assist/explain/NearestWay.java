package tla.ipa.core.internal.assist.explain;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The way through one action that comes closest to a step. */
final class NearestWay {
  /** 0 if the action takes the step. */
  final int distance;

  final List<Outcome> outcomes;

  NearestWay(int distance, List<Outcome> outcomes) {
    this.distance = distance;
    this.outcomes = outcomes;
  }

  Stream<Outcome> choices() {
    return outcomes.stream().filter(outcome -> outcome.kind == Part.Kind.CHOICE && !outcome.failed);
  }

  /** The values of its parameters and named choices. */
  Map<String, String> arguments() {
    Map<String, String> arguments = new LinkedHashMap<>();
    choices()
        .filter(choice -> !choice.part.symbol().name().endsWith("'"))
        .forEach(
            choice ->
                choice.value.ifPresent(
                    value -> arguments.putIfAbsent(choice.part.symbol().name(), value.text())));
    return arguments;
  }

  /** The first guard that is false, or set that is empty. */
  Optional<Outcome> obstacle() {
    return outcomes.stream()
        .filter(
            outcome ->
                outcome.failed && outcome.kind != Part.Kind.WRITE && outcome.value.isPresent())
        .findFirst();
  }

  Optional<Outcome> writeTo(String variable) {
    return outcomes.stream().filter(outcome -> outcome.writes(variable)).findFirst();
  }

  /** Those of the variables for which the test's write fails. */
  List<String> wrongAmong(Collection<String> variables, UnaryOperator<String> written) {
    return variables.stream()
        .filter(
            variable ->
                writeTo(written.apply(variable))
                    .filter(write -> write.failed && write.value.isPresent())
                    .isPresent())
        .collect(Collectors.toList());
  }

  /** Whether all is right but, perhaps, the foreign writes to the variables. */
  boolean isRightBut(Collection<String> foreign) {
    return outcomes.stream()
        .filter(outcome -> outcome.failed)
        .allMatch(outcome -> foreign.stream().map(Probe::descriptionOf).anyMatch(outcome::writes));
  }
}
