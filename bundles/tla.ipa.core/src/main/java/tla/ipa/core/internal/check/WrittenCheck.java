package tla.ipa.core.internal.check;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.CheckResult;
import tla.ipa.core.Failure;
import tla.ipa.core.Mode;
import tla.ipa.core.Position;
import tla.ipa.core.Run;
import tla.ipa.core.Step;
import tla.ipa.core.TlaValue;
import tla.ipa.core.Verdict;
import tla.ipa.core.internal.analysis.Tracking;
import tla.ipa.core.internal.analysis.project.Project;
import tla.ipa.core.internal.api.ImmutableCheckResult;
import tla.ipa.core.internal.api.ImmutableFailure;
import tla.ipa.core.internal.api.ImmutableStep;
import tla.ipa.core.internal.api.Problems;
import tla.ipa.core.internal.assist.explain.Explainer;
import tla.ipa.core.internal.language.action.Abstraction;
import tla.ipa.core.internal.language.action.ActionParts;
import tla.ipa.core.internal.language.expr.Expr;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.language.expr.Sets;
import tla.ipa.core.internal.language.spec.Condition;
import tla.ipa.core.internal.obligation.Goal;
import tla.ipa.core.internal.obligation.ImmutableObligation;
import tla.ipa.core.internal.obligation.Obligation;
import tla.ipa.core.internal.obligation.RunOutcome;
import tla.ipa.core.internal.obligation.SearchPlan;
import tla.ipa.core.internal.report.words.WrittenWords;

/** Checks a spec under written abstractions: the step matches, and each property in some run. */
final class WrittenCheck {
  private static final List<Verdict> PRECEDENCE =
      List.of(Verdict.VIOLATED, Verdict.MISMATCH, Verdict.ERROR, Verdict.INCONCLUSIVE);

  private final Session session;
  private final Project project;
  private final SearchPlans plans;
  private final Tracking tracking;
  private final Placement placement;
  private final Observations observations;
  private final List<CheckResult> endings = new CopyOnWriteArrayList<>();
  private final Map<CheckResult, Explainer> explainers = new ConcurrentHashMap<>();
  private final List<Supplier<Failure>> deadEnds = new CopyOnWriteArrayList<>();
  private final Map<Condition, Supplier<Failure>> spurious = new ConcurrentHashMap<>();

  private final Map<String, Obligation> passed = new ConcurrentSkipListMap<>();

  /**
   * The traces that only too loose an abstraction allows, though another run may give the proof.
   */
  private final List<Supplier<Failure>> falseAlarms = new CopyOnWriteArrayList<>();

  /** Whether the runs of this round are being stopped, to go to TLC. */
  private volatile boolean changingEngine;

  private volatile @Nullable RuntimeException unreplayed;

  WrittenCheck(Session session, Project project, SearchPlans plans) {
    this.plans = plans;
    this.session = session;
    this.project = project;
    this.tracking = project.tracking();
    this.placement = new Placement(tracking, session.settings().onlyModule());
    this.observations = new Observations(tracking);
  }

  /**
   * Ends the check.
   *
   * @throws LeftToTlcException if our own engine cannot replay a counterexample
   */
  CheckResult run() {
    Scheduler ours = new SearchScheduler(session, plans.orbits(), () -> isOver() || changingEngine);
    Scheduler tlc = new TlcScheduler(session, this::isOver);
    boolean onTlc = session.settings().prefersTlc();
    for (List<Obligation> round = placement.next();
        !round.isEmpty() && !isOver();
        round = placement.next()) {
      (onTlc ? tlc : ours).runAll(round, this::ended);
      onTlc |= changingEngine;
      changingEngine = false;
    }
    if (unreplayed != null) {
      throw unreplayed;
    }
    Optional<CheckResult> ending =
        endings.stream()
            .min(Comparator.comparingInt(result -> PRECEDENCE.indexOf(result.verdict())));
    if (ending.isPresent()) {
      return explained(ending.get());
    }
    if (!placement.isProof()) {
      Stream<Supplier<Failure>> causes =
          Stream.concat(
              deadEnds.stream(),
              placement.open().stream().map(spurious::get).filter(Objects::nonNull));
      return causes
          .filter(cause -> !session.mustStop())
          .findFirst()
          .map(cause -> Results.failed(Verdict.INCONCLUSIVE, Mode.WRITTEN, cause.get()))
          .orElseGet(
              () ->
                  Results.failed(
                      Verdict.INCONCLUSIVE,
                      Mode.WRITTEN,
                      session.whyStopped(WrittenWords.NO_RUN_FINISHED)));
    }
    Optional<String> only = session.settings().onlyModule();
    if (only.isPresent()) {
      return Results.of(Verdict.INCONCLUSIVE, Mode.WRITTEN, WrittenWords.passedAlone(only.get()))
          .actionMap(observations.actionMap())
          .build();
    }
    return audited(observations.proof(WrittenWords.how(List.of())));
  }

  private CheckResult audited(CheckResult proof) {
    SearchPlan plan =
        plans
            .rewritten(Set.of(Goal.SAFETY), tracking)
            .audited(
                Exprs.map(passed.values(), run -> ImmutableObligation.copyOf(run).withProperties()))
            .proofSteps(session.generatedStates())
            .build();
    RunOutcome audit = new Searches(session, session::mustStop).run(plan, any -> {});
    if (audit.kind() != RunOutcome.Kind.PASSED && audit.kind() != RunOutcome.Kind.UNSUPPORTED) {
      return new Verdicts(session, Mode.WRITTEN).failure(audit, plan);
    }
    return ImmutableCheckResult.copyOf(proof)
        .withAuditedStates(audit.auditedStates())
        .withSideTrace(falseAlarms.stream().findFirst().map(Supplier::get));
  }

