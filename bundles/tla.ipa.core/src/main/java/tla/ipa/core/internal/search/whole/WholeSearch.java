package tla.ipa.core.internal.search.whole;

import java.io.IOException;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.Frontier;
import tla.ipa.core.internal.eval.Evaluation;
import tla.ipa.core.internal.eval.HaltException;
import tla.ipa.core.internal.eval.store.OutOfRoomException;
import tla.ipa.core.internal.eval.store.SnapshotReader;
import tla.ipa.core.internal.eval.store.SnapshotWriter;
import tla.ipa.core.internal.eval.value.EvaluationException;
import tla.ipa.core.internal.eval.value.SymmetryWatch;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.language.expr.Sets;
import tla.ipa.core.internal.obligation.Goal;
import tla.ipa.core.internal.obligation.ImmutableRunOutcome;
import tla.ipa.core.internal.obligation.Obligation;
import tla.ipa.core.internal.obligation.ReductionKind;
import tla.ipa.core.internal.obligation.RunOutcome;
import tla.ipa.core.internal.obligation.SearchOrder;
import tla.ipa.core.internal.search.Counts;
import tla.ipa.core.internal.search.Failures;
import tla.ipa.core.internal.search.ImmutableCounts;
import tla.ipa.core.internal.search.ReducedRun;
import tla.ipa.core.internal.search.Shared;
import tla.ipa.core.internal.search.Standing;
import tla.ipa.core.internal.search.Strategy;
import tla.ipa.core.internal.search.Work;
import tla.ipa.core.internal.search.liveness.LivenessSearch;
import tla.ipa.core.internal.search.output.Outputs;
import tla.ipa.core.internal.search.space.LoneSpace;
import tla.ipa.core.internal.search.space.Space;
import tla.ipa.core.internal.search.space.StepwiseSpace;
import tla.ipa.core.internal.search.step.Behaviour;
import tla.ipa.core.internal.search.step.Counterexample;
import tla.ipa.core.internal.search.symmetry.Asymmetry;
import tla.ipa.core.internal.search.symmetry.ReorderedSpace;

/**
 * A run that needs no other, and all that is asked of it: safety, deadlock, liveness and
 * postconditions.
 */
public final class WholeSearch implements Strategy {
  /** A fair cycle is sought whenever the states have grown so many times, as they may never end. */
  private static final int GROWTH = 8;

  private static final long FRONTIER_INTERVAL = 200 * Work.MILLISECOND;

  /** One thread measures the frontier, so an old search does that more seldom. */
  private static final int FRONTIERS_IN_ITS_AGE = 50;

  /** It starts anew whenever more of a declared symmetry turns out to be broken. */
  public volatile LoneSpace space;

  private final Shared shared;
  private final Obligation run;
  private final @Nullable LivenessSearch liveness;
  private final Optional<Outputs> outputs;
  private @Nullable Asymmetry asymmetry;
  private volatile Optional<Frontier> frontier = Optional.empty();
  private long measured;
  private long livenessDue = 10_000;

  public WholeSearch(Shared shared, Obligation run) {
    this.shared = shared;
    this.run = run;
    asymmetry = Asymmetry.of(shared, run);
    space =
        asymmetry != null
            ? asymmetry.newSpace()
            : shared.plan.order() == SearchOrder.ANY
                ? new LoneSpace(shared, run)
                : new StepwiseSpace(shared, run);
    liveness = run.liveness().isEmpty() ? null : new LivenessSearch(space);
    outputs = shared.plan.outputs().map(asked -> new Outputs(space, asked));
  }

  public List<String> neverFired() {
    return Space.neverFired(List.of(space));
  }

  private Set<Goal> goals() {
    return liveness == null
        ? Sets.difference(shared.plan.goals(), Set.of(Goal.LIVENESS))
        : shared.plan.goals();
  }

  @Override
  public boolean serves(Set<Goal> open) {
    return !Collections.disjoint(goals(), open);
  }

  @Override
  public void start() {
    work(() -> space.addInitialStates());
  }

