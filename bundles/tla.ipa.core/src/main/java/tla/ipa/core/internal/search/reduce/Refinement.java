package tla.ipa.core.internal.search.reduce;

import java.util.Collection;
import java.util.Optional;
import tla.ipa.core.internal.obligation.ImmutableReductionChange;
import tla.ipa.core.internal.obligation.ReductionChange;

/** A reduction that takes the place of another, and what the user is told of that. */
public final class Refinement {
  final Reduction reduction;
  final Optional<ReductionChange> change;

  /** The user is told nothing. */
  public Refinement(Reduction reduction) {
    this.reduction = reduction;
    change = Optional.empty();
  }

  public Refinement(
      Reduction reduction,
      ReductionChange.Kind kind,
      Collection<String> subjects,
      FalseAlarm cause) {
    this.reduction = reduction;
    change =
        Optional.of(
            ImmutableReductionChange.of(
                kind, subjects, cause.parting.culprit.map(origin -> origin.action().name())));
  }
}
