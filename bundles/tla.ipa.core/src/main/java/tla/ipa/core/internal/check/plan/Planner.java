package tla.ipa.core.internal.check.plan;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import tla.ipa.core.Mode;
import tla.ipa.core.internal.check.plan.Situation.Fact;
import tla.ipa.core.internal.language.expr.Sets;
import tla.ipa.core.internal.obligation.Goal;
import tla.ipa.core.internal.obligation.ReductionKind;

/** The one place that decides what runs. Safety comes first, and then what its proof left open. */
public final class Planner {

  private final Set<Goal> open;
  private final Situation now;

  private Planner(Set<Goal> open, Situation now) {
    this.open = open;
    this.now = now;
  }

  /** Some goal must be open. */
  public static Decision next(Set<Goal> open, Situation now) {
    Planner planner = new Planner(open, now);
    if (open.contains(Goal.SAFETY)) {
      return planner.forSafety();
    } else if (open.contains(Goal.HISTORY)) {
      return now.is(Fact.BEYOND_ENGINE)
          ? planner.safetyOnTlc(Ground.BEYOND_ENGINE)
          : planner.decision(Approach.HISTORY, Ground.NEEDS_HISTORY, Goal.HISTORY);
    } else if (open.contains(Goal.POSTCONDITION)) {
      return planner.decision(
          Approach.AFTER_TLC, Ground.TLC_LACKS_POSTCONDITION, Goal.POSTCONDITION);
    }
    return planner.forDeadlockAndLiveness();
  }

  private Decision forSafety() {
    if (now.mode() == Mode.HUNT) {
      return decision(Approach.HUNT, Ground.ASKED, Goal.SAFETY, Goal.HISTORY, Goal.DEADLOCK);
    } else if (now.mode() == Mode.DIRECT) {
      return decision(
          Approach.PLAIN_TLC,
          Ground.ASKED,
          Goal.SAFETY,
          Goal.HISTORY,
          Goal.DEADLOCK,
          Goal.LIVENESS);
    } else if (now.is(Fact.BEYOND_ENGINE) || now.is(Fact.NO_VARIABLES)) {
      return safetyOnTlc(Ground.BEYOND_ENGINE);
    }
    if (now.is(Fact.ORDERED) && !now.is(Fact.TLC_ASKED) && !now.is(Fact.EXPORTED)) {
      return decision(
          Approach.STEPWISE,
          Ground.ORDER_MATTERS,
          Goal.SAFETY,
          Goal.HISTORY,
          Goal.POSTCONDITION,
          Goal.DEADLOCK);
    }
    Optional<Ground> obstacle = obstacleToModules();
    if (obstacle.isPresent()) {
      return whole(obstacle.get());
    } else if (now.mode() == Mode.WRITTEN && !now.barred().contains(ReductionKind.ABSTRACTION)) {
      return now.is(Fact.MIXES)
          ? decision(Approach.MIXED, Ground.SOME_ABSTRACTIONS, Goal.SAFETY, Goal.DEADLOCK)
          : decision(Approach.WRITTEN, Ground.ABSTRACTIONS, Goal.SAFETY);
    }
    // Modules that the user chose go first. Otherwise liveness may as well start at once.
    boolean chosen = now.is(Fact.COMPOSITION) || now.is(Fact.MODE_ASKED);
    Ground ground = chosen ? Ground.MODULES_CHOSEN : Ground.NO_COMPOSITION;
    return chosen || now.is(Fact.LIVENESS_BEYOND_ENGINE)
        ? decision(Approach.LEARNED, ground, Goal.SAFETY, Goal.DEADLOCK)
        : decision(Approach.LEARNED, ground, Goal.SAFETY, Goal.DEADLOCK, Goal.LIVENESS);
  }

