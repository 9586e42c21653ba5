package tla.ipa.core.internal.search.counter;

import org.jspecify.annotations.Nullable;
import tla.ipa.core.internal.analysis.counter.Counters;
import tla.ipa.core.internal.analysis.counter.Sort;
import tla.ipa.core.internal.eval.Surroundings;
import tla.ipa.core.internal.obligation.Obligation;
import tla.ipa.core.internal.search.scout.Sampler;
import tla.ipa.core.internal.search.step.Walker;

/** Walks that try to raise a counter. */
public final class CounterClimb extends Sampler {
  /** A counter that gets this far above every constant is likely to have no bound. */
  private static final int CLIMB = 8;

  private static final int STATES = 6_000;

  private final @Nullable Sort[] sorts;
  private int @Nullable [] highest;
  private int height;

  public CounterClimb(Obligation whole, Counters counters, Surroundings surroundings) {
    super(withoutProperties(whole), STATES, surroundings);
    sorts = Gaps.sortsOf(whole, counters);
  }

  /** Takes the walks. */
  public boolean seemsUnbounded() {
    take();
    return hasSeenEnough();
  }

  @Override
  protected void meet(int[] state, Walker source) {
    int own = new Gaps(source.values, sorts, state).height();
    if (highest == null || own > height) {
      highest = state;
      height = own;
    }
  }

  /** Every other walk starts where a counter was highest, since a spec may often set it back. */
  @Override
  protected int @Nullable [] startOf(int number, Walker source) {
    return number % 2 == 0 ? source.anyStart() : highest;
  }

  @Override
  protected boolean hasSeenEnough() {
    return height >= CLIMB;
  }
}
