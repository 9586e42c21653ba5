package tla.ipa.core.internal.search.link;

import java.util.BitSet;
import java.util.Map;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.stream.IntStream;
import tla.ipa.core.internal.eval.value.LossyCache;
import tla.ipa.core.internal.search.link.part.CollectionView;

/**
 * One thread's operations on sets of link values, which are {@link Diagrams}. Results are
 * remembered for each node. So most work is done once for many sets, and none for each member.
 */
final class LinkSets {
  private static final int EMPTY = Diagrams.EMPTY;
  private static final int UNKNOWN = -1;

  // The first parts of the cache's keys. An item function has its number there.
  private static final int UNION = -1;
  private static final int COMMON = -2;
  private static final int MINUS = -3;
  private static final int HAVING = -4;
  private static final int PUT = -5;
  private static final int IMAGE = -6;
  private static final int IMAGE_OF_ITEM = -7;
  private static final int PARTED = -8;
  private static final int AT_PLACE = -9;
  private static final int JOINED = -10;

  /** The results that it has had to work out. */
  long work;

  private final Items items;
  private LossyCache cache;
  private Diagrams nodes;
  private Diagrams.Maker maker;

  LinkSets(Items items, Diagrams nodes, int cacheBits) {
    this.items = items;
    this.nodes = nodes;
    maker = nodes.new Maker();
    cache = new LossyCache(cacheBits);
  }

  private int known(int operation, int first, int second) {
    return cache.get(operation, first, second) - 1;
  }

  private int keep(int operation, int first, int second, int result) {
    work++;
    cache.put(operation, first, second, result + 1);
    return result;
  }

  int union(int first, int second) {
    if (first == second || first == EMPTY || second == EMPTY) {
      return first == EMPTY ? second : first;
    }
    return first < second ? combined(UNION, first, second) : combined(UNION, second, first);
  }

  int common(int first, int second) {
    return first == second
        ? first
        : first == EMPTY || second == EMPTY ? EMPTY : combined(COMMON, first, second);
  }

  int minus(int first, int second) {
    return first == second || first == EMPTY
        ? EMPTY
        : second == EMPTY ? first : combined(MINUS, first, second);
  }

  private int combined(int operation, int first, int second) {
    int known = known(operation, first, second);
    if (known != UNKNOWN) {
      return known;
    }
    long[] ranks = items.ranks();
    int left = nodes.item(first);
    int right = nodes.item(second);
    int item = ranks[left] < ranks[right] ? left : right;
    int without =
        apply(
            operation,
            left == item ? nodes.without(first) : first,
            right == item ? nodes.without(second) : second);
    int with =
        apply(
            operation,
            left == item ? nodes.with(first) : EMPTY,
            right == item ? nodes.with(second) : EMPTY);
    return keep(operation, first, second, like(left == item ? first : second, without, with));
  }

  private int apply(int operation, int first, int second) {
    return operation == UNION
        ? union(first, second)
        : operation == COMMON ? common(first, second) : minus(first, second);
  }

  /** A node with the item of that one. */
  private int like(int node, int without, int with) {
    return without == nodes.without(node) && with == nodes.with(node)
        ? node
        : maker.node(nodes.item(node), without, with);
  }

  /** Whether the node's slot comes before that of the item (below 0), or is it (0). */
  private int compareSlots(int node, int item) {
    long[] ranks = items.ranks();
    return (int) (ranks[nodes.item(node)] >> 32) - (int) (ranks[item] >> 32);
  }

  /** The members that have the item. If it is a slot, those in which that is empty. */
  int having(int set, int item) {
    int order = compareSlots(set, item);
    if (order > 0) {
      return items.slotOf(item) == item ? set : EMPTY;
    } else if (order == 0) {
      return nodes.item(set) == item
          ? like(set, EMPTY, nodes.with(set))
          : having(nodes.without(set), item);
    }
    int known = known(HAVING, set, item);
    return known != UNKNOWN
        ? known
        : keep(
            HAVING,
            set,
            item,
            like(set, having(nodes.without(set), item), having(nodes.with(set), item)));
  }

  /** Gives each member the item, in place of what it has in that slot. */
  int put(int set, int item) {
    if (compareSlots(set, item) >= 0) {
      int rest = set;
      int cleared = EMPTY;
      for (; compareSlots(rest, item) == 0; rest = nodes.without(rest)) {
        cleared = union(cleared, nodes.with(rest));
      }
      cleared = union(cleared, rest);
      return items.slotOf(item) == item ? cleared : maker.node(item, EMPTY, cleared);
    }
    int known = known(PUT, set, item);
    return known != UNKNOWN
        ? known
        : keep(
            PUT, set, item, like(set, put(nodes.without(set), item), put(nodes.with(set), item)));
  }

