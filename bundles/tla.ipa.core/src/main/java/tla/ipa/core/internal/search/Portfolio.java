package tla.ipa.core.internal.search;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.internal.eval.store.SnapshotReader;
import tla.ipa.core.internal.eval.store.SnapshotWriter;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.language.expr.Sets;
import tla.ipa.core.internal.obligation.Goal;
import tla.ipa.core.internal.obligation.ImmutableRunOutcome;
import tla.ipa.core.internal.obligation.RunOutcome;
import tla.ipa.core.internal.search.audit.Audit;
import tla.ipa.core.internal.search.sample.InitSampling;
import tla.ipa.core.internal.search.whole.WholeSearch;

/**
 * Shares the {@link Work} of a search among its strategies until every goal is proved or one has
 * failed. A proof by a reduction counts only after its audit.
 */
final class Portfolio implements Checkpoint.Content {
  /** The whole spec is searched this far after a proof, to tell which actions never fire. */
  private static final int SMALL_SPEC = 10_000;

  /** Liveness needs the whole spec anyway, so a quicker proof of safety only gives earlier news. */
  private static final int STATES_FOR_LIVENESS_ALONE = 500_000;

  private static final double WEIGHT_BESIDE_LIVENESS = 0.15;

  /** What a round costs that evaluates next to nothing. */
  private static final long WORK_FOR_A_TURN = Work.MILLISECOND / 100;

  /** A strategy, and how it has fared. */
  private final class Member implements Standing {
    final Strategy strategy;
    long work;
    volatile boolean shown;
    volatile boolean passed;

    Member(Strategy strategy) {
      this.strategy = strategy;
    }

    void charge(long amount) {
      work += amount;
      optionalShare.add(strategy.role(), amount);
    }

    @Override
    public Counts whole() {
      return whole == null ? ImmutableCounts.of(0, 0, 0) : whole.space.counts();
    }

    @Override
    public long ownWork() {
      return work;
    }

    @Override
    public long workOfOthers() {
      return allWork() - work;
    }

    @Override
    public List<Counts> otherSearches() {
      return members.stream()
          .filter(other -> other != this)
          .map(other -> Counts.sum(other.strategy.counts().values()))
          .filter(counts -> counts.queued() > 0)
          .collect(Collectors.toList());
    }
  }

  /** A proof that counts once its audit has found nothing. */
  private static final class PendingProof {
    final Member prover;
    final RunOutcome outcome;
    final Audit audit;

    PendingProof(Member prover, RunOutcome outcome, Audit audit) {
      this.prover = prover;
      this.outcome = outcome;
      this.audit = audit;
    }
  }

  private final Shared shared;
  private final List<Member> members;
  private final OptionalShare optionalShare = new OptionalShare();

  /** The first strategy, against which the others are weighed, if it searches the whole spec. */
  private final @Nullable WholeSearch whole;

  private volatile Set<Goal> open;
  private @Nullable RunOutcome proof;
  private @Nullable PendingProof pending;

  Portfolio(Shared shared, List<Strategy> strategies) {
    this.shared = shared;
    open = shared.plan.goals();
    members = Exprs.map(strategies, Member::new);
    whole = strategies.get(0) instanceof WholeSearch ? (WholeSearch) strategies.get(0) : null;
  }

  private long allWork() {
    return members.stream().mapToLong(member -> member.work).sum();
  }

  /**
   * Initial states that are too many to list are sampled first. If that gives an answer, no
   * strategy has any states, so it must neither advance nor be saved.
   */
  Optional<RunOutcome> start() {
    Optional<RunOutcome> sampled =
        shared.plan.written().flatMap(spec -> InitSampling.answer(shared, spec));
    if (sampled.isEmpty()) {
      members.forEach(member -> member.strategy.start());
    }
    return sampled;
  }

  /** Any thread may ask. */
  Set<Goal> proved() {
    return Sets.difference(shared.plan.goals(), open);
  }

  /** What stands if the search cannot go on: the first proof, with all the goals proved so far. */
  Optional<RunOutcome> proofSoFar() {
    return proof != null
        ? Optional.of(ImmutableRunOutcome.copyOf(proof).withProved(proved()))
        : Optional.ofNullable(whole).flatMap(WholeSearch::proofWithoutLiveness);
  }

  /** By the name of the run. A search that has had no turn shows none, unless it is alone. */
  Map<String, Counts> counts() {
    Map<String, Counts> all = new LinkedHashMap<>();
    members.stream()
        .filter(member -> member.strategy.isListedFirst())
        .forEach(member -> all.putAll(member.strategy.counts()));
    for (Member member : members) {
      if (member.shown || member.strategy.isListedFirst() || all.isEmpty()) {
        member
            .strategy
            .counts()
            .forEach(
                (name, own) ->
                    all.put(name, ImmutableCounts.copyOf(own).withPassed(member.passed)));
      }
    }
    return all;
  }

