package tla.ipa.core.internal.machine.cluster;

import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.Cluster;
import tla.ipa.core.internal.eval.HaltException;
import tla.ipa.core.internal.eval.store.OutOfRoomException;
import tla.ipa.core.internal.eval.value.Atoms;
import tla.ipa.core.internal.eval.value.EvaluationException;
import tla.ipa.core.internal.language.expr.UnsupportedSpecException;
import tla.ipa.core.internal.obligation.ImmutableRunOutcome;
import tla.ipa.core.internal.obligation.Obligation;
import tla.ipa.core.internal.obligation.ReductionKind;
import tla.ipa.core.internal.obligation.RunOutcome;
import tla.ipa.core.internal.search.Failures;
import tla.ipa.core.internal.search.ImmutableCounts;
import tla.ipa.core.internal.search.ImmutableLimits;
import tla.ipa.core.internal.search.Shared;
import tla.ipa.core.internal.search.Work;
import tla.ipa.core.internal.search.sample.InitSampling;
import tla.ipa.core.internal.search.space.OutsideQueue;
import tla.ipa.core.internal.search.space.Space;
import tla.ipa.core.internal.search.step.Behaviour;
import tla.ipa.core.internal.search.wire.AnswerText;
import tla.ipa.core.internal.search.wire.PlanReader;

/**
 * Has the cluster make one level after the other, as {@link LevelExchange} says. It holds no states
 * but those of a trace, or of the audit.
 */
final class LevelDriver implements AutoCloseable {
  /** Says that the search must start anew, with less trust in the symmetry. */
  static final class RestartException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    final BitSet broken;

