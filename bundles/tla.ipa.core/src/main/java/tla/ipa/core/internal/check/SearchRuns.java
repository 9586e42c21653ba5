package tla.ipa.core.internal.check;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import tla.ipa.core.Engine;
import tla.ipa.core.Position;
import tla.ipa.core.Run;
import tla.ipa.core.internal.analysis.Split;
import tla.ipa.core.internal.api.ImmutableActionCount;
import tla.ipa.core.internal.api.ImmutableRun;
import tla.ipa.core.internal.api.Problems;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.language.expr.Sets;
import tla.ipa.core.internal.obligation.Goal;
import tla.ipa.core.internal.obligation.Obligation;
import tla.ipa.core.internal.obligation.RunOutcome;
import tla.ipa.core.internal.obligation.SearchPlan;
import tla.ipa.core.internal.search.Counts;
import tla.ipa.core.internal.search.ImmutableCounts;
import tla.ipa.core.internal.search.wire.Answer;

/** Reports the runs of one plan to the user. */
final class SearchRuns {
  private static final Set<RunOutcome.Kind> NO_FAILURE =
      Set.of(
          RunOutcome.Kind.PASSED,
          RunOutcome.Kind.STOPPED,
          RunOutcome.Kind.EXITED,
          RunOutcome.Kind.UNSUPPORTED,
          RunOutcome.Kind.NO_FAIR_BEHAVIOUR,
          RunOutcome.Kind.VOID);

  private final Session session;
  private final SearchPlan plan;
  private final Map<String, String> files;
  private final Consumer<Set<Goal>> proved;
  private Map<String, Counts> counts = new LinkedHashMap<>();
  private final Map<String, Position> positions = new HashMap<>();
  private final Optional<OutputPlan> outputs;
  private boolean cached;
  private boolean saved;
  private double start;
  private long memoryBytes;

  /** The files are the model on which TLC would do the same. */
  SearchRuns(
      Session session, SearchPlan plan, Map<String, String> files, Consumer<Set<Goal>> proved) {
    this.proved = proved;
    this.session = session;
    this.plan = plan;
    this.files = files;
    outputs = plan.outputs().flatMap(any -> session.outputs());
    start = session.seconds();
    for (Obligation run :
        plan.runs().isEmpty() ? List.of(plan.spec().orElseThrow()) : plan.runs()) {
      run.origins()
          .forEach(origin -> positions.put(origin.action().name(), origin.action().position()));
      Exprs.walk(List.of(run.init()), part -> positions.putIfAbsent("Init", part.position()));
    }
    List<String> names = Exprs.map(plan.runs(), Obligation::name);
    plan.learning()
        .ifPresent(
            learning ->
                names.addAll(
                    learning
                        .given()
                        .filter(Split::reduces)
                        .map(split -> split.modules().keySet())
                        .orElse(Set.of(Run.DIRECT))));
    names.forEach(name -> counts.put(name, ImmutableCounts.of(0, 0, 0)));
  }

  SearchPlan plan() {
    return plan;
  }

  long states() {
    return counts.values().stream().mapToLong(Counts::states).sum();
  }

  void announce() {
    report(name -> Run.Status.WAITING);
  }

  void start() {
    start = session.seconds();
    report(name -> Run.Status.RUNNING);
  }

  void update(Answer answer, boolean fromCache) {
    cached = fromCache;
    memoryBytes = answer.memoryBytes();
    if (!answer.counts().isEmpty()) {
      session.forget(
          Exprs.map(Sets.difference(counts.keySet(), answer.counts().keySet()), this::shownName));
      counts = answer.counts();
    }
    if (answer.resumed()) {
      session.add(Problems.note(null, "the search went on from a checkpoint"));
    }
    session.hear(List.of(), answer.warnings());
    if (answer.outcome().isEmpty()) {
      report(name -> hasPassed(name) ? Run.Status.PASSED : Run.Status.RUNNING);
    }
    proved.accept(answer.proved());
  }

  /** It is saved if it has left a checkpoint. */
  void end(RunOutcome outcome, boolean isSaved) {
    saved = isSaved;
    if (outcome.kind() == RunOutcome.Kind.VOID) {
      session.forget(Exprs.map(counts.keySet(), this::shownName));
    } else {
      report(name -> statusOf(name, outcome));
    }
    proved.accept(outcome.proved());
  }

  private boolean hasPassed(String name) {
    return Objects.requireNonNull(counts.get(name)).passed();
  }

  private Run.Status statusOf(String name, RunOutcome outcome) {
    boolean answered =
        outcome
            .run()
            .map(name::equals)
            .orElse(plan.beside().stream().noneMatch(run -> run.name().equals(name)));
    if (hasPassed(name)) {
      return Run.Status.PASSED;
    } else if (Objects.requireNonNull(counts.get(name)).hunt().isPresent()) {
      answered = outcome.run().equals(Optional.of(name));
    }
    return answered && !NO_FAILURE.contains(outcome.kind())
        ? Run.Status.FAILED
        : Run.Status.STOPPED;
  }

  private String shownName(String name) {
    return plan.purpose().map(purpose -> name + " (" + purpose + ")").orElse(name);
  }

  private Run.ActionCount placed(Run.ActionCount count, Counts run) {
    Run.ActionCount placed =
        ImmutableActionCount.copyOf(count)
            .withPosition(Optional.ofNullable(positions.get(count.action())));
    return outputs.map(known -> known.withParts(placed, run.reached())).orElse(placed);
  }

  private void report(Function<String, Run.Status> status) {
    counts.forEach(
        (name, own) ->
            session.report(
                ImmutableRun.builder()
                    .name(shownName(name))
                    .status(status.apply(name))
                    .engine(Engine.IPA)
                    .distinctStates(own.states())
                    .generatedStates(own.generated())
                    .actions(Exprs.map(own.actions(), count -> placed(count, own)))
                    .queuedStates(own.queued())
                    .depth(own.depth())
                    .hunt(own.hunt())
                    .frontier(
                        own.frontier()
                            .filter(
                                any -> status.apply(name) != Run.Status.FAILED && !own.passed()))
                    .resumes(saved)
                    .memoryBytes(status.apply(name) == Run.Status.RUNNING ? memoryBytes : 0)
                    .seconds(cached ? 0 : session.seconds() - start)
                    .cached(cached)
                    .generatedFiles(files)
                    .build()));
  }
}
