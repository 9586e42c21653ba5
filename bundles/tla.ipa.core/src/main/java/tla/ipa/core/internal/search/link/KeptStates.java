package tla.ipa.core.internal.search.link;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.internal.search.Counts;
import tla.ipa.core.internal.search.ImmutableCounts;

/**
 * The kept states of a search, and which of them wait to be expanded. The oldest goes first, so
 * that a state's sets have mostly stopped growing when it passes them on. Threads may share it.
 */
final class KeptStates {
  private final Map<IntRows.Row, KeptState> known = new ConcurrentHashMap<>();
  private final List<KeptState> all = new ArrayList<>();
  private final BitSet pending = new BitSet();
  private int pendingCount;

  /** None before it waits. */
  private int oldest;

  private int depth;

  /** A new state has empty sets. */
  KeptState of(int[] cells, @Nullable KeptState parent, LinkStep step) {
    KeptState state = known.get(new IntRows.Row(cells));
    return state != null ? state : add(cells, parent, step);
  }

  private synchronized KeptState add(int[] cells, @Nullable KeptState parent, LinkStep step) {
    KeptState fresh = new KeptState(cells, all.size(), parent, step);
    KeptState state = known.putIfAbsent(fresh, fresh);
    if (state != null) {
      return state;
    }
    all.add(fresh);
    depth = Math.max(depth, fresh.depth);
    return fresh;
  }

  /**
   * Adds to the state's sets, and has it expanded again if one grows.
   *
   * @param box a set for each link. It is overwritten.
   */
  void grow(KeptState state, int[] box, LinkSets sets) {
    synchronized (state) {
      for (int link = 0; link < box.length; link++) {
        box[link] = sets.union(state.sets[link], box[link]);
      }
      if (!Arrays.equals(box, state.sets)) {
        System.arraycopy(box, 0, state.sets, 0, box.length);
        wake(state);
      }
    }
  }

  void wake(KeptState state) {
    synchronized (state) {
      if (!state.pending) {
        state.pending = true;
        enqueue(state.number);
      }
    }
  }

  private synchronized void enqueue(int number) {
    pending.set(number);
    pendingCount++;
    oldest = Math.min(oldest, number);
  }

  /** Null if none waits. The state counts as pending until its expansion starts. */
  synchronized @Nullable KeptState take() {
    if (pendingCount == 0) {
      return null;
    }
    oldest = pending.nextSetBit(oldest);
    pending.clear(oldest);
    pendingCount--;
    return all.get(oldest);
  }

  synchronized Counts counts() {
    return ImmutableCounts.of(all.size(), pendingCount, depth);
  }

  /** No state may be added meanwhile. */
  List<KeptState> all() {
    return Collections.unmodifiableList(all);
  }

  synchronized long bytes() {
    return all.isEmpty() ? 0 : all.size() * all.get(0).bytes();
  }
}
