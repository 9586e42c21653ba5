package tla.ipa.core.internal.check;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import tla.ipa.core.CheckResult;
import tla.ipa.core.Failure;
import tla.ipa.core.Mode;
import tla.ipa.core.Verdict;
import tla.ipa.core.internal.analysis.project.Project;
import tla.ipa.core.internal.analysis.project.Sources;
import tla.ipa.core.internal.api.ImmutableCheckResult;
import tla.ipa.core.internal.input.model.Name;
import tla.ipa.core.internal.input.source.BundledModules;
import tla.ipa.core.internal.input.source.TlaSource;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.language.expr.UnsupportedSpecException;
import tla.ipa.core.internal.language.spec.Condition;
import tla.ipa.core.internal.language.spec.Omission;
import tla.ipa.core.internal.language.spec.Spec;
import tla.ipa.core.internal.obligation.Obligation;
import tla.ipa.core.internal.obligation.RunOutcome;
import tla.ipa.core.internal.obligation.SearchPlan;
import tla.ipa.core.internal.search.simulate.Simulation;
import tla.ipa.core.internal.search.simulate.WalkCounts;
import tla.ipa.core.internal.search.simulate.WalkSettings;

/** Checks a spec on random walks, which only the TLC front does. */
public final class TlcModeCheck {
  private final Session session;
  private final Sources sources;
  private final Spec spec;

  /**
   * Reads the spec.
   *
   * @throws InputException if it or its model is wrong
   * @throws UnsupportedSpecException if only TLC can check it so
   */
  public TlcModeCheck(Session session, Path file) {
    this.session = session;
    sources = Sources.of(file, session.settings());
    if (!sources.model().hasBehaviour()) {
      throw new UnsupportedSpecException(null, "the model has no behaviour");
    }
    spec = Project.read(sources, Map.of());
    spec.warnings().forEach(session::add);
    Set<String> live = Set.copyOf(Exprs.map(spec.liveness(), Condition::name));
    Optional<String> left =
        spec.omissions().stream()
            .filter(part -> part.isOfProperty() && !live.contains(part.formula()))
            .map(Omission::label)
            .findFirst()
            .or(() -> spec.history().map(history -> history.invariants().get(0).name()))
            .or(() -> sources.model().possible().stream().findFirst().map(Name::text));
    if (left.isPresent() || spec.variables().isEmpty()) {
      throw new UnsupportedSpecException(null, "it has " + left.orElse("a spec with no variables"));
    }
  }

  /** The modules that it has read. */
  public List<Path> files() {
    return spec.background().sources().stream()
        .map(TlaSource::file)
        .filter(BundledModules::isUsers)
        .collect(Collectors.toList());
  }

  public boolean checksDeadlock() {
    return sources.model().checkDeadlock();
  }

  /** The verdict is inconclusive, with no failure, if the walks end and nothing has failed. */
  public CheckResult simulate(
      WalkSettings settings, WalkCounts counts, Simulation.Listener listener) {
    Simulation simulation = new Simulation(spec, settings, counts, listener, session::mustStop);
    return resultOf(simulation.simulate(), simulation.written(), simulation.isRepeatable());
  }

  /** A failure that does not end the check. */
  public Failure failureOf(RunOutcome outcome, Obligation run) {
    return TraceDetails.withAlias(verdictOf(outcome, run).failure().orElseThrow(), spec, session);
  }

  private CheckResult verdictOf(RunOutcome outcome, Obligation run) {
    try {
      return outcome.kind() == RunOutcome.Kind.PASSED
          ? Results.of(Verdict.INCONCLUSIVE, Mode.WHOLE, "").build()
          : new Verdicts(session, Mode.WHOLE).failure(outcome, SearchPlan.of(run));
    } catch (LeftToTlcException e) {
      throw new UnsupportedSpecException(null, e.note().message());
    }
  }

  private CheckResult resultOf(RunOutcome outcome, Obligation run, boolean repeatable) {
    session.hear(List.of(), outcome.warnings());
    CheckResult verdict = verdictOf(outcome, run);
    Optional<Failure> failure =
        verdict
            .failure()
            .map(
                found ->
                    repeatable
                        ? TraceDetails.addTo(found, spec, session)
                        : TraceDetails.withAlias(found, spec, session));
    failure
        .filter(found -> !found.trace().isEmpty())
        .ifPresent(found -> new Postconditions(session, Map.of()).tell(spec, found));
    return ImmutableCheckResult.copyOf(verdict)
        .withFailure(failure)
        .withProblems(session.problems())
        .withPrinted(session.printed());
  }
}
