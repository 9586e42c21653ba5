package tla.ipa.core.internal.search.learn;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import tla.ipa.core.internal.eval.store.SnapshotReader;
import tla.ipa.core.internal.eval.store.SnapshotWriter;
import tla.ipa.core.internal.obligation.Goal;
import tla.ipa.core.internal.obligation.RunOutcome;
import tla.ipa.core.internal.search.Counts;
import tla.ipa.core.internal.search.ReducedRun;
import tla.ipa.core.internal.search.Shared;
import tla.ipa.core.internal.search.Standing;
import tla.ipa.core.internal.search.Strategy;
import tla.ipa.core.internal.search.replay.Replays;
import tla.ipa.core.internal.search.space.LoneSpace;

/** Searches the modules of a plan that gives their runs. A false alarm ends it, in SPURIOUS. */
public final class FixedModules implements Strategy {
  private final Shared shared;
  private final Attempt attempt;

  public FixedModules(Shared shared) {
    this.shared = shared;
    attempt =
        new Attempt(
            shared,
            shared.plan,
            LoneSpace::new,
            shared.plan.goals(),
            () -> Replays.compiledSpec(shared));
  }

  @Override
  public boolean serves(Set<Goal> open) {
    return Attempt.serves(shared.plan, open);
  }

  @Override
  public void start() {
    attempt.start();
  }

  @Override
  public double weight(Standing standing) {
    return LearnerShare.ofGiven(
        attempt.total(), standing.whole(), standing.ownWork(), attempt.isReplaying());
  }

  @Override
  public Optional<RunOutcome> advance(long deadline) {
    return attempt.advance(deadline, Attempt.REPLAY_STATES);
  }

  @Override
  public Map<String, Counts> counts() {
    return attempt.counts();
  }

  @Override
  public List<ReducedRun> toAudit() {
    return attempt.toAudit();
  }

  @Override
  public boolean isListedFirst() {
    return true;
  }

  @Override
  public void save(SnapshotWriter out) throws IOException {
    attempt.save(out);
  }

  @Override
  public void load(SnapshotReader in) throws IOException {
    attempt.load(in);
  }
}
