package tla.ipa.core.internal.search;

import java.util.List;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.internal.analysis.counter.Counters;
import tla.ipa.core.internal.analysis.counter.Sort;
import tla.ipa.core.internal.obligation.Obligation;

/** Walks that try to raise a counter. */
final class CounterClimb extends Sampler {
  /** A counter that gets this far above every constant is likely to have no bound. */
  private static final int CLIMB = 8;

  private static final int STATES = 6_000;

  private final @Nullable Sort[] sorts;
  private int measured;
  private int highest;
  private int height;

  CounterClimb(Obligation whole, Counters counters, BooleanSupplier stop) {
    super(withoutProperties(whole), STATES, stop);
    sorts = Gaps.sortsOf(whole, counters);
  }

  boolean seemsUnbounded() {
    return height >= CLIMB;
  }

  /** Every other walk starts where a counter was highest, since a spec may often set it back. */
  @Override
  int @Nullable [] startOf(int number, Walker source, List<int[]> seen) {
    for (; measured < seen.size(); measured++) {
      int own = new Gaps(source.values, sorts, seen.get(measured)).height();
      highest = own > height ? measured : highest;
      height = Math.max(height, own);
    }
    return seemsUnbounded() ? null : number % 2 == 0 ? source.anyStart() : seen.get(highest);
  }
}