  private void work(Runnable onSpace) {
    if (!(space instanceof ReorderedSpace)) {
      onSpace.run();
      outputs.ifPresent(Outputs::catchUp);
      return;
    }
    try {
      ((ReorderedSpace) space).watched(onSpace);
    } catch (SymmetryWatch.BrokenException e) {
      restart(Objects.requireNonNull(asymmetry).after(e));
    }
  }

  private void restart(Asymmetry wider) {
    asymmetry = wider;
    space = wider.newSpace();
    start();
  }

  /** An initial state may have settled the matter already. */
  @Override
  public double weight(Standing standing) {
    return space.anyViolation || standing.whole().states() == 0 ? Double.POSITIVE_INFINITY : 1;
  }

  @Override
  public Map<String, Counts> counts() {
    return Map.of(
        run.name(),
        ImmutableCounts.copyOf(space.countsByAction())
            .withFrontier(frontier)
            .withReached(outputs.map(Outputs::reached).orElse(List.of())));
  }

  /** A VIEW is the model's word, so a state that it drops is no fault of a reduction. */
  @Override
  public List<ReducedRun> toAudit() {
    boolean symmetric = !space.symmetry.isNone();
    boolean trusted =
        run.view().isPresent() || (shared.plan.trustsSymmetry() && run.symmetry().isPresent());
    return run.form() == Obligation.Form.AS_WRITTEN && (trusted || !symmetric)
        ? List.of()
        : List.of(space.asReduced(symmetric ? ReductionKind.SYMMETRY : ReductionKind.REWRITING));
  }

  @Override
  public Optional<RunOutcome> advance(long deadline) {
    if (!space.anyViolation) {
      expand(deadline);
    }
    Optional<RunOutcome> answer = answerUnlessStopped();
    if (answer.isEmpty()
        && shared.work.done() - measured
            > Math.max(FRONTIER_INTERVAL, measured / FRONTIERS_IN_ITS_AGE)) {
      frontier = Frontiers.of(space);
      measured = shared.work.done();
    }
    // The way to a failure may lead through an image that the spec does not reach.
    if (space instanceof ReorderedSpace
        && ((ReorderedSpace) space).overreaches()
        && answer.filter(end -> end.kind() == RunOutcome.Kind.UNSUPPORTED).isPresent()) {
      restart(Objects.requireNonNull(asymmetry).total());
      return Optional.empty();
    }
    return answer.map(
        end ->
            ImmutableRunOutcome.copyOf(end)
                .withRun(run.name())
                .withAsWritten(run.form() == Obligation.Form.AS_WRITTEN));
  }

  /** A violation needs no more states, so it stands even if the round has run out of room. */
  private void expand(long deadline) {
    try {
      work(() -> space.advance(deadline));
    } catch (OutOfRoomException e) {
      if (!space.anyViolation) {
        throw e;
      }
    }
  }

  /** A search for cycles may be long. It changes no state, so a checkpoint can follow its stop. */
  private Optional<RunOutcome> answerUnlessStopped() {
    try {
      return answer();
    } catch (HaltException e) {
      if (liveness == null || !shared.halt.getAsBoolean()) {
        throw e;
      }
      return Optional.empty();
    }
  }

