package tla.ipa.core.internal.search;

import java.util.Arrays;

/**
 * The steps of other modules, as one module sees them: kept values before and after, and the writes
 * to its hidden variables. An edge is offered at any time, and takes effect when linked.
 */
final class Edges {
  static final int NO_WRITES = 0;

  /** Holds described writes in place of values, and NONE for a variable that is not written. */
  final Vectors writes;

  private final TupleTable table = new TupleTable(3);
  private final IntColumn steps = new IntColumn();
  private final Chains bySource = new Chains();

  Edges(int[] hidden, Machine machine) {
    writes = new Vectors(hidden, machine.permutations);
    int[] none = machine.newScratch();
    Arrays.fill(none, Values.NONE);
    writes.intern(none, machine.newScratch());
  }

  void offer(int from, int to, int written, int step, int[] scratch) {
    if (from == to && written == NO_WRITES) {
      return;
    }
    scratch[0] = from;
    scratch[1] = to;
    scratch[2] = written;
    int edge = table.add(scratch);
    if (edge >= 0) {
      steps.set(edge, step);
    }
  }

  int size() {
    return table.size();
  }

  void link(int edge) {
    bySource.add(from(edge), edge);
  }

  Chains linked() {
    return bySource;
  }

  int from(int edge) {
    return table.get(edge, 0);
  }

  int to(int edge) {
    return table.get(edge, 1);
  }

  int written(int edge) {
    return table.get(edge, 2);
  }

  /** A step that makes this edge. */
  int step(int edge) {
    return steps.get(edge);
  }
}
