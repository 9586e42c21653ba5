package tla.ipa.core.internal.search.link;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import tla.ipa.core.internal.eval.value.Ids;
import tla.ipa.core.internal.language.expr.UnsupportedSpecException;
import tla.ipa.core.internal.search.link.part.CollectionView;
import tla.ipa.core.internal.search.link.part.Deferred;
import tla.ipa.core.internal.search.link.part.StateLayout;

/**
 * Numbers and orders what links can hold. A <i>slot</i> is a cell, or one element of a collection.
 * An <i>item</i> is a slot with its entry, and a link's value is a set of items in different slots.
 * A slot has the number of the item that stands for its being empty.
 *
 * <p>The order decides the work on {@link Diagrams}, where what changes most should come first. So
 * within a link cells come first, then messages from the newest to the oldest. A slot's images
 * stand beside it, so that a permutation moves nothing far.
 */
final class Items {
  /** Each new slot costs a pass over all items. */
  private static final int MOST_SLOTS = 20_000;

  private static final int MOST_ITEMS = 200_000;

  // The parts of a row.
  private static final int PLACE = 0;
  private static final int ELEMENT = 1;
  private static final int ENTRY = 2;

  private final StateLayout layout;
  private final LinkImages images;
  private final IntRows rows = new IntRows();
  private final Map<List<Integer>, Integer> orbitsByLeast = new HashMap<>();

  /** Each slot after the keys that it is sorted by. */
  private final Set<int[]> order = new TreeSet<>(Arrays::compare);

  private int count;

  /** By the item. Its slot's place in the order is the upper half. */
  private volatile long[] ranks = {Long.MAX_VALUE};

  private volatile int[] slots = {Ids.NONE};

  /** It keeps the images to itself. */
  Items(StateLayout layout, LinkImages images) {
    this.layout = layout;
    this.images = images;
  }

  int placeOf(int item) {
    return rows.get(item)[PLACE];
  }

  int elementOf(int item) {
    return rows.get(item)[ELEMENT];
  }

  int entryOf(int item) {
    return rows.get(item)[ENTRY];
  }

  int slotOf(int item) {
    return slots[item];
  }

  /** A rank for each item, and the greatest for NONE. Only ranks from one call may be compared. */
  long[] ranks() {
    return ranks;
  }

  synchronized int slotOf(int place, int element) {
    int slot = rows.numberOf(place, element, Ids.NONE);
    if (slot > count) {
      add(slot);
      int orbit = orbitsByLeast.computeIfAbsent(leastImage(place, element), same -> slot);
      boolean isMessage = element != Ids.NONE && Ids.isStored(element);
      order.add(new int[] {layout.pairOf(place, element), isMessage ? 1 : 0, -orbit, slot});
      rankAnew();
    }
    return slot;
  }

  /** With NONE for an entry, it is the slot. */
  synchronized int itemOf(int slot, int entry) {
    int item = rows.numberOf(placeOf(slot), elementOf(slot), entry);
    if (item > count) {
      add(slot);
    }
    return item;
  }

  synchronized int imageOf(int item, int permutation) {
    int[] slot = images.ofSlot(placeOf(item), elementOf(item), permutation);
    Deferred place = layout.places().get(slot[0]);
    if (place instanceof CollectionView) {
      ((CollectionView) place).base.admit(slot[1]);
    }
    return itemOf(slotOf(slot[0], slot[1]), images.ofValue(entryOf(item), permutation));
  }

  private List<Integer> leastImage(int place, int element) {
    int[] least =
        IntStream.range(0, images.order())
            .mapToObj(permutation -> images.ofSlot(place, element, permutation))
            .min(Arrays::compare)
            .orElseThrow();
    return List.of(least[0], least[1]);
  }

  private void add(int slot) {
    if (order.size() > MOST_SLOTS || count > MOST_ITEMS) {
      // No evaluation may catch this and go on, as the item has been numbered.
      throw new UnsupportedSpecException(null, "links that hold so many different messages");
    }
    int item = ++count;
    int length = item < slots.length ? slots.length : 2 * item;
    int[] moreSlots = length == slots.length ? slots : Arrays.copyOf(slots, length);
    long[] moreRanks = length == ranks.length ? ranks : Arrays.copyOf(ranks, length);
    moreSlots[item] = slot;
    moreRanks[item] = rankOf(item, moreRanks[slot]);
    slots = moreSlots;
    ranks = moreRanks;
  }

  /** The order of the known items stays as it is, so the diagrams do too. */
  private void rankAnew() {
    long[] fresh = new long[ranks.length];
    long position = 0;
    for (int[] keys : order) {
      fresh[keys[keys.length - 1]] = position++ << 32;
    }
    for (int item = 1; item <= count; item++) {
      fresh[item] = rankOf(item, fresh[slots[item]]);
    }
    fresh[Ids.NONE] = Long.MAX_VALUE;
    ranks = fresh;
  }

  private static long rankOf(int item, long rankOfSlot) {
    return rankOfSlot >>> 32 << 32 | item;
  }
}
