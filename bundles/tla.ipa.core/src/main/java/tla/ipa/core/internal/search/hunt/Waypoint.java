package tla.ipa.core.internal.search.hunt;

import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/**
 * A state that the hunt can come back to, known by the way to it. The way names no value by its id,
 * so it outlasts the table of values.
 */
final class Waypoint {
  private static final int ACTION_BITS = 16;

  /** Null for an initial state. */
  final @Nullable Waypoint parent;

  /** The steps from the parent. An initial state has one, whose action is its number. */
  final long[] steps;

  /** The states on the way, with this one. */
  final int length;

  /** A bit for each action on the way. Actions may share a bit. */
  final long actions;

  /** Null until the way is taken again with the current table of values. */
  int @Nullable [] state;

  /** The last pass over the waypoints that has met this one. */
  int pass;

  /** How many walks have started here. */
  int walks;

  Waypoint(@Nullable Waypoint parent, long[] steps) {
    this.parent = parent;
    this.steps = steps;
    length = (parent == null ? 0 : parent.length) + steps.length;
    long taken = parent == null ? 0 : parent.actions;
    for (int i = 0; parent != null && i < steps.length; i++) {
      taken |= 1L << actionOf(steps[i]);
    }
    actions = taken;
  }

  /** The waypoints from an initial state to this one. */
  Deque<Waypoint> way() {
    Deque<Waypoint> way = new ArrayDeque<>();
    for (Waypoint next = this; next != null; next = next.parent) {
      way.push(next);
    }
    return way;
  }

  /** Of two states in a cell, the one with less is tried first. */
  double cost() {
    return (walks + 1.0) * length * length * length;
  }

  /** About what it takes on the heap. */
  long bytes() {
    return 64 + 8L * steps.length + (state == null ? 0 : 16 + 4L * state.length);
  }

  /** A step is an action, and enough of a hash to tell the successor from its siblings. */
  static long stepOf(int action, long hashOfState) {
    return hashOfState << ACTION_BITS | action;
  }

  static int actionOf(long step) {
    return (int) step & (1 << ACTION_BITS) - 1;
  }
}
