package tla.ipa.core.internal.machine.cluster;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import tla.ipa.core.Cluster;
import tla.ipa.core.SharedFolder;
import tla.ipa.core.internal.input.system.TempFolder;
import tla.ipa.core.internal.obligation.RunOutcome;
import tla.ipa.core.internal.search.Counts;
import tla.ipa.core.internal.search.ImmutableCounts;
import tla.ipa.core.internal.search.wire.Answer;
import tla.ipa.core.internal.search.wire.ImmutableAnswer;
import tla.ipa.core.internal.search.wire.PlanText;

/**
 * A search of the whole spec on a cluster, for safety and deadlock. It looks after the files, and
 * starts anew whenever more of a declared symmetry turns out to be broken. It needs a thread with a
 * deep stack.
 */
public final class LevelSearch {
  /** What the levels of this process have cost. */
  public static final class Costs {
    public int levels;
    public long states;
    public long offered;
    public long shuffledBytes;
    public long storedBytes;
    public long nanos;
    public long quickestLevelNanos = Long.MAX_VALUE;

    void add(List<Admission> level, long itsNanos) {
      levels++;
      nanos += itsNanos;
      quickestLevelNanos = Math.min(quickestLevelNanos, itsNanos);
      for (Admission part : level) {
        states += part.won;
        offered += part.offered;
        shuffledBytes += part.shuffledBytes;
        storedBytes += part.storedBytes + (long) part.won * SeenKeys.KEY_BYTES;
      }
    }
  }

  /** Says that a task has stopped at a failure in a state for which an earlier one stands. */
  public static final class OrderException extends RuntimeException {
    private static final long serialVersionUID = 1L;
  }

  static final String PREFIX = "levels-";

  public final Costs costs = new Costs();

  final Cluster cluster;
  final PlanText text;
  final LevelFiles files;
  final boolean lasting;
  final BooleanSupplier stop;
  private final Consumer<Answer> listener;
  List<Level> levels = new ArrayList<>();
  private Map<String, Counts> counts = Map.of();
  private boolean resumed;

  /**
   * With a key, it goes on from what an earlier search of that key has left in the folder.
   *
   * @param listener hears of each level
   */
  public LevelSearch(
      Cluster cluster,
      PlanText text,
      SharedFolder folder,
      Optional<String> key,
      BooleanSupplier stop,
      Consumer<Answer> listener) {
    this.cluster = cluster;
    this.text = text;
    this.stop = stop;
    this.listener = listener;
    lasting = key.isPresent();
    files = new LevelFiles(folder, PREFIX + key.orElseGet(() -> UUID.randomUUID().toString()));
  }

  /** Where it has left levels that a later search can go on from. */
  public Optional<String> savedIn() {
    return levels.isEmpty() ? Optional.empty() : Optional.of(files.locate(""));
  }

  /** Blocks until it has an outcome, which may be that it was stopped. */
  public Answer run() {
    // Whatever else goes wrong, the levels may have taken days.
    boolean keep = lasting;
    try {
      RunOutcome outcome = outcome();
      keep &= outcome.kind() == RunOutcome.Kind.STOPPED && !levels.isEmpty();
      return answer(Optional.of(outcome));
    } catch (OrderException e) {
      keep = false;
      throw e;
    } catch (LevelFiles.FileException | Cluster.StoppedException e) {
      return answer(
          Optional.of(
              RunOutcome.of(RunOutcome.Kind.STOPPED)
                  .message(String.valueOf(e.getMessage()))
                  .build()));
    } finally {
      if (!keep) {
        forget();
      }
    }
  }

  private void forget() {
    levels = new ArrayList<>();
    files.delete("");
  }

  private Answer answer(Optional<RunOutcome> outcome) {
    boolean passed = outcome.filter(end -> end.kind() == RunOutcome.Kind.PASSED).isPresent();
    Map<String, Counts> shown = new HashMap<>(counts);
    shown.replaceAll((name, own) -> ImmutableCounts.copyOf(own).withPassed(passed));
    return ImmutableAnswer.of(shown, Set.of(), resumed, List.of(), outcome);
  }

  private RunOutcome outcome() {
    levels = Level.load(files);
    resumed = !levels.isEmpty();
    BitSet broken = resumed ? BitSet.valueOf(levels.get(0).broken) : new BitSet();
    while (true) {
      try (TempFolder scratch = TempFolder.create();
          LevelDriver driver = new LevelDriver(this, broken, scratch.path())) {
        return driver.outcome();
      } catch (LevelDriver.RestartException e) {
        broken.or(e.broken);
        forget();
      }
    }
  }

  /** Hears how far the levels have come. */
  void tell(Map<String, Counts> now) {
    counts = now;
    listener.accept(answer(Optional.empty()));
  }
}
