package tla.ipa.core.internal.check;

import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.CheckResult;
import tla.ipa.core.Failure;
import tla.ipa.core.Verdict;
import tla.ipa.core.internal.api.ImmutableCheckResult;
import tla.ipa.core.internal.api.Problems;
import tla.ipa.core.internal.check.plan.Approach;
import tla.ipa.core.internal.check.plan.Decision;
import tla.ipa.core.internal.check.plan.Planner;
import tla.ipa.core.internal.check.plan.Situation;
import tla.ipa.core.internal.check.plan.Situation.Fact;
import tla.ipa.core.internal.language.expr.Sets;
import tla.ipa.core.internal.obligation.Goal;
import tla.ipa.core.internal.obligation.ReductionKind;
import tla.ipa.core.internal.report.words.PlanWords;

/** Runs what the planner chooses until no goal is open, or one has failed. */
final class Course {
  private final Session session;
  private final Ledger ledger;
  private final Approaches approaches;
  private Situation now;

  /** That of safety. It says how the spec was checked. */
  private @Nullable CheckResult proof;

  /** A false postcondition, which is the answer if all else holds. */
  private @Nullable CheckResult heldBack;

  Course(Session session, Ledger ledger, Approaches approaches, Situation start) {
    this.session = session;
    this.ledger = ledger;
    this.approaches = approaches;
    now = start;
  }

  CheckResult run() {
    while (!ledger.open().isEmpty()) {
      Decision decision = Planner.next(ledger.open(), now);
      explain(decision);
      CheckResult result = answerOf(decision).orElse(null);
      if (result != null && comesLast(result) && !decision.goals().containsAll(ledger.open())) {
        heldBack = result;
        ledger.prove(Sets.difference(decision.goals(), Set.of(Goal.POSTCONDITION)));
        ledger.giveUp(Set.of(Goal.POSTCONDITION));
      } else if (result != null && result.verdict() != Verdict.PROVED) {
        return proof == null ? result : ImmutableCheckResult.copyOf(result).withMode(proof.mode());
      }
      proof = proof == null ? result : proof;
    }
    return heldBack != null ? heldBack : Objects.requireNonNull(proof);
  }

  /** TLC tells of a false property first, and a postcondition may be about its trace. */
  private boolean comesLast(CheckResult result) {
    return session.settings().asTlc()
        && result
            .failure()
            .filter(failure -> failure.trace().isEmpty())
            .flatMap(Failure::kind)
            .filter(
                Set.of(Failure.Kind.POSTCONDITION, Failure.Kind.UNDEFINED_POSTCONDITION)::contains)
            .isPresent();
  }

  private void explain(Decision decision) {
    if (decision.ground().isNotable()) {
      session.add(Problems.note(null, PlanWords.whyNoModules(decision.ground())));
    }
    if (session.settings().explains()) {
      session.say(PlanWords.of(decision));
    }
  }

  /** With none, the situation or the ledger has changed, so that the next decision is another. */
  private Optional<CheckResult> answerOf(Decision decision) {
    Set<Goal> before = ledger.open();
    try {
      Optional<CheckResult> result = approaches.run(decision, now);
      if (result.isEmpty() && decision.approach() == Approach.MIXED) {
        now = now.without(Fact.MIXES);
      } else if (result.isEmpty()) {
        ledger.giveUp(decision.goals());
      }
      return result;
    } catch (LeftToTlcException e) {
      session.add(e.note());
      // It may be only the liveness that is beyond our engine.
      now =
          now.with(
              decision.goals().contains(Goal.LIVENESS)
                  ? Fact.LIVENESS_BEYOND_ENGINE
                  : Fact.BEYOND_ENGINE);
      ledger.reopen(Sets.difference(before, e.proved()));
      return e.proof();
    } catch (VoidResultException e) {
      session.add(e.problem());
      now = now.barring(now.barred().contains(e.culprit()) ? ReductionKind.REWRITING : e.culprit());
    }
    ledger.reopen(before);
    return Optional.empty();
  }
}
