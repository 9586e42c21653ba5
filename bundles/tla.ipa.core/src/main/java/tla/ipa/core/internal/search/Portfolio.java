package tla.ipa.core.internal.search;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.internal.eval.store.SnapshotReader;
import tla.ipa.core.internal.eval.store.SnapshotWriter;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.language.expr.Sets;
import tla.ipa.core.internal.obligation.Goal;
import tla.ipa.core.internal.obligation.ImmutableRunOutcome;
import tla.ipa.core.internal.obligation.RunOutcome;
import tla.ipa.core.internal.obligation.SearchPlan;
import tla.ipa.core.internal.search.audit.Audit;
import tla.ipa.core.internal.search.hunt.Hunt;
import tla.ipa.core.internal.search.modules.Learner;
import tla.ipa.core.internal.search.sample.InitSampling;
import tla.ipa.core.internal.search.whole.WholeSearch;

/**
 * Shares the time of a search among its strategies until every goal is proved or one has failed. A
 * proof by a reduction counts only after its audit.
 */
final class Portfolio implements Checkpoint.Content {
  /** The whole spec is searched this far after a proof, to tell which actions never fire. */
  private static final int SMALL_SPEC = 10_000;

  /** Liveness needs the whole spec anyway, so a quicker proof of safety only gives earlier news. */
  private static final int STATES_FOR_LIVENESS_ALONE = 500_000;

  private static final double WEIGHT_BESIDE_LIVENESS = 0.15;

  /** A strategy, and how it has fared. */
  private static final class Member {
    final Strategy strategy;
    long nanos;
    volatile boolean shown;
    volatile boolean passed;

    Member(Strategy strategy) {
      this.strategy = strategy;
    }
  }

  private final Shared shared;
  private final List<Member> members = new ArrayList<>();
  private final Learner learner;

  /** The search of the whole spec against which the others are weighed, if the plan has one. */
  private final @Nullable WholeSearch whole;

  private volatile Set<Goal> open;
  private @Nullable RunOutcome proof;
  private Optional<RunOutcome> sampled = Optional.empty();

  /** The audit that is under way, and what follows if it finds nothing. */
  private @Nullable Audit audit;

  private Consumer<RunOutcome> afterAudit = report -> {};
  private Set<Goal> underAudit = Set.of();

  Portfolio(Shared shared) {
    this.shared = shared;
    SearchPlan plan = shared.plan;
    open = plan.goals();
    List<WholeSearch> searches = Exprs.map(plan.lone(), run -> new WholeSearch(shared, run));
    whole = searches.isEmpty() ? null : searches.get(0);
    learner = new Learner(shared);
    searches.forEach(search -> members.add(new Member(search)));
    members.add(new Member(learner));
    members.get(members.size() - 1).shown = true;
    plan.hunting()
        .map(hunting -> new Hunt(shared, hunting, () -> learner.counts().values(), this::nanos))
        .ifPresent(hunt -> members.add(new Member(hunt)));
  }

  private long nanos() {
    return members.stream().mapToLong(member -> member.nanos).sum();
  }

  /** Initial states that are too many to list are sampled first. */
  void start() {
    sampled = shared.plan.written().flatMap(spec -> InitSampling.answer(shared, spec));
    if (sampled.isEmpty()) {
      members.forEach(member -> member.strategy.start());
    }
  }

  /** Any thread may ask. */
  Set<Goal> proved() {
    return Sets.difference(shared.plan.goals(), open);
  }

  /** By the name of the run. A search that has had no turn shows none, unless it is alone. */
  Map<String, Counts> counts() {
    Map<String, Counts> all = new LinkedHashMap<>(learner.counts());
    for (Member member : members) {
      if (member.shown || all.isEmpty()) {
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
    if (sampled.isPresent()) {
      return sampled;
    } else if (audit != null) {
      return audit.advance(deadline).flatMap(this::endAudit);
    } else if (proof != null && open.isEmpty()) {
      return complete(proof, deadline);
    }
    Member member = whoseTurn();
    member.shown = true;
    long start = System.nanoTime();
    Optional<RunOutcome> answer = member.strategy.advance(deadline);
    member.nanos += Math.max(1, System.nanoTime() - start);
    if (answer.isEmpty() || answer.get().kind() != RunOutcome.Kind.PASSED) {
      return answer.map(learner::withNotes);
    }
    List<ReducedRun> reduced = member.strategy.toAudit();
    if (reduced.isEmpty() || shared.plan.written().isEmpty()) {
      accept(member, answer.get());
    } else {
      audit = new Audit(shared, reduced, nanos());
      underAudit = answer.get().proved();
      afterAudit =
          report ->
              accept(
                  member,
                  ImmutableRunOutcome.copyOf(answer.get())
                      .withAuditedStates(report.auditedStates()));
    }
    return Optional.empty();
  }

  /** The one that is furthest behind its weight; of equals, the first. */
  private Member whoseTurn() {
    Counts reference = whole == null ? ImmutableCounts.of(0, 0, 0) : whole.space.counts();
    Member next = members.get(0);
    double least = Double.POSITIVE_INFINITY;
    for (Member member : members) {
      member.nanos += member.strategy.takeBackgroundNanos();
      double weight =
          member.passed || !member.strategy.serves(open) ? 0 : weight(member, reference);
      if (weight > 0 && (member.nanos + 1) / weight < least) {
        least = (member.nanos + 1) / weight;
        next = member;
      }
    }
    return next;
  }

  private double weight(Member member, Counts reference) {
    double weight = member.strategy.weight(reference, member.nanos);
    if (member.strategy == whole || !open.contains(Goal.LIVENESS)) {
      return weight;
    }
    return reference.states() < STATES_FOR_LIVENESS_ALONE
        ? 0
        : Math.min(weight, WEIGHT_BESIDE_LIVENESS);
  }

  private Optional<RunOutcome> endAudit(RunOutcome report) {
    audit = null;
    if (report.kind() == RunOutcome.Kind.DEADLOCK && !underAudit.contains(Goal.DEADLOCK)) {
      // The proof had left deadlock open, so it has missed nothing.
      return Optional.of(ImmutableRunOutcome.copyOf(report).withAuditedStates(0));
    } else if (report.kind() != RunOutcome.Kind.PASSED) {
      return Optional.of(report);
    }
    afterAudit.accept(report);
    return Optional.empty();
  }

  /** The first proof is the one that is reported. */
  private void accept(Member member, RunOutcome outcome) {
    member.passed = true;
    proof = proof == null ? learner.withNotes(outcome) : proof;
    open = Sets.difference(open, outcome.proved());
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
      out.writeLong(member.passed ? 0 : member.nanos);
      member.strategy.save(out);
    }
  }

  @Override
  public void load(SnapshotReader in) throws IOException {
    for (Member member : members) {
      member.nanos = in.readLong();
      member.shown |= member.nanos > 0;
      member.strategy.load(in);
    }
  }
}
