package tla.ipa.core.internal.search.link;

import org.jspecify.annotations.Nullable;
import tla.ipa.core.internal.search.link.part.StateLayout;

/**
 * The values of the kept cells, and for each link the set of values that it may have beside them.
 * It stands for every state that combines those. Two more cells follow those of the layout.
 */
final class KeptState extends IntRows.Row {
  final int number;
  final int depth;

  /** The state from which it was first reached, and by what. */
  final @Nullable KeptState parent;

  final LinkStep step;

  /** By the link. Threads lock this state to use it. */
  final int[] sets;

  /** Whether a set has grown since it was last expanded. */
  boolean pending;

  /** Whether the invariants have been tested on its cells. */
  boolean tested;

  KeptState(int[] cells, int number, @Nullable KeptState parent, LinkStep step) {
    super(cells);
    this.number = number;
    this.parent = parent;
    this.step = step;
    depth = parent == null ? 1 : parent.depth + 1;
    sets = new int[step.puts.length];
  }

  static int widthFor(StateLayout layout) {
    return layout.keptCells() + 2;
  }

  /**
   * TRUE after a step that broke an action constraint. Such a state is tested, but not expanded.
   */
  static int outsideCell(int[] cells) {
    return cells.length - 2;
  }

  /** The set of the remembered messages that have been sent. */
  static int historyCell(int[] cells) {
    return cells.length - 1;
  }

  long bytes() {
    return 2 * OVERHEAD_BYTES + (long) Integer.BYTES * (ints.length + sets.length);
  }
}