  private Optional<Ground> obstacleToModules() {
    if (now.mode() == Mode.WHOLE) {
      return Optional.of(Ground.ASKED);
    } else if (now.is(Fact.NOT_ANALYSED) || now.is(Fact.HAZARD)) {
      return Optional.of(Ground.NOT_ANALYSED);
    } else if (now.barred().contains(ReductionKind.REWRITING)) {
      return Optional.of(Ground.REWRITING_BARRED);
    } else if (now.is(Fact.INDUCTIVE) && !now.is(Fact.COMPOSITION) && !now.is(Fact.MODE_ASKED)) {
      return Optional.of(Ground.INDUCTIVE);
    } else if (open.contains(Goal.POSTCONDITION)) {
      return Optional.of(Ground.POSTCONDITION);
    } else if (now.mode() == Mode.LEARNED && now.is(Fact.TLC_ASKED)) {
      return Optional.of(Ground.TLC_CANNOT_LEARN);
    } else if (now.is(Fact.CLUSTER) && now.mode() == Mode.LEARNED && !now.is(Fact.MODE_ASKED)) {
      return Optional.of(Ground.CLUSTER_CANNOT_LEARN);
    }
    return Optional.of(Ground.TLC_NEEDS_COMPOSITION)
        .filter(any -> now.is(Fact.TLC_PREFERRED) && !now.is(Fact.COMPOSITION));
  }

  private Decision whole(Ground ground) {
    // TLC cannot check the safety in a temporal formula alone, so it gets that only if it is named.
    if (now.mode() != Mode.WHOLE
        && (now.is(Fact.TLC_ASKED)
            || now.is(Fact.EXPORTED)
            || (now.is(Fact.TLC_PREFERRED) && !now.is(Fact.TEMPORAL_SAFETY)))) {
      return safetyOnTlc(ground);
    }
    // Symmetry can hide a fair cycle, so liveness then needs a search of its own.
    // So it does beside a cluster, which takes only the rest.
    return now.is(Fact.SYMMETRY_DECLARED)
            || now.is(Fact.TLCS_ACTIONS)
            || now.is(Fact.LIVENESS_BEYOND_ENGINE)
            || now.is(Fact.CLUSTER)
        ? decision(Approach.WHOLE, ground, Goal.SAFETY, Goal.POSTCONDITION, Goal.DEADLOCK)
        : decision(
            Approach.WHOLE, ground, Goal.SAFETY, Goal.POSTCONDITION, Goal.DEADLOCK, Goal.LIVENESS);
  }

  /** TLC checks liveness on one worker, so that comes later. */
  private Decision safetyOnTlc(Ground ground) {
    return now.is(Fact.EXPORTED)
        ? decision(Approach.TLC, ground, Goal.SAFETY, Goal.HISTORY)
        : decision(Approach.TLC, ground, Goal.SAFETY, Goal.HISTORY, Goal.DEADLOCK);
  }

  private Decision forDeadlockAndLiveness() {
    boolean liveness = open.contains(Goal.LIVENESS);
    if (now.is(Fact.BEYOND_ENGINE) || (liveness && now.is(Fact.LIVENESS_BEYOND_ENGINE))) {
      return rest(Approach.TLC, Ground.REST_BEYOND_ENGINE);
    } else if (now.is(Fact.TLC_PREFERRED) && !now.is(Fact.EXPORTED) && now.mode() != Mode.WHOLE) {
      return rest(Approach.TLC, Ground.TLC_ASKED);
    } else if (liveness) {
      return rest(Approach.WHOLE, Ground.LIVENESS);
    }
    return now.is(Fact.SPLIT) && obstacleToModules().isEmpty()
        ? rest(Approach.LEARNED, Ground.SEPARATE_RUNS)
        : rest(Approach.WHOLE, Ground.NO_MODULES);
  }

  private Decision rest(Approach approach, Ground ground) {
    return decision(approach, ground, Goal.DEADLOCK, Goal.LIVENESS);
  }

  /** It takes on those of the goals that are open. */
  private Decision decision(Approach approach, Ground ground, Goal... goals) {
    return ImmutableDecision.of(approach, Sets.intersection(List.of(goals), open), ground);
  }
}
