package tla.ipa.core.internal.search.output;

import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.internal.obligation.SearchOutputs;
import tla.ipa.core.internal.search.Shared;
import tla.ipa.core.internal.search.space.LoneSpace;

/** Puts out what a plan asks of its run, between the rounds of the search. */
public final class Outputs {
  private final LoneSpace space;
  private final @Nullable StateDump dump;
  private final @Nullable PartCounter parts;
  private final @Nullable Violations violations;
  private int blocksDone;

  /** The space must have no states yet. */
  public Outputs(LoneSpace space, SearchOutputs asked) {
    this.space = space;
    dump = asked.dump().map(file -> new StateDump(space, asked, file)).orElse(null);
    parts = asked.probes().isEmpty() ? null : new PartCounter(space, asked.probes());
    violations =
        space.shared.limits.listener().map(to -> new Violations(space, asked, to)).orElse(null);
    space.shared.atEnd(this::close);
  }

  /** Takes in the states and violations that are new. No thread may be at work. */
  public void catchUp() {
    int from = blocksDone;
    blocksDone = space.store.log.blockCount();
    if (violations != null) {
      violations.tell();
    }
    if (dump != null) {
      dump.add(from, blocksDone);
    }
    if (parts != null) {
      parts.add(from, blocksDone);
    }
  }

  /** The steps of each probe so far. Any thread may ask. */
  public List<Long> reached() {
    return parts == null ? List.of() : parts.counts();
  }

  /** A search that is stopped or fails leaves a whole file too. */
  private void close() {
    if (dump != null) {
      dump.close(blocksDone);
    }
  }

  /** Does each piece of work, given its number and that of the thread. */
  static void share(Shared shared, int from, int to, PieceOfWork work) {
    AtomicInteger next = new AtomicInteger(from);
    IntConsumer share =
        worker -> {
          for (int piece = next.getAndIncrement(); piece < to; piece = next.getAndIncrement()) {
            work.run(piece, worker);
          }
        };
    if (to - from > 1 && shared.isWarm()) {
      shared.workers.all(share);
    } else {
      share.accept(0);
    }
  }

  /** For {@link #share}. */
  interface PieceOfWork {
    void run(int piece, int worker);
  }
}