  /** Does one round, and gives the answer if there is one then. */
  Optional<RunOutcome> advance(long deadline) {
    if (pending != null) {
      return audit(pending, deadline);
    } else if (proof != null && open.isEmpty()) {
      return complete(proof, deadline);
    }
    long length = deadline - shared.work.done();
    Member member = whoseTurn();
    member.shown = true;
    long start = shared.work.done();
    Optional<RunOutcome> answer = member.strategy.advance(start + length);
    shared.spend(WORK_FOR_A_TURN);
    member.charge(shared.work.done() - start);
    if (answer.isEmpty() || answer.get().kind() != RunOutcome.Kind.PASSED) {
      return answer.map(this::annotated);
    }
    List<ReducedRun> reduced = member.strategy.toAudit();
    if (reduced.isEmpty() || shared.plan.written().isEmpty()) {
      accept(member, answer.get());
    } else {
      pending = new PendingProof(member, answer.get(), new Audit(shared, reduced, allWork()));
    }
    return Optional.empty();
  }

  /** The one that is furthest behind its weight; of equals, the first. */
  private Member whoseTurn() {
    for (Member member : members) {
      long work = member.strategy.takeOwnWork();
      shared.spend(work);
      member.charge(work);
    }
    Member next = members.get(0);
    double least = Double.POSITIVE_INFINITY;
    for (Member member : members) {
      double weight = weight(member);
      if (weight > 0 && (member.work + 1) / weight < least) {
        least = (member.work + 1) / weight;
        next = member;
      }
    }
    return next;
  }

  private double weight(Member member) {
    if (member.passed
        || !member.strategy.serves(open)
        || !optionalShare.allowsMore(member.strategy.role())) {
      return 0;
    }
    double weight = member.strategy.weight(member);
    if (member.strategy == whole || !open.contains(Goal.LIVENESS)) {
      return weight;
    }
    return member.whole().states() < STATES_FOR_LIVENESS_ALONE
        ? 0
        : Math.min(weight, WEIGHT_BESIDE_LIVENESS);
  }

  private Optional<RunOutcome> audit(PendingProof audited, long deadline) {
    RunOutcome report = audited.audit.advance(deadline).orElse(null);
    if (report == null) {
      return Optional.empty();
    }
    pending = null;
    if (report.kind() == RunOutcome.Kind.DEADLOCK
        && !audited.outcome.proved().contains(Goal.DEADLOCK)) {
      // The proof had left deadlock open, so it has missed nothing.
      return Optional.of(ImmutableRunOutcome.copyOf(report).withAuditedStates(0));
    } else if (report.kind() != RunOutcome.Kind.PASSED) {
      return Optional.of(report);
    }
    accept(
        audited.prover,
        ImmutableRunOutcome.copyOf(audited.outcome).withAuditedStates(report.auditedStates()));
    return Optional.empty();
  }

  /** The first proof is the one that is reported. */
  private void accept(Member member, RunOutcome outcome) {
    member.passed = true;
    proof = proof == null ? annotated(outcome) : proof;
    open = Sets.difference(open, outcome.proved());
  }

  private RunOutcome annotated(RunOutcome answer) {
    RunOutcome outcome = answer;
    for (Member member : members) {
      outcome = member.strategy.annotate(outcome);
    }
    return outcome;
  }

  /** An action may have fired only on learned edges, which a small whole spec shows. */
  private Optional<RunOutcome> complete(RunOutcome first, long deadline) {
    ImmutableRunOutcome result = ImmutableRunOutcome.copyOf(first).withProved(proved());
    if (whole == null) {
      return Optional.of(result);
    } else if (members.get(0).passed || (whole.space.isSettled() && !whole.space.anyViolation)) {
      return Optional.of(result.withNeverFired(whole.neverFired()));
    } else if (whole.space.counts().states() >= SMALL_SPEC || whole.neverFired().isEmpty()) {
      return Optional.of(result);
    }
    return whole.advance(deadline).filter(end -> end.kind() != RunOutcome.Kind.PASSED);
  }

  /** A strategy that had passed does so again at its first turn. */
  @Override
  public void save(SnapshotWriter out) throws IOException {
    for (Member member : members) {
      out.writeLong(member.passed ? 0 : member.work);
      member.strategy.save(out);
    }
  }

  @Override
  public void load(SnapshotReader in) throws IOException {
    for (Member member : members) {
      member.charge(in.readLong());
      member.shown |= member.work > 0;
      member.strategy.load(in);
    }
  }
}