  /** Only the mismatch that is reported is explained, and only when the other runs have stopped. */
  private CheckResult explained(CheckResult ending) {
    Explainer explainer = explainers.get(ending);
    return explainer == null
        ? ending
        : ImmutableCheckResult.copyOf(ending)
            .withFailure(explainer.mismatch(ending.failure().orElseThrow()));
  }

  private boolean isOver() {
    return !endings.isEmpty() || unreplayed != null || session.mustStop();
  }

  private void ended(Obligation obligation, RunOutcome outcome, boolean overgrown) {
    String run = obligation.name();
    switch (outcome.kind()) {
      case PASSED:
        observations.add(obligation, outcome.observed().get(0));
        placement.passed(obligation);
        passed.put(run, obligation);
        break;
      case STOPPED:
        if (overgrown) {
          session.add(
              Problems.note(
                  null,
                  "the run with every module abstracted outgrew all the others, so they check its"
                      + " properties"));
          placement.abandon(run);
        } else if (!isOver() && !changingEngine) {
          endings.add(
              Results.failed(
                  Verdict.INCONCLUSIVE, Mode.WRITTEN, WrittenWords.unfinished(run, outcome)));
        }
        break;
      case UNSUPPORTED:
        session.add(LeftToTlcException.noteOn(outcome));
        changingEngine = true;
        break;
      case VIOLATED:
      case ASSERT:
      case EVALUATION:
        if (outcome.kind() == RunOutcome.Kind.VIOLATED
            && obligation.isStepMatch(outcome.property().orElseThrow())) {
          CheckResult mismatch =
              Results.failed(
                  Verdict.MISMATCH, Mode.WRITTEN, mismatch(Traces.of(outcome, obligation)));
          explainers.put(mismatch, new Explainer(session::mustStop, project, obligation, outcome));
          endings.add(mismatch);
        } else {
          replay(obligation, outcome);
        }
        break;
      case NO_INITIAL_STATE:
        endings.add(Results.noInitialState(Mode.WRITTEN, tracking.program().init().position()));
        break;

      default:
        endings.add(error(obligation, outcome));
    }
  }

  private Failure mismatch(List<Step> trace) {
    Step last = trace.get(trace.size() - 1);
    ImmutableFailure.Builder failure =
        ImmutableFailure.builder().trace(trace).action(last.action());
    if (trace.size() > 1) {
      String module = last.module().orElseThrow();
      return failure
          .module(module)
          .position(last.position())
          .variables(Sets.intersection(last.changed(), tracking.kept()))
          .message(WrittenWords.mismatch(last.action(), module))
          .build();
    }
    Map<String, Abstraction> narrow = new LinkedHashMap<>(tracking.program().abstractions());
    narrow.values().removeIf(abstraction -> abstraction.init() == Expr.TRUE);
    Step initial =
        ImmutableStep.copyOf(last)
            .withChanged(Sets.difference(last.changed(), tracking.program().declaredNames()));
    Map<String, TlaValue> state = new TreeMap<>(initial.state());
    state.keySet().retainAll(initial.changed());
    Map.Entry<String, Abstraction> first = narrow.entrySet().iterator().next();
    return failure
        .trace(List.of(ImmutableStep.copyOf(initial).withState(state)))
        .module(first.getKey())
        .position(
            ActionParts.parts(first.getValue().init()).stream()
                .map(Expr::position)
                .filter(Objects::nonNull)
                .findFirst())
        .message(WrittenWords.mismatchOfInit(narrow.keySet()))
        .build();
  }

  private void replay(Obligation obligation, RunOutcome outcome) {
    String run = obligation.name();
    TraceReplay replay = new TraceReplay(session, tracking, plans, Traces.of(outcome, obligation));
    if (!replay.isSpurious()) {
      try {
        endings.add(replay.failure());
      } catch (LeftToTlcException | VoidResultException e) {
        unreplayed = e;
      }
      return;
    }
    Explainer explainer = new Explainer(session::mustStop, project, obligation, outcome);
    Optional<Condition> property =
        outcome.property().stream()
            .filter(index -> !obligation.isStepMatch(index))
            .mapToObj(obligation.properties()::get)
            .findFirst();
    Optional<Position> position = outcome.places().stream().findFirst();
    if (property.isPresent()) {
      String name = property.get().name();
      placement.exclude(run, property.get());
      falseAlarms.add(() -> replay.describe(explainer, WrittenWords.tooLoose(run, name)));
      spurious.put(
          property.get(),
          () ->
              ImmutableFailure.copyOf(replay.describe(explainer, WrittenWords.tooCoarse(name)))
                  .withProperty(name));
    } else if (position
            .filter(at -> project.sources().abstractions().containsValue(at.file()))
            .isPresent()
        || outcome.trace().isEmpty()) {
      endings.add(error(obligation, outcome));
    } else {
      placement.abandon(run);
      Supplier<Failure> cause =
          () -> replay.describe(explainer, WrittenWords.spuriousError(run, outcome));
      obligation.properties().forEach(checked -> spurious.putIfAbsent(checked, cause));
      falseAlarms.add(() -> replay.describe(explainer, WrittenWords.tooLoose(run, outcome)));
      if (!run.equals(Run.ABSTRACT)) {
        deadEnds.add(cause);
      }
    }
  }

  private static CheckResult error(Obligation obligation, RunOutcome outcome) {
    return Results.failed(
        Verdict.ERROR,
        Mode.WRITTEN,
        ImmutableFailure.builder()
            .message(WrittenWords.error(obligation.name(), outcome))
            .position(outcome.places().stream().findFirst())
            .trace(Traces.of(outcome, obligation))
            .build());
  }
}
