package tla.ipa.core.internal.search.space;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import tla.ipa.core.internal.eval.value.Values;
import tla.ipa.core.internal.obligation.Obligation;
import tla.ipa.core.internal.obligation.SearchPlan;
import tla.ipa.core.internal.search.Counts;
import tla.ipa.core.internal.search.ImmutableLimits;
import tla.ipa.core.internal.search.Shared;
import tla.ipa.core.internal.search.Work;

/**
 * Searches several runs on one thread, for a caller that steers them: it supplies some variables of
 * each state, and hears of each step. A step may leave a variable unset, which is then unchanged.
 */
public final class Exploration {
  private static final long ROUND = Work.MILLISECOND;

  /** Steers one run. */
  public interface Guide {
    /**
     * Fills in the variables that the caller supplies, and says whether to expand the state.
     *
     * @param again whether it has been expanded before
     */
    boolean prepare(int[] state, boolean again);

    void taken(int step, int[] before, int[] after);

    /** The step cannot be evaluated in some state, where it then counts as disabled. */
    void failed(int step);
  }

  private final Shared shared;
  private final List<Space> spaces = new ArrayList<>();

  /** It stays on the heap, within so many bytes. */
  public Exploration(SearchPlan plan, long heapBytes) {
    shared =
        new Shared(
            plan, ImmutableLimits.builder().workers(1).heapBytes(heapBytes).build(), () -> false);
  }

  public Values values() {
    return shared.values;
  }

  /** Adds a run with its initial states, and returns its index. */
  public int add(Obligation run, Guide guide) {
    Space space = new GuidedSpace(shared, run, guide);
    space.addInitialStates();
    spaces.add(space);
    return spaces.size() - 1;
  }

  /**
   * Goes through all states of the run once more, and on to new ones, while its counts are fine.
   */
  public boolean settle(int run, Predicate<Counts> fine) {
    Space space = spaces.get(run);
    space.rewind();
    while (!space.isSettled() && space.failure() == null && fine.test(space.counts())) {
      space.advance(shared.work.done() + ROUND);
    }
    return space.failure() == null && fine.test(space.counts());
  }

  public long states(int run) {
    return spaces.get(run).counts().states();
  }
}
