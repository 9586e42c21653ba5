package tla.ipa.ui.trace;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import tla.ipa.core.Failure;
import tla.ipa.core.Step;
import tla.ipa.core.TraceAnalysis;
import tla.ipa.core.workbench.Request;

/** A trace that the view shows: that of a failure, or one that the user walks by hand. */
final class ShownTrace {
  static final ShownTrace NONE = new ShownTrace(List.of(), Optional.empty(), Optional.empty());

  final List<Step> steps;

  /** Empty for a walk by hand. */
  final Optional<Failure> failure;

  /** The spec and the model that it is a trace of. */
  final Optional<Request> request;

  /** It is worked out in the background, while the steps are shown already. */
  Optional<TraceAnalysis> analysis = Optional.empty();

  private ShownTrace(List<Step> steps, Optional<Failure> failure, Optional<Request> request) {
    this.steps = steps;
    this.failure = failure;
    this.request = request;
  }

  static ShownTrace of(Failure failure, Request request) {
    return new ShownTrace(failure.trace(), Optional.of(failure), Optional.of(request));
  }

  static ShownTrace byHand(List<Step> steps, Request request) {
    return new ShownTrace(List.copyOf(steps), Optional.empty(), Optional.of(request));
  }

  boolean isByHand() {
    return failure.isEmpty() && request.isPresent();
  }

  /** Whether the step recurs for ever. */
  boolean isInLoop(int step) {
    return failure.filter(known -> step > known.loop().orElse(step)).isPresent();
  }

  /** The names of what a state shows. */
  Set<String> variables() {
    return steps.isEmpty() ? Set.of() : steps.get(0).shown().keySet();
  }
}
