package tla.ipa.core.internal.check;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import tla.ipa.core.CheckResult;
import tla.ipa.core.Failure;
import tla.ipa.core.Problem;
import tla.ipa.core.Verdict;
import tla.ipa.core.internal.api.ImmutableCheckResult;
import tla.ipa.core.internal.api.ImmutableSettings;
import tla.ipa.core.internal.api.Settings;
import tla.ipa.core.internal.language.expr.Sets;
import tla.ipa.core.internal.report.words.CoverageWords;

/**
 * Goes on after a violation, by checking again without what has failed. So each property that is
 * false gets a short trace and its cause, and the others get a proof.
 */
public final class ContinuedCheck {
  private static final Set<Failure.Kind> OF_PROPERTY =
      Set.of(
          Failure.Kind.INVARIANT, Failure.Kind.INITIAL, Failure.Kind.STEP, Failure.Kind.TEMPORAL);

  private ContinuedCheck() {}

  /**
   * As {@link Checker#check}, but it goes on if the settings say so. The first failure decides the
   * verdict.
   */
  public static CheckResult of(Session session, Path file) {
    CheckResult first = new Checker(session).check(file);
    if (!session.settings().continues()) {
      return first;
    }
    CheckResult last = first;
    List<Failure> others = new ArrayList<>();
    Set<Problem> problems = new LinkedHashSet<>(first.problems());
    for (Optional<Settings> rest = without(last, session.settings());
        rest.isPresent();
        rest = without(last, rest.get())) {
      last = new Checker(session.with(rest.get())).check(file);
      problems.addAll(last.problems());
      if (last.verdict() != Verdict.INCONCLUSIVE) {
        last.failure().ifPresent(others::add);
      }
    }
    if (last == first) {
      return first;
    }
    boolean ended = last.verdict() == Verdict.PROVED || last.verdict() == Verdict.INCONCLUSIVE;
    List<String> failed =
        others.stream()
            .limit(Math.max(0, others.size() - (ended ? 0 : 1)))
            .flatMap(failure -> failure.property().stream())
            .collect(Collectors.toList());
    return ImmutableCheckResult.copyOf(first)
        .withOtherFailures(others)
        .withChecked(ended ? last.checked() : List.of())
        .withNotChecked(ended ? last.notChecked() : Sets.union(last.checked(), last.notChecked()))
        .withProblems(problems)
        .withSeconds(session.seconds())
        .withSummary(
            CoverageWords.continued(
                first.failure().orElseThrow().message(), failed, last.summary()));
  }

  /** Empty if the check cannot go on after that result, as after an error. */
  private static Optional<Settings> without(CheckResult result, Settings settings) {
    Failure failure = result.verdict() == Verdict.VIOLATED ? result.failure().orElse(null) : null;
    if (failure == null || failure.kind().isEmpty()) {
      return Optional.empty();
    }
    ImmutableSettings same = ImmutableSettings.copyOf(settings);
    if (failure.kind().get() == Failure.Kind.DEADLOCK) {
      return Optional.of(same.withDeadlock(false));
    }
    return failure
        .property()
        .filter(
            name -> OF_PROPERTY.contains(failure.kind().get()) && !same.leftOut().contains(name))
        .map(name -> same.withLeftOut(Sets.union(same.leftOut(), Set.of(name))));
  }
}
