package tla.ipa.core.internal.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import tla.ipa.core.CheckResult;
import tla.ipa.core.Frontier;
import tla.ipa.core.Run;
import tla.ipa.core.Verdict;

/** Says what a check that was stopped has established. */
public final class StopWords {
  private StopWords() {}

  /** A sentence for each finding; none unless a run was stopped short of a verdict. */
  public static List<String> of(CheckResult result) {
    List<String> sentences = new ArrayList<>();
    if (result.verdict() != Verdict.INCONCLUSIVE) {
      return sentences;
    }
    List<Run> stopped =
        result.runs().stream()
            .filter(run -> run.status() == Run.Status.STOPPED)
            .collect(Collectors.toList());
    Optional<Frontier> frontier =
        stopped.stream()
            .flatMap(run -> run.frontier().stream())
            .max(Comparator.comparingInt(Frontier::checkedSteps));
    frontier.map(StopWords::depth).ifPresent(sentences::add);
    stopped.stream()
        .flatMap(run -> run.hunt().stream())
        .max(Comparator.comparingLong(Run.HuntProgress::steps))
        .map(StopWords::hunt)
        .ifPresent(sentences::add);
    Set<String> unfired = unfired(stopped, result.runs());
    if (!unfired.isEmpty()) {
      sentences.add("These actions have not fired yet: " + String.join(", ", unfired) + ".");
    }
    frontier.flatMap(StopWords::variables).ifPresent(sentences::add);
    frontier.flatMap(Frontier::estimate).map(StopWords::size).ifPresent(sentences::add);
    if (stopped.stream().anyMatch(Run::resumes)) {
      sentences.add("The search is saved. Repeat the check to go on from here.");
    }
    return sentences;
  }

  private static String depth(Frontier frontier) {
    return format("Every behaviour of up to %,d steps is safe.", frontier.checkedSteps());
  }

  private static String hunt(Run.HuntProgress hunt) {
    return format(
        "The hunt took %,d steps, up to %,d states deep, and %s.",
        hunt.steps(),
        hunt.deepestWalk(),
        hunt.findsNew()
            ? "still finds new kinds of state"
            : "has stopped finding new kinds of state");
  }

  /** Only the runs of the spec itself can tell, since an abstraction may let more actions fire. */
  private static Set<String> unfired(List<Run> stopped, List<Run> all) {
    Predicate<Run> ofSpec =
        run ->
            run.frontier().isPresent() || (run.hunt().isPresent() && run.name().equals(Run.HUNT));
    Set<String> names = new LinkedHashSet<>();
    stopped.stream()
        .filter(ofSpec)
        .forEach(run -> run.actions().forEach(count -> names.add(count.action())));
    all.stream()
        .filter(ofSpec)
        .flatMap(run -> run.actions().stream())
        .filter(count -> count.generatedStates() > 0)
        .forEach(count -> names.remove(count.action()));
    return names;
  }

  private static Optional<String> variables(Frontier frontier) {
    List<String> largest = new ArrayList<>();
    frontier
        .largestVariables()
        .forEach((name, values) -> largest.add(format("%s (%,d)", name, values)));
    return Optional.of(
            format(
                "The variables with the most values, in a sample of %,d states: %s.",
                frontier.sampledStates(), String.join(", ", largest)))
        .filter(any -> !largest.isEmpty());
  }

  private static String size(Frontier.Estimate estimate) {
    return "If the model is finite, its growth so far suggests "
        + rounded(estimate.least(), RoundingMode.DOWN)
        + " to "
        + rounded(estimate.most(), RoundingMode.UP)
        + " states.";
  }

  /** One digit is all that the estimate is worth. */
  private static String rounded(long number, RoundingMode direction) {
    return format(
        "%,.0f",
        new BigDecimal(number, new MathContext(direction == RoundingMode.DOWN ? 2 : 1, direction)));
  }

  private static String format(String pattern, Object... values) {
    return String.format(Locale.ROOT, pattern, values);
  }
}