  /** The answer that the states so far give, if they give one. */
  private Optional<RunOutcome> answer() {
    Counterexample dead = shared.plan.seeksDeadlock() ? space.firstIdle() : null;
    Optional<Counterexample> broken = space.shortestViolation();
    if (dead != null && broken.filter(way -> way.parent <= dead.parent).isEmpty()) {
      return Optional.of(follow(dead, Behaviour::deadlock));
    } else if (broken.isPresent()) {
      return broken.map(
          end ->
              follow(
                  end, end.record.length == 0 ? Behaviour::failingStep : Behaviour::failingTest));
    }
    if (space.hasExited()) { // A trace spec asks for one way through its log, and no more.
      return Optional.of(
          failedPostcondition()
              .orElseGet(
                  () ->
                      space.hasReachedEndOfLog()
                          ? proof()
                          : RunOutcome.of(RunOutcome.Kind.EXITED).build()));
    }
    Counts counts = space.counts();
    if (liveness != null
        && (space.isSettled() || counts.states() - counts.queued() > livenessDue)) {
      livenessDue = GROWTH * counts.states();
      Optional<RunOutcome> lasso = liveness.violation();
      if (lasso.isPresent()) {
        return lasso;
      }
    }
    if (!space.isSettled()) {
      return Optional.empty();
    }
    return Optional.of(
        counts.states() == 0 && !run.variables().isEmpty()
            ? RunOutcome.of(RunOutcome.Kind.NO_INITIAL_STATE).build()
            : failedPostcondition().orElseGet(this::proof));
  }

  /** A proof of all but liveness, if it has expanded every state and no audit is due. */
  public Optional<RunOutcome> proofWithoutLiveness() {
    boolean safe =
        space.isSettled()
            && space.counts().states() > 0
            && !space.anyViolation
            && !space.hasExited()
            && (space.firstIdle() == null || !shared.plan.seeksDeadlock());
    Set<Goal> proved = Sets.difference(goals(), Set.of(Goal.LIVENESS));
    return safe && !proved.contains(Goal.POSTCONDITION) && toAudit().isEmpty()
        ? Optional.of(
            RunOutcome.of(RunOutcome.Kind.PASSED).proved(proved).neverFired(neverFired()).build())
        : Optional.empty();
  }

  private Optional<RunOutcome> failedPostcondition() {
    Evaluation evaluation = space.run.evaluator.newEvaluation(10);
    space.close();
    return Failures.ofPostconditions(run.postconditions(), space.run.evaluator, evaluation)
        .map(this::withFurthestWay);
  }

  /** A trace spec's postcondition is about how far the search came in the log. */
  private RunOutcome withFurthestWay(RunOutcome failure) {
    List<int[]> way = space.furthestInLog().map(space.store::pathTo).orElse(List.of());
    return way.isEmpty()
        ? failure
        : new Behaviour(shared, run)
            .follow(
                way,
                Exprs.map(way, space.store::stepIn),
                behaviour -> behaviour.ending(failure.kind()).from(failure).build());
  }

  private RunOutcome proof() {
    boolean vacuous =
        liveness != null && !run.constraints().isEmpty() && !liveness.hasFairBehaviour();
    return RunOutcome.of(vacuous ? RunOutcome.Kind.NO_FAIR_BEHAVIOUR : RunOutcome.Kind.PASSED)
        .proved(Sets.difference(goals(), vacuous ? Set.of(Goal.LIVENESS) : Set.<Goal>of()))
        .neverFired(neverFired())
        .addObserved(space.observations())
        .build();
  }

  private RunOutcome follow(Counterexample end, Function<Behaviour, RunOutcome> ending) {
    List<int[]> way = space.store.pathTo(end);
    int property = space.propertyBrokenAt(end);
    EvaluationException cause = end == space.failure() ? space.firstCause() : null;
    return new Behaviour(shared, run)
        .follow(
            way,
            // A reordered space has each action twice.
            Exprs.map(
                way,
                record ->
                    space.store.stepIn(record) < 0
                        ? -1
                        : space.store.stepIn(record) % run.steps().size()),
            run.isSequential() && !space.run.counts()
                ? behaviour -> behaviour.asMet(property, cause, ending)
                : ending);
  }

  @Override
  public void save(SnapshotWriter out) throws IOException {
    if (asymmetry != null) {
      asymmetry.save(out);
    }
    space.save(out);
    if (liveness != null) {
      liveness.save(out);
    }
  }

  @Override
  public void load(SnapshotReader in) throws IOException {
    if (asymmetry != null) {
      asymmetry = asymmetry.loaded(in);
      space = asymmetry.newSpace();
    }
    space.load(in);
    if (liveness != null) {
      liveness.load(in);
    }
  }
}
