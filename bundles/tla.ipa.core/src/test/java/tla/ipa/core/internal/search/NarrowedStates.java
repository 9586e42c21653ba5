package tla.ipa.core.internal.search;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import tla.ipa.core.internal.analysis.counter.Counters;
import tla.ipa.core.internal.analysis.counter.Sort;
import tla.ipa.core.internal.eval.HaltException;
import tla.ipa.core.internal.eval.value.Values;
import tla.ipa.core.internal.obligation.Obligation;
import tla.ipa.core.internal.obligation.SearchPlan;
import tla.ipa.core.internal.search.counter.CounterSpace;
import tla.ipa.core.internal.search.counter.Gaps;
import tla.ipa.core.internal.search.space.LoneSpace;
import tla.ipa.core.internal.search.space.Space;

/** Holds the states that a search with narrowed counters finds against the spec's first ones. */
public final class NarrowedStates {

  public final boolean hasCounters;

  /** Whether the narrowed search has ended, with no violation. */
  public final boolean safe;

  /** Whether any of the spec's states had a gap to narrow. */
  public boolean narrows;

  /** What the spec has shown, and the narrowed search has not. */
  public final List<String> lost = new ArrayList<>();

  public NarrowedStates(Obligation run, int wide) {
    Limits limits = ImmutableLimits.builder().workers(1).heapBytes(64L << 20).build();
    Shared shared = new Shared(SearchPlan.of(run), limits, () -> false);
    Space narrow = new CounterSpace(shared, run, wide);
    Counters counters = Gaps.countersOf(run);
    hasCounters = !counters.sorts().isEmpty();
    boolean ended = hasCounters && search(narrow, 3_000);
    safe = ended && !narrow.anyViolation;
    if (ended) {
      Space spec = new LoneSpace(shared, run);
      search(spec, 3_000);
      compare(spec, narrow, Gaps.sortsOf(run, counters), wide);
    }
  }

  private static boolean search(Space space, int states) {
    space.addInitialStates();
    try {
      while (!space.isSettled() && space.store.log.size() < states && space.failure() == null) {
        space.advance(0);
      }
    } catch (HaltException e) {
      return false;
    }
    return space.isSettled() && space.failure() == null;
  }

  private void compare(Space spec, Space narrow, Sort[] sorts, int wide) {
    Values values = spec.shared.values;
    Set<Integer> found = new HashSet<>();
    for (long number = 0; number < narrow.store.log.size(); number++) {
      found.add(values.tuple(narrow.stateOf(narrow.store.log.record(number))));
    }
    for (long number = 0; number < spec.store.log.size() && lost.isEmpty(); number++) {
      int[] state = spec.stateOf(spec.store.log.record(number));
      int original = values.tuple(state);
      Gaps gaps = new Gaps(values, sorts, state);
      gaps.write(IntStream.of(gaps.widths()).map(gap -> Math.min(gap, wide)).toArray(), state);
      narrows |= values.tuple(state) != original;
      if (!found.contains(values.tuple(state))) {
        lost.add("the state " + values.brief(original));
      }
    }

    if (spec.anyViolation && !narrow.anyViolation) {
      lost.add("a violation");
    }
    if (spec.firstIdle() != null && narrow.firstIdle() == null) {
      lost.add("a deadlock");
    }
  }
}
