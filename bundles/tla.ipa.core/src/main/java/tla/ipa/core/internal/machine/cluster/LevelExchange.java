package tla.ipa.core.internal.machine.cluster;

import java.io.ByteArrayOutputStream;
import java.io.Serializable;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.Cluster;
import tla.ipa.core.internal.eval.HaltException;
import tla.ipa.core.internal.eval.store.OutOfRoomException;
import tla.ipa.core.internal.eval.value.EvaluationException;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.language.expr.UnsupportedSpecException;

/**
 * One attempt at the next level. Each sender expands a range of the last level, and sends only the
 * keys of the successors. Each owner takes the senders in their order and says which keys are new.
 * The senders then store those states. So a level has the order that one thread would give it, the
 * same state stands for a VIEW, and states that were found together stay together.
 */
final class LevelExchange implements Cluster.Exchange<Expansion.Offer, Admission> {
  /** The file by which an executor knows that it sees the driver's folder. */
  static final String MARK = "mark";

  private static final long serialVersionUID = 1L;

  final long attempt = ThreadLocalRandom.current().nextLong(1, Long.MAX_VALUE);

  /** The attempts that gave the levels so far. */
  final List<Long> complete;

  final List<Level.Part> sources;
  final LevelFiles files;

  /** How many names the sources may have. */
  final int nameCount;

  private final Setup setup;
  private final long states;
  private final int senders;
  private final @Nullable KeyList given;

  /** What all levels of a search have in common. */
  static final class Setup implements Serializable {
    private static final long serialVersionUID = 1L;

    final String job;
    final LevelFiles files;
    final BitSet broken;
    final int owners;

    /** How many owners share the memory of one slot. */
    final int ownersPerSlot;

    Setup(String job, LevelFiles files, BitSet broken, int owners, int slots) {
      this.job = job;
      this.files = files;
      this.broken = broken;
      this.owners = owners;
      ownersPerSlot = (owners + slots - 1) / slots;
    }
  }

  /** If keys are given, one sender offers those, and nothing is expanded. */
  LevelExchange(
      Setup setup, List<Level> levels, int senders, int nameCount, @Nullable KeyList given) {
    this.setup = setup;
    this.senders = senders;
    this.nameCount = nameCount;
    this.given = given;
    files = setup.files;
    complete = List.copyOf(Exprs.map(levels, level -> level.attempt));
    Level last = levels.isEmpty() ? new Level() : levels.get(levels.size() - 1);
    sources = last.parts;
    states = last.states();
  }

  @Override
  public int senders() {
    return senders;
  }

  @Override
  public int owners() {
    return setup.owners;
  }

  /** The number of the first state of its range. */
  long startOf(int sender) {
    return states * sender / senders;
  }

  static String folderOf(long attempt) {
    return Long.toHexString(attempt);
  }

  @Override
  public Expansion.Offer prepare(int sender, Cluster.Slot slot) {
    if (given != null) {
      return new Expansion.Offer(given);
    }
    DriverLink driver = new DriverLink(setup.job, slot);
    return driver.evaluating(
        () -> {
          try {
            return expand(sender, driver);
          } catch (UnsupportedSpecException
              | StackOverflowError
              | HaltException
              | EvaluationException
              | OutOfRoomException e) {
            if (slot.mustStop()) {
              throw e;
            }
            return Expansion.Offer.aborted(setup.owners, e);
          }
        });
  }

  private Expansion.Offer expand(int sender, DriverLink driver) {
    ExecutorCache cache = ExecutorCache.of(setup.job);
    Expander expander = cache.takeExpander(known -> known.mayTake(this, sender)).orElse(null);
    if (expander == null) {
      requireSharedFolder();
      expander = new Expander(driver, setup.broken);
    }
    boolean reusable = false;
    try {
      Expansion.Offer offer = expander.expand(this, sender, driver);
      reusable = offer.result.finding == null && offer.result.broken == null && !expander.isFull();
      return offer;
    } finally {
      if (reusable) {
        cache.put(expander);
      } else {
        expander.close();
      }
    }
  }

  private void requireSharedFolder() {
    if (files.find(MARK).isEmpty()) {
      throw new LevelFiles.FileException(
          "An executor does not see "
              + files.locate("")
              + ". Name a folder that all machines share, by --work-folder or spark.ipa.folder.");
    }
  }

  @Override
  public Map<Integer, byte[]> messages(Expansion.Offer offer) {
    return offer.keys.messages();
  }

  /** Every attempt at a level finds the same keys new, so it is no harm if this runs twice. */
  @Override
  public Map<Integer, byte[]> reply(
      int owner, SortedMap<Integer, byte[]> bySender, Cluster.Slot slot) {
    ExecutorCache cache = ExecutorCache.of(setup.job);
    SeenKeys table = tableOf(owner, cache, new DriverLink(setup.job, slot));
    boolean whole = false;
    try {
      for (long missed : complete.subList(complete.indexOf(table.attempt) + 1, complete.size())) {
        table.addAll(files.read(folderOf(missed) + "/keys-" + owner), index -> {});
      }
      table.attempt = attempt;
      ByteArrayOutputStream added = new ByteArrayOutputStream();
      Map<Integer, byte[]> replies = new HashMap<>();
      bySender.forEach((sender, keys) -> replies.put(sender, KeyList.reply(keys, table, added)));
      files.write(folderOf(attempt) + "/keys-" + owner, added.toByteArray());
      whole = true;
      return replies;
    } finally {
      if (whole) {
        cache.put(owner, table);
      } else {
        table.close();
      }
    }
  }

  /** One that has the keys of some complete levels, and no others. */
  private SeenKeys tableOf(int owner, ExecutorCache cache, DriverLink driver) {
    long last = complete.isEmpty() ? 0 : complete.get(complete.size() - 1);
    Optional<SeenKeys> kept =
        cache.takeTable(owner, other -> other.attempt != attempt && other.attempt != last);
    if (kept.isPresent() && complete.contains(kept.get().attempt)) {
      return kept.get();
    }
    kept.ifPresent(SeenKeys::close);
    requireSharedFolder();
    return new SeenKeys(driver.slot.heapBytes() / 4 / setup.ownersPerSlot, driver.scratch());
  }

  @Override
  public Admission finish(
      Expansion.Offer offer, SortedMap<Integer, byte[]> byOwner, Cluster.Slot slot) {
    return new Admission(offer, byOwner, files, folderOf(attempt));
  }
}
