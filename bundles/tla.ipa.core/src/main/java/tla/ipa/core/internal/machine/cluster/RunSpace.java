package tla.ipa.core.internal.machine.cluster;

import java.io.IOException;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.Cluster;
import tla.ipa.core.internal.eval.value.SymmetryWatch;
import tla.ipa.core.internal.language.spec.Condition;
import tla.ipa.core.internal.obligation.Obligation;
import tla.ipa.core.internal.obligation.ReductionKind;
import tla.ipa.core.internal.obligation.RunOutcome;
import tla.ipa.core.internal.search.ReducedRun;
import tla.ipa.core.internal.search.Shared;
import tla.ipa.core.internal.search.Work;
import tla.ipa.core.internal.search.audit.Audit;
import tla.ipa.core.internal.search.space.LoneSpace;
import tla.ipa.core.internal.search.step.Counterexample;
import tla.ipa.core.internal.search.symmetry.Asymmetry;
import tla.ipa.core.internal.search.symmetry.ContentKey;
import tla.ipa.core.internal.search.symmetry.ReorderedSpace;

/** The space of a plan's one run, as the driver and each task make it. */
final class RunSpace {
  final LoneSpace space;
  private final Shared shared;

  /** Null unless the run has a symmetry that may be broken. */
  private final @Nullable Asymmetry asymmetry;

  RunSpace(Shared shared, BitSet broken) {
    this.shared = shared;
    Obligation run = shared.plan.runs().get(0);
    Asymmetry unbroken = Asymmetry.of(shared, run);
    asymmetry = unbroken == null ? null : unbroken.with(broken);
    space = asymmetry == null ? new LoneSpace(shared, run) : asymmetry.newSpace();
  }

  ContentKey newKey() {
    return new ContentKey(
        shared.values, space.symmetry, space.view, space.run.evaluator.newEvaluation(10));
  }

  /**
   * If the work sees the symmetry broken, it ends, and this gives all that is known to break it.
   */
  Optional<BitSet> watched(Runnable work) {
    try {
      if (space instanceof ReorderedSpace) {
        ((ReorderedSpace) space).watched(work);
      } else {
        work.run();
      }
      return Optional.empty();
    } catch (SymmetryWatch.BrokenException e) {
      return Optional.of(Objects.requireNonNull(asymmetry).after(e).broken());
    }
  }

  /** If a failure may be one that the spec lacks, what makes a search do without the symmetry. */
  Optional<BitSet> withoutOverreach() {
    return space instanceof ReorderedSpace && ((ReorderedSpace) space).overreaches()
        ? Optional.of(Objects.requireNonNull(asymmetry).total().broken())
        : Optional.empty();
  }

  /** A deadlock or a violation, whichever comes after the earlier state. */
  Optional<Counterexample> firstFailure() {
    Counterexample dead = shared.plan.seeksDeadlock() ? space.firstIdle() : null;
    return space
        .shortestViolation()
        .filter(way -> dead == null || way.parent <= dead.parent)
        .or(() -> Optional.ofNullable(dead));
  }

  /**
   * Audits a proof that took so much work, and adds the keys that the proof must have to the list.
   */
  RunOutcome audit(KeyList keys, long proofWork) {
    ContentKey key = newKey();
    ReducedRun noted =
        new ReducedRun() {
          @Override
          public Obligation obligation() {
            return space.run.obligation;
          }

          @Override
          public ReductionKind reduction() {
            return ReductionKind.SYMMETRY;
          }

          @Override
          public boolean lacks(int[] state) {
            key.set(state);
            keys.add(key);
            return false;
          }
        };
    Audit audit = new Audit(shared, List.of(noted), proofWork);
    Optional<RunOutcome> report = Optional.empty();
    while (report.isEmpty() && !shared.mustStop()) {
      report = audit.advance(shared.work.done() + Work.MILLISECOND);
    }
    return report.orElseThrow(() -> new Cluster.StoppedException("The search was stopped."));
  }

  /**
   * Whether the failure may be in an invariant that tells apart two states with one key. One
   * machine tests only the first of them.
   */
  boolean countsOnlyIfFirst(Counterexample end) {
    Obligation run = space.run.obligation;
    int property = space.propertyBrokenAt(end);
    return (run.view().isPresent() || run.isImpure() || !space.symmetry.isNone())
        && (property < 0 || run.properties().get(property).kind() == Condition.Kind.STATE);
  }

  static void close(Shared shared) {
    shared.workers.close();
    try {
      shared.memory.close();
    } catch (IOException e) {
      // Nothing will read its files again.
    }
  }
}
