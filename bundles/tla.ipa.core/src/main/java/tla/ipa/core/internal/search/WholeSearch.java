package tla.ipa.core.internal.search;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.internal.eval.Evaluation;
import tla.ipa.core.internal.eval.value.EvaluationException;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.obligation.Deadlock;
import tla.ipa.core.internal.obligation.ImmutableRunOutcome;
import tla.ipa.core.internal.obligation.Obligation;
import tla.ipa.core.internal.obligation.RunOutcome;

/**
 * A run that needs no other, and all that is asked of it: safety, deadlock, liveness and
 * postconditions.
 */
final class WholeSearch {
  /** A fair cycle is sought whenever the states have grown so many times, as they may never end. */
  private static final int GROWTH = 8;

  private static final long NEVER = Long.MAX_VALUE;

  final LoneSpace space;

  private final Shared shared;
  private final Obligation run;
  private final @Nullable LivenessSearch liveness;
  private long livenessDue = 100_000;

  WholeSearch(Shared shared, Obligation run) {
    this.shared = shared;
    this.run = run;
    space = new LoneSpace(shared, run);
    liveness = run.liveness().isEmpty() ? null : new LivenessSearch(space);
  }

  String name() {
    return run.name();
  }

  boolean checksLiveness() {
    return liveness != null;
  }

  /** The states up to which it has work that a proof of safety would not spare it. */
  long statesForLiveness() {
    return checksLiveness() ? shared.plan.bound().orElse(Long.MAX_VALUE) : 0;
  }

  boolean hasDeadlock() {
    return shared.plan.deadlock() != Deadlock.IGNORED && space.firstIdle() != null;
  }

  List<String> neverFired() {
    return Space.neverFired(List.of(space));
  }

  /** The answer that the states so far give, if they give one. */
  Optional<RunOutcome> answer() {
    return find()
        .map(
            end ->
                ImmutableRunOutcome.copyOf(end)
                    .withRun(name())
                    .withOfBeside(shared.plan.beside().isPresent()));
  }

  private Optional<RunOutcome> find() {
    Counterexample dead = shared.plan.deadlock() == Deadlock.FAILS ? space.firstIdle() : null;
    Optional<Counterexample> broken = space.shortestViolation();
    if (dead != null && broken.filter(way -> way.parent <= dead.parent).isEmpty()) {
      return Optional.of(follow(dead, Behaviour::deadlock));
    } else if (broken.isPresent()) {
      return broken.map(
          end ->
              follow(
                  end, end.record.length == 0 ? Behaviour::failingStep : Behaviour::failingTest));
    }
    Counts counts = space.counts();
    boolean beyond = counts.states() > shared.plan.bound().orElse(Long.MAX_VALUE);
    boolean bounded = beyond && shared.plan.safe();
    boolean ended = bounded || space.isSettled();
    // Past the bound the graph waits for the end, and leaves the memory to the modules.
    boolean due = beyond ? livenessDue != NEVER : counts.states() - counts.queued() > livenessDue;
    if (liveness != null && (ended || due)) {
      livenessDue = beyond ? NEVER : GROWTH * counts.states();
      Optional<RunOutcome> lasso = liveness.violation();
      if (lasso.isPresent()) {
        return lasso;
      }
    }
    if (!ended) {
      return Optional.empty();
    } else if (counts.states() == 0) {
      return Optional.of(RunOutcome.of(RunOutcome.Kind.NO_INITIAL_STATE).build());
    }
    return Optional.of(
        bounded ? withDeadlock(RunOutcome.of(RunOutcome.Kind.BOUNDED).build()) : proof());
  }

  private RunOutcome proof() {
    Evaluation evaluation = space.run.evaluator.newEvaluation(10);
    space.close();
    for (int index = 0; index < run.postconditions().size(); index++) {
      try {
        if (!space
            .run
            .evaluator
            .formula(run.postconditions().get(index).formula())
            .holds(evaluation)) {
          return RunOutcome.of(RunOutcome.Kind.POSTCONDITION).property(index).build();
        }
      } catch (EvaluationException e) {
        return RunOutcome.of(RunOutcome.Kind.POSTCONDITION)
            .property(index)
            .message(e.description())
            .build();
      }
    }
    return withDeadlock(
        RunOutcome.of(RunOutcome.Kind.PASSED)
            .neverFired(neverFired())
            .addObserved(space.observations())
            .build());
  }

  /** Adds what is known of deadlock by now. */
  RunOutcome withDeadlock(RunOutcome outcome) {
    ImmutableRunOutcome known = ImmutableRunOutcome.copyOf(outcome);
    if (!hasDeadlock()) {
      boolean searched =
          shared.plan.deadlock() != Deadlock.IGNORED && space.isSettled() && !space.anyViolation;
      return searched ? known.withDeadlocks(false) : known;
    }
    RunOutcome dead = follow(Objects.requireNonNull(space.firstIdle()), Behaviour::deadlock);
    return dead.kind() == RunOutcome.Kind.DEADLOCK
        ? known
            .withDeadlocks(true)
            .withTrace(dead.trace())
            .withOfBeside(shared.plan.beside().isPresent())
        : known;
  }

  private RunOutcome follow(Counterexample end, Function<Behaviour, RunOutcome> ending) {
    List<int[]> way = space.wayTo(end);
    return new Behaviour(shared, run).follow(way, Exprs.map(way, space::stepIn), ending);
  }
}
