package tla.ipa.core.internal.machine.cluster;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import tla.ipa.core.internal.eval.batch.Batch;
import tla.ipa.core.internal.eval.value.Atoms;
import tla.ipa.core.internal.input.system.Folders;
import tla.ipa.core.internal.search.ImmutableLimits;
import tla.ipa.core.internal.search.Limits;
import tla.ipa.core.internal.search.Shared;
import tla.ipa.core.internal.search.space.OutsideQueue;
import tla.ipa.core.internal.search.space.StateStore;
import tla.ipa.core.internal.search.step.Counterexample;
import tla.ipa.core.internal.search.symmetry.ContentKey;

/**
 * One task's evaluator, which an executor keeps for the next. It is an ordinary space, and so
 * offers no state twice. That is right only while it goes forward: what it leaves out must have
 * been offered on a level that is complete, or by an earlier task of this one.
 */
final class Expander {
  /** So many states are expanded between two looks at what has come of them. */
  private static final int ROUND = 16 * Batch.LANES;

  private final Path scratch;
  private final Shared shared;
  private final RunSpace run;
  private final OutsideQueue queue;
  private final ContentKey key;
  private final int[][] batch;
  private DriverLink driver;
  private int waiting;
  private long next;
  private int printedBefore;
  private long attempt;
  private int sender;

  /** It compiles the plan. */
  Expander(DriverLink first, BitSet broken) {
    driver = first;
    scratch = first.scratch();
    Limits limits =
        ImmutableLimits.builder()
            .workers(1)
            .heapBytes(first.slot.heapBytes() / 2)
            .folder(scratch)
            .build();
    shared = new Shared(first.plan(0), limits, () -> driver.slot.mustStop());
    shared.values.atoms.follow((known, wanted) -> driver.namesAfter(known, wanted));
    run = new RunSpace(shared, broken);
    queue = new OutsideQueue(run.space);
    key = run.newKey();
    batch = new int[Batch.LANES][run.space.run.size];
  }

  boolean mayTake(LevelExchange level, int task) {
    return attempt == level.attempt ? sender < task : level.complete.contains(attempt);
  }

  /** If so, its tables have outgrown the heap, and a new one is quicker. */
  boolean isFull() {
    return shared.memory.mappedBytes() > 0;
  }

  Expansion.Offer expand(LevelExchange level, int task, DriverLink link) {
    driver = link;
    attempt = level.attempt;
    sender = task;
    Atoms atoms = shared.values.atoms;
    if (atoms.count() < level.nameCount) {
      link.namesAfter(atoms.count()).forEach(atoms::adopt);
    }
    Expansion.Offer offer = new Expansion.Offer(new KeyList(level.owners()));
    BlockWriter writer = new BlockWriter(shared.values, run.space.run.size);
    long start = System.nanoTime();
    offer.result.broken = run.watched(() -> fill(offer, writer, level)).orElse(null);
    offer.result.nanos = System.nanoTime() - start;
    offer.blocks = writer.finish();
    offer.result.taken = queue.taken();
    List<String> printed = shared.printed();
    offer.result.printed = List.copyOf(printed.subList(printedBefore, printed.size()));
    printedBefore = printed.size();
    offer.result.warnings = shared.warnings();
    return offer;
  }

  private void fill(Expansion.Offer offer, BlockWriter writer, LevelExchange level) {
    if (level.complete.isEmpty()) {
      run.space.addInitialStates();
      collect(offer, writer);
      return;
    }
    long from = level.startOf(sender);
    next = from;
    queue.startLevel(level.complete.size());
    Level.forEach(
        level.sources,
        level.files,
        from,
        level.startOf(sender + 1),
        reader -> {
          reader.state(shared.values, batch[waiting++]);
          if (waiting == batch.length) {
            expandBatch();
          }
          return waiting > 0 || (next - from) % ROUND != 0 || collect(offer, writer);
        });
    if (offer.result.finding == null) {
      expandBatch();
      collect(offer, writer);
    }
  }

  private void expandBatch() {
    if (waiting > 0) {
      queue.expand(batch, next, waiting);
    }
    next += waiting;
    waiting = 0;
  }

  /** Moves the new successors into the offer, and says whether to go on. */
  private boolean collect(Expansion.Offer offer, BlockWriter writer) {
    if (driver.slot.mustStop()) {
      throw new CancellationException("The task was stopped.");
    }
    queue.settle();
    Counterexample end = run.firstFailure().orElse(null);
    Expansion.Finding finding = end == null ? null : findingOf(end);
    int[] doubted = end != null && run.countsOnlyIfFirst(end) ? end.record : new int[0];
    StateStore store = run.space.store;
    queue.handOut(
        record -> {
          if (finding != null
              && Arrays.equals(record, 0, store.width, doubted, 0, doubted.length)) {
            finding.successor = offer.keys.size();
          }
          key.set(record);
          offer.keys.add(key);
          writer.add(record, store.stepIn(record), store.parentIn(record));
        });
    offer.result.finding = finding;
    return finding == null;
  }

  private Expansion.Finding findingOf(Counterexample end) {
    BlockWriter last = new BlockWriter(shared.values, run.space.run.size);
    if (end.record.length > 0) {
      last.add(end.record, run.space.store.stepIn(end.record), end.parent);
      return new Expansion.Finding(Expansion.Ending.FAILED_TEST, end.parent, last.finish());
    }
    return new Expansion.Finding(
        run.space.shortestViolation().equals(Optional.of(end))
            ? Expansion.Ending.FAILED_STEP
            : Expansion.Ending.DEADLOCK,
        end.parent,
        last.finish());
  }

  void close() {
    RunSpace.close(shared);
    Folders.delete(scratch);
  }
}