    RestartException(BitSet broken) {
      this.broken = broken;
    }
  }

  /** A task holds about so many successors at most. */
  private static final int MOST_OFFERED = 400_000;

  /** So much time is worth a task, however few the states. */
  private static final double TASK_NANOS = 1e8;

  private static final int MOST_ATTEMPTS = 8;
  private static final long HEAP_BYTES = 256L << 20;

  private final LevelSearch search;
  private final List<Level> levels;
  private final BitSet broken;
  private final Shared shared;
  private final Obligation run;
  private final Atoms atoms;
  private final DriverService service;
  private int namesSaved;

  LevelDriver(LevelSearch search, BitSet broken, Path scratch) {
    this.search = search;
    this.broken = broken;
    levels = search.levels;
    // It reads the plan as the tasks do, so that all start with the same names.
    shared =
        new Shared(
            PlanReader.read(search.text.meaning(), search.text.positions()),
            ImmutableLimits.builder().workers(1).heapBytes(HEAP_BYTES).folder(scratch).build(),
            search.stop);
    run = shared.plan.runs().get(0);
    atoms = shared.values.atoms;
    levels.forEach(level -> level.names.forEach(atoms::adopt));
    namesSaved = levels.isEmpty() ? 0 : atoms.count();
    service = new DriverService(List.of(search.text), search.stop);
    service.on(
        DriverService.NAMES,
        asked -> {
          asked.subList(1, asked.size()).forEach(atoms::adopt);
          return atoms.textsAfter(Integer.parseInt(asked.get(0))).toArray(new String[0]);
        });
  }

  RunOutcome outcome() {
    RunOutcome outcome;
    try {
      outcome = answer();
    } catch (UnsupportedSpecException
        | StackOverflowError
        | HaltException
        | EvaluationException
        | OutOfRoomException e) {
      outcome = Failures.ofAbort(e);
    }
    return ImmutableRunOutcome.copyOf(outcome)
        .withRun(run.name())
        .withAsWritten(true)
        .withPrinted(shared.printed())
        .withWarnings(shared.warnings());
  }

  private RunOutcome answer() {
    Behaviour behaviour = new Behaviour(shared, run);
    Optional<RunOutcome> end = behaviour.begin();
    if (end.isPresent()) {
      return end.get();
    }
    RunSpace own;
    try {
      own = new RunSpace(shared, broken);
    } catch (EvaluationException e) {
      return behaviour.failureAtStart(e);
    }
    end = levels.isEmpty() ? InitSampling.answer(shared, run) : Optional.empty();
    if (end.isPresent()) {
      return end.get();
    }
    int slots = search.cluster.slots(service);
    int owners = levels.isEmpty() ? slots : levels.get(0).owners;
    LevelExchange.Setup setup =
        new LevelExchange.Setup(service.job, search.files, broken, owners, slots);
    search.files.write(LevelExchange.MARK, new byte[0]);
    OutsideQueue counter = new OutsideQueue(own.space);
    levels.forEach(level -> count(level, counter));
    while (end.isEmpty() && (levels.isEmpty() || last().states() > 0)) {
      tell(own, levels);
      end = advance(setup, own, counter);
    }
    if (end.isPresent()) {
      return end.get();
    }
    tell(own, levels);
    return levels.get(0).states() == 0
        ? RunOutcome.of(RunOutcome.Kind.NO_INITIAL_STATE).build()
        : proof(setup, own);
  }

  private Level last() {
    return levels.get(levels.size() - 1);
  }

  private void count(Level level, OutsideQueue counter) {
    counter.count(level.taken, level.found);
    level.printed.forEach(shared::print);
    level.warnings.forEach(shared::warn);
  }

  private void tell(RunSpace own, List<Level> known) {
    search.tell(
        Map.of(
            run.name(),
            ImmutableCounts.copyOf(own.space.countsByAction())
                .withStates(known.stream().mapToLong(Level::states).sum())
                .withQueued(known.isEmpty() ? 0 : known.get(known.size() - 1).states())
                .withDepth((int) known.stream().filter(level -> !level.parts.isEmpty()).count())));
  }

  /** Makes the next level, unless the search ends on the way. */
  private Optional<RunOutcome> advance(
      LevelExchange.Setup setup, RunSpace own, OutsideQueue counter) {
    long begun = System.nanoTime();
    Level level = new Level();
    List<Admission> results = exchange(setup, senders(), null, level);
    for (Admission result : results) {
      if (result.expansion.broken != null) {
        throw new RestartException(result.expansion.broken);
      }
      level.add(result);
    }
    count(level, counter);
    for (Admission result : results) {
      Optional<RunOutcome> end = endOf(result, own);
      if (end.isPresent()) {
        tell(own, Stream.concat(levels.stream(), Stream.of(level)).collect(Collectors.toList()));
        return end;
      }
    }
    level.before = levels.isEmpty() ? 0 : last().attempt;
    level.owners = setup.owners;
    level.broken = broken.toLongArray();
    // Those of a search that cannot be resumed may hold the environment, with its secrets.
    level.names = search.lasting ? atoms.textsAfter(namesSaved) : List.of();
    namesSaved += level.names.size();
    level.save(search.files, levels.size() + 1);
    levels.add(level);
    search.costs.add(results, System.nanoTime() - begun);
    return Optional.empty();
  }

  /** Whole waves of tasks, if there is work enough. */
  private int senders() {
    if (levels.isEmpty()) {
      return 1;
    }
    int slots = search.cluster.slots(service);
    long states = last().states();
    // It goes by what the level before has cost for each state.
    double growth =
        levels.size() < 2 ? 1 : (double) states / levels.get(levels.size() - 2).states();
    long waves = (long) Math.ceil(Math.max(states, growth * last().offered) / MOST_OFFERED / slots);
    double worthwhile =
        Math.max(states / search.cluster.leastStatesForTask(), growth * last().nanos / TASK_NANOS);
    return (int) Math.max(1, Math.min(Math.min(waves * slots, states), worthwhile));
  }

  /** It notes in the level which attempt has given the results. */
  private List<Admission> exchange(
      LevelExchange.Setup setup, int senders, @Nullable KeyList given, Level level) {
    for (int attempts = 0; attempts < MOST_ATTEMPTS; attempts++) {
      LevelExchange work = new LevelExchange(setup, levels, senders, atoms.count(), given);
      List<Admission> results = search.cluster.exchange(work, service);
      if (results.stream().allMatch(result -> result.consistent)) {
        level.attempt = work.attempt;
        return results;
      }
      search.files.delete(LevelExchange.folderOf(work.attempt));
    }
    throw new Cluster.StoppedException("The cluster lost tasks in each attempt at a level.");
  }

  private Optional<RunOutcome> endOf(Admission result, RunSpace own) {
    Expansion.Finding finding = result.expansion.finding;
    String abort = result.expansion.abort;
    if (abort != null) {
      RunOutcome cause = AnswerText.read(abort).outcome().orElseThrow();
      return Optional.of(levels.isEmpty() ? causeAtStart(cause) : cause);
    } else if (finding == null) {
      return Optional.empty();
    } else if (result.findingLost) {
      throw new LevelSearch.OrderException();
    }
    RunOutcome outcome = follow(finding);
    // The way to a failure may lead through an image that the spec does not reach.
    Optional<BitSet> plainer = own.withoutOverreach();
    if (outcome.kind() == RunOutcome.Kind.UNSUPPORTED && plainer.isPresent()) {
      throw new RestartException(plainer.get());
    }
    return Optional.of(outcome);
  }

  /** A task does not tell an error in Init from what is left to TLC. A second evaluation does. */
  private RunOutcome causeAtStart(RunOutcome told) {
    return told.kind() == RunOutcome.Kind.UNSUPPORTED
        ? new Behaviour(shared, run).failureAtStart(EvaluationException.unsupported(told.message()))
        : told;
  }

  private RunOutcome follow(Expansion.Finding finding) {
    List<int[]> way = new ArrayList<>();
    List<Integer> steps = new ArrayList<>();
    long[] parent = {finding.parent};
    Consumer<BlockReader> prepend =
        reader -> {
          way.add(0, reader.state(shared.values, new int[run.variables().size()]));
          // A reordered space has each action twice.
          steps.add(0, reader.step() < 0 ? -1 : reader.step() % run.steps().size());
          parent[0] = reader.parent();
        };
    for (byte[] block : finding.last) {
      BlockReader reader = new BlockReader(ByteBuffer.wrap(block));
      reader.next();
      prepend.accept(reader);
    }
    for (int depth = levels.size() - 1; depth >= 0; depth--) {
      Level.forEach(
          levels.get(depth).parts,
          search.files,
          parent[0],
          parent[0] + 1,
          reader -> {
            prepend.accept(reader);
            return false;
          });
    }
    return new Behaviour(shared, run).follow(way, steps, finding.ending::on);
  }

  /** A VIEW is the model's word, and so is a symmetry that is trusted. Any other is audited. */
  private RunOutcome proof(LevelExchange.Setup setup, RunSpace own) {
    ImmutableRunOutcome proof =
        RunOutcome.of(RunOutcome.Kind.PASSED)
            .proved(shared.plan.goals())
            .neverFired(Space.neverFired(List.of(own.space)))
            .addObserved(Set.of())
            .build();
    if (own.space.symmetry.isNone() || run.view().isPresent() || shared.plan.trustsSymmetry()) {
      return proof;
    }
    KeyList audited = new KeyList(setup.owners);
    RunOutcome report = own.audit(audited, own.space.counts().generated() * Work.STEP);
    if (report.kind() != RunOutcome.Kind.PASSED) {
      return report;
    }
    return exchange(setup, 1, audited, new Level()).get(0).won > 0
        ? RunOutcome.of(RunOutcome.Kind.VOID).culprit(ReductionKind.SYMMETRY).build()
        : proof.withAuditedStates(report.auditedStates());
  }

  @Override
  public void close() {
    RunSpace.close(shared);
  }
}
