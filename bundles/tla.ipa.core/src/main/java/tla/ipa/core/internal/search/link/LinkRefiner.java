package tla.ipa.core.internal.search.link;

import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import tla.ipa.core.internal.analysis.project.NamedLinks;
import tla.ipa.core.internal.language.expr.Sets;
import tla.ipa.core.internal.obligation.ImmutableReductionChange;
import tla.ipa.core.internal.obligation.ReductionChange;
import tla.ipa.core.internal.search.link.part.ImmutableLinkChoice;
import tla.ipa.core.internal.search.link.part.Layouts;
import tla.ipa.core.internal.search.link.part.LinkChoice;

/**
 * Makes a choice of links more exact after an alarm. Links that are searched apart can disagree
 * about a past that the nodes have forgotten. So the kept states take in more of it, and in the end
 * the links are joined.
 */
final class LinkRefiner {
  /** After so many alarms, guessing at single causes has not paid. */
  private static final int MOST_GUESSES = 6;

  private LinkRefiner() {}

  /** Empty if nothing is abstracted any more. */
  static Optional<ReductionChange> after(
      LinkProblem problem, LinkChoice choice, Layouts layouts, int changesSoFar) {
    if (choice.joined()) {
      return Optional.empty();
    }
    Set<String> suspects = Objects.requireNonNull(problem.alarm).suspects();
    for (List<String> internal : choice.internals()) {
      if (suspects.stream()
          .anyMatch(
              part ->
                  internal.contains(NamedLinks.variableOf(part))
                      && !choice.parts().contains(part))) {
        return change(ReductionChange.Kind.KEPT, internal);
      }
    }
    // A broadcast is one event that several links each have a record of.
    Set<String> broadcasts = Sets.difference(problem.broadcasts, choice.remembered());
    if (!broadcasts.isEmpty()) {
      return change(ReductionChange.Kind.REMEMBERED, broadcasts);
    }
    for (String suspect : changesSoFar < MOST_GUESSES ? suspects : Set.<String>of()) {
      if (layouts.pairParts().contains(suspect)) {
        return change(ReductionChange.Kind.KEPT, List.of(suspect));
      } else if (problem.messageTypes.contains(suspect) && !choice.remembered().contains(suspect)) {
        return change(ReductionChange.Kind.REMEMBERED, List.of(suspect));
      }
    }
    return change(ReductionChange.Kind.JOINED, List.of());
  }

  /** A part that a kept state knows in full grows only as it does in the spec. */
  static Optional<ReductionChange> afterGrowthOf(String part, LinkChoice choice, Layouts layouts) {
    return choice.internals().stream()
        .filter(
            internal ->
                internal.contains(NamedLinks.variableOf(part)) && !choice.parts().contains(part))
        .findFirst()
        .or(() -> Optional.of(List.of(part)).filter(any -> layouts.pairParts().contains(part)))
        .map(subjects -> change(ReductionChange.Kind.KEPT, subjects))
        .orElseGet(() -> change(ReductionChange.Kind.JOINED, List.of()));
  }

  private static Optional<ReductionChange> change(
      ReductionChange.Kind kind, Collection<String> subjects) {
    return Optional.of(ImmutableReductionChange.of(kind, subjects, Optional.empty()));
  }

  /** The first choice, after these changes. Joined links need none of those before. */
  static LinkChoice changed(LinkChoice first, List<ReductionChange> changes) {
    ImmutableLinkChoice choice = ImmutableLinkChoice.copyOf(first);
    for (ReductionChange change : changes) {
      List<String> subjects = change.subjects();
      if (change.kind() == ReductionChange.Kind.JOINED) {
        return ImmutableLinkChoice.copyOf(first).withJoined(true).withRemembered();
      } else if (change.kind() == ReductionChange.Kind.REMEMBERED) {
        choice = choice.withRemembered(Sets.union(choice.remembered(), subjects));
      } else if (choice.internals().contains(subjects)) {
        choice = choice.withInternals(Sets.difference(choice.internals(), List.of(subjects)));
      } else {
        choice = choice.withParts(Sets.difference(choice.parts(), subjects));
      }
    }
    return choice;
  }
}
