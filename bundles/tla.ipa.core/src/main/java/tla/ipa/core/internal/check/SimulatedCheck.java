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
import tla.ipa.core.internal.obligation.RunOutcome;
import tla.ipa.core.internal.obligation.SearchPlan;
import tla.ipa.core.internal.search.simulate.Simulation;
import tla.ipa.core.internal.search.simulate.WalkCounts;
import tla.ipa.core.internal.search.simulate.WalkSettings;

/** Checks a spec on random walks alone, which can find a failure but prove nothing. */
public final class SimulatedCheck {
  private final Session session;
  private final Sources sources;
  private final Spec spec;

  /**
   * Reads the spec.
   *
   * @throws InputException if it or its model is wrong
   * @throws UnsupportedSpecException if only TLC can simulate it
   */
  public SimulatedCheck(Session session, Path file) {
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
      throw new UnsupportedSpecException(
          null, "a walk cannot check " + left.orElse("a spec with no variables"));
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
  public CheckResult run(WalkSettings settings, WalkCounts counts, Simulation.Listener listener) {
    Simulation simulation = new Simulation(spec, settings, counts, listener, session::mustStop);
    RunOutcome outcome = simulation.simulate();
    session.hear(List.of(), outcome.warnings());
    ImmutableCheckResult.Builder result = Results.of(Verdict.INCONCLUSIVE, Mode.WHOLE, "");
    try {
      if (outcome.kind() != RunOutcome.Kind.PASSED) {
        CheckResult failed =
            new Verdicts(session, Mode.WHOLE).failure(outcome, SearchPlan.of(simulation.written()));
        result =
            ImmutableCheckResult.builder()
                .from(failed)
                .failure(failed.failure().map(failure -> shown(failure, simulation)));
      }
    } catch (LeftToTlcException e) {
      throw new UnsupportedSpecException(null, e.note().message());
    }
    result
        .build()
        .failure()
        .filter(failure -> !failure.trace().isEmpty())
        .ifPresent(failure -> new Postconditions(session, Map.of()).tell(spec, failure));
    return result.problems(session.problems()).printed(session.printed()).build();
  }

  private Failure shown(Failure failure, Simulation simulation) {
    return simulation.isRepeatable()
        ? TraceDetails.addTo(failure, spec, session)
        : TraceDetails.withAlias(failure, spec, session);
  }
}
