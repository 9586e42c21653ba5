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
  private static final String POSTCONDITION = "a POSTCONDITION is about a search of the whole spec";
  private static final String NO_LEARNING = "TLC cannot run learned abstractions";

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
          ? planner.safetyOnTlc("our engine does not evaluate the spec")
          : planner.decision(Approach.HISTORY, "no single state or step decides it", Goal.HISTORY);
    } else if (open.contains(Goal.POSTCONDITION)) {
      return planner.decision(
          Approach.AFTER_TLC, "that TLC has no POSTCONDITION", Goal.POSTCONDITION);
    }
    return planner.forDeadlockAndLiveness();
  }

  private Decision forSafety() {
    if (now.mode() == Mode.HUNT) {
      return decision(Approach.HUNT, "you asked for it", Goal.SAFETY, Goal.HISTORY, Goal.DEADLOCK);
    } else if (now.mode() == Mode.DIRECT) {
      return decision(
          Approach.PLAIN_TLC,
          "you asked for it",
          Goal.SAFETY,
          Goal.HISTORY,
          Goal.DEADLOCK,
          Goal.LIVENESS);
    } else if (now.is(Fact.BEYOND_ENGINE) || now.is(Fact.NO_VARIABLES)) {
      return safetyOnTlc("our engine does not evaluate the spec");
    }
    if (now.is(Fact.ORDERED) && !now.is(Fact.TLC_ASKED) && !now.is(Fact.EXPORTED)) {
      return decision(
          Approach.STEPWISE,
          "the answer depends on the order of the search",
          Goal.SAFETY,
          Goal.HISTORY,
          Goal.POSTCONDITION,
          Goal.DEADLOCK);
    }
    Optional<String> obstacle = obstacleToModules();
    if (obstacle.isPresent()) {
      return ImmutableDecision.copyOf(whole(obstacle.get()))
          .withIsNotable(Set.of(POSTCONDITION, NO_LEARNING).contains(obstacle.get()));
    } else if (now.mode() == Mode.WRITTEN && !now.barred().contains(ReductionKind.ABSTRACTION)) {
      return now.is(Fact.MIXES)
          ? decision(
              Approach.MIXED, "only some modules have an abstraction", Goal.SAFETY, Goal.DEADLOCK)
          : decision(Approach.WRITTEN, "the composition attaches abstractions", Goal.SAFETY);
    }
    // Modules that the user chose go first. Otherwise liveness may as well start at once.
    boolean chosen = now.is(Fact.COMPOSITION) || now.is(Fact.MODE_ASKED);
    String reason = chosen ? "you chose modules or learning" : "the spec has no composition";
    return chosen || now.is(Fact.LIVENESS_BEYOND_ENGINE)
        ? decision(Approach.LEARNED, reason, Goal.SAFETY, Goal.DEADLOCK)
        : decision(Approach.LEARNED, reason, Goal.SAFETY, Goal.DEADLOCK, Goal.LIVENESS);
  }

  private Optional<String> obstacleToModules() {
    if (now.mode() == Mode.WHOLE) {
      return Optional.of("you asked for it");
    } else if (now.is(Fact.NOT_ANALYSED) || now.is(Fact.HAZARD)) {
      return Optional.of("the analysis cannot follow the spec");
    } else if (now.barred().contains(ReductionKind.REWRITING)) {
      return Optional.of("the rewritten spec gave no answer that stands");
    } else if (now.is(Fact.INDUCTIVE) && !now.is(Fact.COMPOSITION) && !now.is(Fact.MODE_ASKED)) {
      return Optional.of("Init assumes an invariant, and each module would list its states again");
    } else if (open.contains(Goal.POSTCONDITION)) {
      return Optional.of(POSTCONDITION);
    } else if (now.mode() == Mode.LEARNED && now.is(Fact.TLC_ASKED)) {
      return Optional.of(NO_LEARNING);
    } else if (now.is(Fact.CLUSTER) && now.mode() == Mode.LEARNED && !now.is(Fact.MODE_ASKED)) {
      return Optional.of("a cluster does not learn abstractions");
    }
    return Optional.of("TLC can run a spec with no composition only whole")
        .filter(any -> now.is(Fact.TLC_PREFERRED) && !now.is(Fact.COMPOSITION));
  }

  private Decision whole(String reason) {
    // TLC cannot check the safety in a temporal formula alone, so it gets that only if it is named.
    if (now.mode() != Mode.WHOLE
        && (now.is(Fact.TLC_ASKED)
            || now.is(Fact.EXPORTED)
            || (now.is(Fact.TLC_PREFERRED) && !now.is(Fact.TEMPORAL_SAFETY)))) {
      return safetyOnTlc(reason);
    }
    // Symmetry can hide a fair cycle, so liveness then needs a search of its own.
    // So it does beside a cluster, which takes only the rest.
    return now.is(Fact.SYMMETRY_DECLARED)
            || now.is(Fact.LIVENESS_BEYOND_ENGINE)
            || now.is(Fact.CLUSTER)
        ? decision(Approach.WHOLE, reason, Goal.SAFETY, Goal.POSTCONDITION, Goal.DEADLOCK)
        : decision(
            Approach.WHOLE, reason, Goal.SAFETY, Goal.POSTCONDITION, Goal.DEADLOCK, Goal.LIVENESS);
  }

  /** TLC checks liveness on one worker, so that comes later. */
  private Decision safetyOnTlc(String reason) {
    return now.is(Fact.EXPORTED)
        ? decision(Approach.TLC, reason, Goal.SAFETY, Goal.HISTORY)
        : decision(Approach.TLC, reason, Goal.SAFETY, Goal.HISTORY, Goal.DEADLOCK);
  }

  private Decision forDeadlockAndLiveness() {
    boolean liveness = open.contains(Goal.LIVENESS);
    if (now.is(Fact.BEYOND_ENGINE) || (liveness && now.is(Fact.LIVENESS_BEYOND_ENGINE))) {
      return rest(Approach.TLC, "our engine does not evaluate it");
    } else if (now.is(Fact.TLC_PREFERRED) && !now.is(Fact.EXPORTED) && now.mode() != Mode.WHOLE) {
      return rest(Approach.TLC, "you asked for TLC");
    } else if (liveness) {
      return rest(Approach.WHOLE, "no reduction preserves liveness");
    }
    return now.is(Fact.SPLIT) && obstacleToModules().isEmpty()
        ? rest(Approach.LEARNED, "the runs of written abstractions do not share their states")
        : rest(Approach.WHOLE, "there are no modules that could rule it out");
  }

  private Decision rest(Approach approach, String reason) {
    return decision(approach, reason, Goal.DEADLOCK, Goal.LIVENESS);
  }

  /** It takes on those of the goals that are open. */
  private Decision decision(Approach approach, String reason, Goal... goals) {
    return ImmutableDecision.of(approach, Sets.intersection(List.of(goals), open), reason);
  }
}
