package tla.ipa.core.internal.search.hunt;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.internal.eval.Evaluator;
import tla.ipa.core.internal.eval.Surroundings;
import tla.ipa.core.internal.eval.value.Values;
import tla.ipa.core.internal.obligation.Obligation;
import tla.ipa.core.internal.search.step.Stepper;

/**
 * The spec, compiled on a table of values of its own. That table only grows, so a hunter drops the
 * whole space when it is full, and finds its waypoints again in a new one.
 */
final class HuntSpace {
  private static final int MOST_STARTS = 2_000;

  /** A value's place in the index takes about as much as its words. */
  private static final int BYTES_PER_WORD = 6;

  final Values values;
  final Stepper stepper;
  final ContentHashes hashes;

  /** Some of the initial states, untested. The same seed gives the same list. */
  final List<int[]> starts = new ArrayList<>();

  private final long valueBytes;
  private int solutions;
  private boolean endedEarly;

  /** Ends the listing of the initial states. */
  private static final class EnoughException extends RuntimeException {
    private static final long serialVersionUID = 1L;
  }

  /** After each solution of Init, it asks with their count whether that is enough. */
  HuntSpace(Obligation run, Surroundings surroundings, long bytes, long seed, IntPredicate enough) {
    valueBytes = bytes / 2;
    // The reserve is for a walk that is under way when the space gets full.
    values = Evaluator.newValues(run.background(), bytes + (4 << 20));
    stepper = new Stepper(run, values, surroundings, bytes / 2);
    hashes = new ContentHashes(values);
    SplittableRandom random = new SplittableRandom(seed);
    try {
      stepper.forEachStart(state -> addStart(state, random, enough));
    } catch (EnoughException e) {
      endedEarly = true;
    }
  }

  private void addStart(int[] state, SplittableRandom random, IntPredicate enough) {
    int place = random.nextInt(++solutions);
    if (starts.size() < MOST_STARTS) {
      starts.add(state);
    } else if (place < MOST_STARTS) {
      starts.set(place, state);
    }
    if (enough.test(solutions) || usedBytes() > valueBytes / 2) {
      throw new EnoughException();
    }
  }

  private long usedBytes() {
    return (long) BYTES_PER_WORD * values.wordCount();
  }

  boolean hasAllStarts() {
    return !endedEarly && solutions == starts.size();
  }

  boolean isFull() {
    return usedBytes() > valueBytes;
  }

  /** The step from one state to the next, as a waypoint keeps it. */
  long stepTo(int[] state, int action) {
    return Waypoint.stepOf(action, hashes.ofState(state));
  }

  /** Null if the way cannot be taken again, as when a step has drawn a random value. */
  int @Nullable [] stateOf(Waypoint waypoint) {
    if (waypoint.state != null) {
      return waypoint.state;
    }
    Deque<Waypoint> way = new ArrayDeque<>();
    Waypoint known = waypoint;
    for (; known != null && known.state == null; known = known.parent) {
      way.push(known);
    }
    int[] state = known == null ? null : known.state;
    for (Waypoint next : way) {
      List<int[]> states = statesInto(next, state);
      if (states.size() < next.steps.length) {
        return null;
      }
      state = states.get(states.size() - 1);
      next.state = state;
    }
    return state;
  }

  /** Every state on the way, or fewer if it cannot be taken again. */
  List<int[]> statesTo(Waypoint end) {
    List<int[]> states = new ArrayList<>();
    for (Waypoint waypoint : end.way()) {
      if (states.size() == waypoint.length - waypoint.steps.length) {
        states.addAll(
            statesInto(waypoint, states.isEmpty() ? null : states.get(states.size() - 1)));
      }
    }
    return states;
  }

  /** The states after the parent's, up to the waypoint's own or as far as the way can be taken. */
  private List<int[]> statesInto(Waypoint waypoint, int @Nullable [] ofParent) {
    List<int[]> states = new ArrayList<>();
    int[] state = ofParent;
    for (long step : waypoint.steps) {
      state = take(step, state, waypoint.length - waypoint.steps.length + states.size());
      if (state == null) {
        break;
      }
      states.add(state);
    }
    return states;
  }

  private int @Nullable [] take(long step, int @Nullable [] from, int length) {
    int action = Waypoint.actionOf(step);
    List<int[]> candidates;
    if (from == null) {
      candidates = action < starts.size() ? List.of(starts.get(action)) : List.of();
    } else {
      stepper.moveTo(from, length);
      candidates = stepper.successors(action);
    }
    for (int[] state : candidates) {
      if (stepTo(state, action) == step) {
        return state;
      }
    }
    return null;
  }
}
