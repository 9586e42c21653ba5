package tla.ipa.core.internal.search.link;

import java.lang.invoke.VarHandle;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;

/**
 * The nodes of zero-suppressed decision diagrams (Minato, 1993), each stored once. A node is a set
 * of link values: those without its item, and those with it. Sets share their common parts, so a
 * link whose messages hardly depend on each other takes a sum of nodes for a product of values.
 *
 * <p>Threads may share it. It has a fixed size, and the sets that are still needed move to another.
 */
final class Diagrams {
  /** The set with no member. */
  static final int EMPTY = 0;

  /** The set whose one member has no item. */
  static final int BLANK = 1;

  /** A node, and its share of the table. */
  static final int NODE_BYTES = 24;

  /** A thread takes this many numbers at a time. */
  private static final int CHUNK = 256;

  /** Says that there is no room for another node. What was being worked out may be tried again. */
  static final class FullException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    FullException() {
      super(null, null, false, false);
    }
  }

  /** Lists of items, and of answers with their sets. */
  final IntRows lists = new IntRows();

  /** For each node: its item, the two sets, and the list of all items in it once that is known. */
  private final int[] nodes;

  private final AtomicIntegerArray table;
  private final AtomicInteger taken = new AtomicInteger(CHUNK);

  /** The capacity is a power of two. */
  Diagrams(int capacity) {
    nodes = new int[4 * capacity];
    table = new AtomicIntegerArray(2 * capacity);
  }

  int capacity() {
    return nodes.length / 4;
  }

  int size() {
    return Math.min(taken.get(), capacity());
  }

  /** NONE for EMPTY and BLANK. */
  int item(int node) {
    return nodes[4 * node];
  }

  int without(int node) {
    return nodes[4 * node + 1];
  }

  /** The members that have the item, with that taken out. */
  int with(int node) {
    return nodes[4 * node + 2];
  }

  /** The number of the list of its items, or 0. */
  int support(int node) {
    int list = nodes[4 * node + 3];
    VarHandle.acquireFence();
    return list;
  }

  void setSupport(int node, int list) {
    VarHandle.releaseFence();
    nodes[4 * node + 3] = list;
  }

  /** One thread's way to make nodes. */
  final class Maker {
    private int next;
    private int end;

    /** The item comes before all those of the two sets. */
    int node(int item, int without, int with) {
      if (with == EMPTY) {
        return without;
      }
      long hash =
          item * 0x9e3779b97f4a7c15L + without * 0xc2b2ae3d27d4eb4fL + with * 0xd6e8feb86659fd93L;
      for (int at = (int) (hash >>> 33); ; at++) {
        int slot = at & (table.length() - 1);
        int known = table.get(slot);
        if (known == 0) {
          if (next == end) {
            reserve();
          }
          nodes[4 * next] = item;
          nodes[4 * next + 1] = without;
          nodes[4 * next + 2] = with;
          known = table.compareAndExchange(slot, 0, next);
          if (known == 0) {
            return next++;
          }
        }
        if (nodes[4 * known] == item
            && nodes[4 * known + 1] == without
            && nodes[4 * known + 2] == with) {
          return known;
        }
      }
    }

    private void reserve() {
      int first = taken.getAndAdd(CHUNK);
      if (first >= capacity()) {
        throw new FullException();
      }
      next = first;
      end = first + CHUNK;
    }

    /** Copies a set of other diagrams. The array remembers the copy of each of their nodes. */
    int copy(Diagrams from, int set, int[] copies) {
      if (set > BLANK && copies[set] == 0) {
        copies[set] =
            node(
                from.item(set),
                copy(from, from.without(set), copies),
                copy(from, from.with(set), copies));
      }
      return set > BLANK ? copies[set] : set;
    }
  }
}
