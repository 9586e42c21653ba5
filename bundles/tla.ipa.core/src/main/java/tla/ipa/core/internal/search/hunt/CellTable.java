package tla.ipa.core.internal.search.hunt;

import java.util.Arrays;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Sorts states into cells by an {@link Outline}, and counts how often walks have entered each. A
 * cell keeps the state with the shortest way, and a few that were new to other tables. Those are
 * the stepping stones on a long way out of the cell.
 */
final class CellTable {
  private static final int KEPT = 7;
  private static final int RIVALS = 16;
  private static final int FIRST_ROOM = 32;

  Outline outline;

  /** Its size when the archive last looked at it. */
  int reviewedSize;

  private int[] slots = new int[2 * FIRST_ROOM];
  private long[] keys = new long[FIRST_ROOM];
  private int[] visits = new int[FIRST_ROOM];

  /** Of each cell's shortest way. It saves a miss in the processor's cache. */
  private int[] lengths = new int[FIRST_ROOM];

  /** For each cell, the shortest first. */
  private @Nullable Waypoint[] kept = new Waypoint[KEPT * FIRST_ROOM];

  private int size;

  CellTable(Outline outline) {
    this.outline = outline;
  }

  int size() {
    return size;
  }

  /** The cell, or -1. */
  int find(long key) {
    return slots[slotOf(key)] - 1;
  }

  private int slotOf(long key) {
    int slot = (int) key & slots.length - 1;
    while (slots[slot] != 0 && keys[slots[slot] - 1] != key) {
      slot = slot + 1 & slots.length - 1;
    }
    return slot;
  }

  void add(long key, Waypoint waypoint, int count) {
    if (size == keys.length) {
      keys = Arrays.copyOf(keys, 2 * size);
      visits = Arrays.copyOf(visits, 2 * size);
      lengths = Arrays.copyOf(lengths, 2 * size);
      kept = Arrays.copyOf(kept, 2 * size * KEPT);
      slots = new int[4 * size];
      for (int cell = 0; cell < size; cell++) {
        slots[slotOf(keys[cell])] = cell + 1;
      }
    }
    slots[slotOf(key)] = size + 1;
    keys[size] = key;
    visits[size] = count;
    setShortest(size++, waypoint);
  }

  long key(int cell) {
    return keys[cell];
  }

  Waypoint shortest(int cell) {
    return Objects.requireNonNull(kept[cell * KEPT]);
  }

  int shortestLength(int cell) {
    return lengths[cell];
  }

  void setShortest(int cell, Waypoint waypoint) {
    kept[cell * KEPT] = waypoint;
    lengths[cell] = waypoint.length;
  }

  int visits(int cell) {
    return visits[cell];
  }

  void addVisits(int cell, int count) {
    visits[cell] = (int) Math.min((long) visits[cell] + count, Integer.MAX_VALUE);
  }

  /** It may take the place of one that has been tried more, or has a longer way. */
  void offer(int cell, Waypoint waypoint, SplittableRandom random) {
    int first = cell * KEPT + random.nextInt(1, KEPT);
    int second = cell * KEPT + random.nextInt(1, KEPT);
    int place = costAt(first) > costAt(second) ? first : second;
    if (waypoint != shortest(cell) && waypoint.cost() <= costAt(place)) {
      kept[place] = waypoint;
    }
  }

  private double costAt(int place) {
    Waypoint waypoint = kept[place];
    return waypoint == null ? Double.MAX_VALUE : waypoint.cost();
  }

  void forEachKept(Consumer<Waypoint> taker) {
    Arrays.stream(kept).filter(Objects::nonNull).forEach(taker);
  }

  /**
   * Of a few cells the one that is rarest and nearest, and there the state that was tried least.
   */
  Waypoint drawStart(SplittableRandom random) {
    int best = 0;
    double least = Double.MAX_VALUE;
    for (int i = 0; i < RIVALS; i++) {
      int cell = random.nextInt(size);
      double cost = (double) visits[cell] * lengths[cell] * lengths[cell];
      best = cost < least ? cell : best;
      least = Math.min(least, cost);
    }
    addVisits(best, 2);
    int place = best * KEPT;
    for (int other = place + 1; other < (best + 1) * KEPT; other++) {
      place = costAt(other) < costAt(place) ? other : place;
    }
    Waypoint start = Objects.requireNonNull(kept[place]);
    start.walks++;
    return start;
  }
}
