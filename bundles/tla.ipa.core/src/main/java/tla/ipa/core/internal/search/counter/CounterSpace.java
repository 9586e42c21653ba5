package tla.ipa.core.internal.search.counter;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.internal.analysis.counter.Counters;
import tla.ipa.core.internal.analysis.counter.Sort;
import tla.ipa.core.internal.eval.HaltException;
import tla.ipa.core.internal.eval.value.EvaluationException;
import tla.ipa.core.internal.eval.value.Ids;
import tla.ipa.core.internal.eval.value.LossyCache;
import tla.ipa.core.internal.obligation.Obligation;
import tla.ipa.core.internal.search.Shared;
import tla.ipa.core.internal.search.space.Explorer;
import tla.ipa.core.internal.search.space.LoneExplorer;
import tla.ipa.core.internal.search.space.LoneSpace;
import tla.ipa.core.internal.search.step.TransitionSystem;

/**
 * A space in which no gap between {@link Counters} exceeds some width, and a gap of that width
 * stands for all wider ones. So it may be finite where the spec's is not.
 */
public final class CounterSpace extends LoneSpace {

  /** Each doubles the work on a state, so that with more the whole spec would wait too long. */
  private static final int MOST_WIDE_GAPS = 8;

  private final @Nullable Sort[] sorts;
  private final int wide;

  /** The variables that hold counters. */
  private final int[] holders;

  public CounterSpace(Shared shared, Obligation obligation, int wide) {
    super(shared, obligation);
    this.wide = wide;
    sorts = Gaps.sortsOf(obligation, Gaps.countersOf(obligation));
    holders =
        IntStream.range(0, sorts.length).filter(variable -> sorts[variable] != null).toArray();
  }

  @Override
  protected boolean storesStatesAsTheyCome() {
    return false;
  }

  @Override
  protected Explorer newExplorer() {
    return new Narrowing();
  }

  /** Narrows each state that it stores, and widens each that it expands. */
  private final class Narrowing extends LoneExplorer {

    /** From the tuple of the holders to that tuple with narrow gaps. */
    private final LossyCache narrowed = new LossyCache(shared.recentBits(18));

    private final int[] held = new int[holders.length];

    Narrowing() {
      super(CounterSpace.this);
    }

    @Override
    protected void offer(int step, long parent, long changedVariables, boolean inside) {
      int original = gather();
      int narrow = narrowed.get(original, 0, 0);
      if (narrow == Ids.NONE) {
        Gaps gaps = new Gaps(values, sorts, after);
        gaps.write(IntStream.of(gaps.widths()).map(gap -> Math.min(gap, wide)).toArray(), after);
        narrow = narrowed.put(original, 0, 0, gather());
      }
      scatter(narrow);
      super.offer(step, parent, TransitionSystem.ALL_CHANGED, inside);
      scatter(original);
    }

    private int gather() {
      Arrays.setAll(held, i -> after[holders[i]]);
      return values.tuple(held);
    }

    private void scatter(int tuple) {
      for (int i = 0; i < holders.length; i++) {
        after[holders[i]] = values.child(tuple, i);
      }
    }

    /** A step narrows a gap by one at most, so one more than wide does for all that are wider. */
    @Override
    protected void expanded(long number, boolean idle) {
      super.expanded(number, idle);
      Gaps gaps = new Gaps(values, sorts, before);
      int[] widths = gaps.widths();
      int[] open = IntStream.range(0, widths.length).filter(gap -> widths[gap] == wide).toArray();
      if (open.length > MOST_WIDE_GAPS) {
        throw HaltException.givenUp("too many wide gaps");
      }
      for (int chosen = 1; chosen < 1 << open.length; chosen++) {
        for (int i = 0; i < open.length; i++) {
          widths[open[i]] = wide + (chosen >> i & 1);
        }
        gaps.write(widths, before);
        System.arraycopy(before, 0, after, 0, run.size);
        evaluation.setCurrent(before);
        try {
          takeSteps(run.findSteps(evaluation), number);
        } catch (EvaluationException e) {
          stepsFailed(number);
        }
      }
    }
  }
}