  /** The function gives each item another of the same slot. */
  int mapped(int set, ItemFunction change) {
    int known = set <= Diagrams.BLANK ? set : known(change.number, set, 0);
    if (known != UNKNOWN) {
      return known;
    }
    int with = put(mapped(nodes.with(set), change), change.of(nodes.item(set)));
    return keep(change.number, set, 0, union(mapped(nodes.without(set), change), with));
  }

  int image(int set, int permutation) {
    int known = set <= Diagrams.BLANK || permutation == 0 ? set : known(IMAGE, set, permutation);
    if (known != UNKNOWN) {
      return known;
    }
    int item = known(IMAGE_OF_ITEM, nodes.item(set), permutation);
    if (item == UNKNOWN) {
      item =
          keep(
              IMAGE_OF_ITEM,
              nodes.item(set),
              permutation,
              items.imageOf(nodes.item(set), permutation));
    }
    int with = put(image(nodes.with(set), permutation), item);
    return keep(IMAGE, set, permutation, union(image(nodes.without(set), permutation), with));
  }

  /** The items at that place that some member has. */
  int[] itemsIn(int set, int place) {
    int all = support(set);
    int known = known(AT_PLACE, all, place);
    if (known == UNKNOWN) {
      int[] here =
          IntStream.of(nodes.lists.get(all)).filter(item -> items.placeOf(item) == place).toArray();
      known = keep(AT_PLACE, all, place, nodes.lists.numberOf(here));
    }
    return nodes.lists.get(known);
  }

  private int support(int set) {
    int known = nodes.support(set);
    if (known == 0) {
      known =
          set <= Diagrams.BLANK
              ? nodes.lists.numberOf()
              : joined(
                  support(nodes.without(set)), joined(support(nodes.with(set)), -nodes.item(set)));
      nodes.setSupport(set, known);
    }
    return known;
  }

  /** Takes a list of items, and another or the negative of one item. */
  private int joined(int list, int more) {
    int known = list == more ? list : known(JOINED, list, more);
    if (known != UNKNOWN) {
      return known;
    }
    BitSet all = new BitSet();
    for (int item : nodes.lists.get(list)) {
      all.set(item);
    }
    for (int item : more < 0 ? new int[] {-more} : nodes.lists.get(more)) {
      all.set(item);
    }
    return keep(JOINED, list, more, nodes.lists.numberOf(all.stream().toArray()));
  }

  /** Each answer that some member gives, followed by the set of those that give it. */
  int[] parted(int set, Question question) {
    return nodes.lists.get(
        question.measure == null ? bySlot(set, question.slot) : byMeasure(set, question.measure));
  }

  private int bySlot(int set, int slot) {
    int known = known(PARTED, set, slot);
    if (known != UNKNOWN) {
      return known;
    }
    Map<Integer, Integer> parts = new TreeMap<>();
    for (int item : nodes.lists.get(support(set))) {
      if (items.slotOf(item) == slot) {
        parts.put(item, having(set, item));
      }
    }
    parts.put(slot, parts.isEmpty() ? set : having(set, slot));
    return keep(PARTED, set, slot, listOf(parts));
  }

  private int byMeasure(int set, ViewFunctions.Measured measure) {
    int known = known(measure.share.number, set, 0);
    if (known != UNKNOWN) {
      return known;
    }
    Map<Integer, Integer> parts = new TreeMap<>();
    int[] shares = IntStream.of(nodes.lists.get(support(set))).map(measure.share::of).toArray();
    OptionalInt need = IntStream.of(shares).filter(CollectionView::needsCell).findFirst();
    if (need.isPresent() || IntStream.of(shares).allMatch(share -> share == measure.unit)) {
      // A need says nothing of the members, so it holds for all of them.
      parts.put(need.orElse(measure.unit), set);
    } else {
      int item = nodes.item(set);
      int[] without = nodes.lists.get(byMeasure(nodes.without(set), measure));
      int[] with = nodes.lists.get(byMeasure(nodes.with(set), measure));
      for (int i = 0; i < without.length; i += 2) {
        parts.put(without[i], without[i + 1]);
      }
      for (int i = 0; i < with.length; i += 2) {
        parts.merge(
            measure.plus.applyAsInt(with[i], measure.share.of(item)),
            maker.node(item, EMPTY, with[i + 1]),
            this::union);
      }
    }
    return keep(measure.share.number, set, 0, listOf(parts));
  }

  private int listOf(Map<Integer, Integer> parts) {
    return nodes.lists.numberOf(
        parts.entrySet().stream()
            .filter(part -> part.getValue() != EMPTY)
            .flatMapToInt(part -> IntStream.of(part.getKey(), part.getValue()))
            .toArray());
  }

  /** Forgets the sets that it has known. */
  void moveTo(Diagrams other, int cacheBits) {
    nodes = other;
    maker = other.new Maker();
    cache = new LossyCache(cacheBits);
  }
}
