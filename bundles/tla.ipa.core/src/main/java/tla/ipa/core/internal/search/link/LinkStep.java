package tla.ipa.core.internal.search.link;

import java.util.List;
import java.util.Map;
import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;
import tla.ipa.core.internal.eval.value.Ids;

/** What a step does to the kept cells and to each link. */
final class LinkStep {
  /** The index of a cell and its new value, in turn. */
  private final int[] writes;

  /** By the link: what becomes of each of its items, and then the items that it gets. */
  private final ItemFunction[][] changes;

  final int[][] puts;

  /** As {@link Recording#reads}. */
  final List<String> reads;

  /** The set of the messages to remember, or NONE. */
  private final int sent;

  LinkStep(
      Map<Integer, Integer> kept,
      ItemFunction[][] changes,
      int[][] puts,
      int sent,
      List<String> reads) {
    this.reads = reads;
    writes =
        kept.entrySet().stream()
            .flatMapToInt(write -> IntStream.of(write.getKey(), write.getValue()))
            .toArray();
    this.changes = changes;
    this.puts = puts;
    this.sent = sent;
  }

  /** For a way that ends in a failure. */
  static LinkStep none(List<String> reads) {
    return new LinkStep(Map.of(), new ItemFunction[0][], new int[0][], Ids.NONE, reads);
  }

  boolean changes(int link) {
    return changes[link].length + puts[link].length > 0;
  }

  /** What it makes of a set of that link. */
  int after(int link, int set, LinkSets sets) {
    int changed = set;
    for (ItemFunction change : changes[link]) {
      changed = sets.mapped(changed, change);
    }
    for (int item : puts[link]) {
      changed = sets.put(changed, item);
    }
    return changed;
  }

  /** The cells after it. It is the same array if they stay as they are. */
  int[] after(int[] cells, IntBinaryOperator union) {
    int[] next = cells;
    for (int i = 0; i < writes.length; i += 2) {
      next = with(next, cells, writes[i], writes[i + 1]);
    }
    int history = KeptState.historyCell(cells);
    return sent == Ids.NONE
        ? next
        : with(next, cells, history, union.applyAsInt(cells[history], sent));
  }

  private static int[] with(int[] next, int[] cells, int cell, int value) {
    if (next[cell] == value) {
      return next;
    }
    int[] changed = next == cells ? cells.clone() : next;
    changed[cell] = value;
    return changed;
  }
}
