package tla.ipa.core.internal.eval.batch;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.internal.eval.Evaluation;
import tla.ipa.core.internal.eval.memo.Summaries;
import tla.ipa.core.internal.eval.memo.Tree;

/**
 * The use of {@link Summaries} in a {@link Batch}. Lanes share most walks so well that a summary
 * would not help, so only the sites whose walks are long even then look for one.
 */
final class BatchSummaries {
  /** Takes what a summary knows of some lanes. */
  interface Sink {
    void accept(Tree summary, long lanes);
  }

  /** The nodes for each lane, in sixteenths, from which a walk counts as long. */
  private static final int LONG_WALK = 4 * 16;

  /** Counts the nodes that the batch has visited. */
  int work;

  private final Evaluation evaluation;
  private final Columns columns;

  /** For each site, the recent length of its walks. */
  private int[] lengths = {};

  BatchSummaries(Evaluation evaluation, Columns columns) {
    this.evaluation = evaluation;
    this.columns = columns;
  }

  boolean isWorthAsking(Summaries.Root root, long lanes) {
    if (root.site >= lengths.length) {
      lengths = Arrays.copyOf(lengths, 2 * root.site + 16);
    }
    return lengths[root.site] >= LONG_WALK
        && evaluation.summaries.isWorthAsking(root.site, Long.bitCount(lanes));
  }

  /** Hears of a walk without summaries, which began when the work stood at that count. */
  void walked(Summaries.Root root, long lanes, int workBefore) {
    int length = 16 * Math.min(work - workBefore, 1 << 20) / Long.bitCount(lanes);
    lengths[root.site] += (length - lengths[root.site]) / 8;
  }

  /** Returns the lanes that have no summary. */
  long find(Summaries.Root root, long lanes, Sink sink) {
    int before = work;
    long missed = find(root.tree, lanes, sink);
    evaluation.summaries.account(
        root.site, Long.bitCount(lanes & ~missed) * lengths[root.site] / 16, work - before);
    return missed;
  }

  private long find(@Nullable Tree tree, long lanes, Sink sink) {
    work++;
    if (tree == null) {
      return lanes;
    } else if (tree.kind != Tree.BRANCH) {
      sink.accept(tree, lanes);
      return 0;
    }
    Groups groups = columns.groups;
    long missed = 0;
    int at = Groups.startOf(columns.of(tree.term(), lanes));
    for (long left = lanes; left != 0; left &= ~groups.lanes[at]) {
      at = groups.firstWith(at, left);
      missed |= find(tree.child(groups.values[at]), groups.lanes[at] & left, sink);
    }
    return missed;
  }
}
