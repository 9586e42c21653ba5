package tla.ipa.core.internal.search.hunt;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import tla.ipa.core.internal.eval.CompiledTest;

/** One walk from a waypoint. It enters what it meets in the archive's tables. */
final class GuidedWalk {
  private final HuntSpace space;
  private final List<CellTable> tables;
  private final SplittableRandom random;

  /** For each table, the key of the current state. */
  private final long[] keys;

  /** The last waypoint, and the steps since. Most walks never need another. */
  private Waypoint last;

  private final int[][] states;
  private final int[] actions;
  private int pending;

  private int[] state;
  private long actionsTaken;
  private int stepsLeft;

  GuidedWalk(HuntSpace space, Archive archive, Waypoint start, int steps, SplittableRandom random) {
    this.space = space;
    this.random = random;
    tables = archive.tables;
    last = start;
    state = Objects.requireNonNull(start.state);
    actionsTaken = start.actions;
    stepsLeft = steps;
    states = new int[steps][];
    actions = new int[steps];
    keys = new long[tables.size()];
    Arrays.setAll(keys, index -> tables.get(index).outline.keyOf(state, actionsTaken));
  }

  int[] state() {
    return state;
  }

  /** The states from an initial one to the current one. */
  int length() {
    return last.length + pending;
  }

  boolean isOver() {
    return stepsLeft == 0;
  }

  /** Goes on to a state, and says whether some table has found it new. */
  boolean take(int action, int[] next) {
    long changed = 0;
    for (int variable = 0; variable < next.length; variable++) {
      changed |= next[variable] == state[variable] ? 0 : CompiledTest.bitOf(variable);
    }
    long firstUse = ~actionsTaken & 1L << action;
    actionsTaken |= firstUse;
    append(action, next);
    boolean isNew = false;
    for (int index = 0; index < keys.length; index++) {
      Outline outline = tables.get(index).outline;
      if ((outline.variables & changed | outline.actions & firstUse) != 0) {
        long key = outline.keyOf(state, actionsTaken);
        isNew |= key != keys[index] && enter(tables.get(index), key);
        keys[index] = key;
      }
    }
    for (int index = 0; isNew && index < keys.length; index++) {
      int cell = tables.get(index).find(keys[index]);
      if (cell >= 0) {
        tables.get(index).offer(cell, last, random);
      }
    }
    return isNew;
  }

  /** Goes on to a state that no table is to keep. */
  void append(int action, int[] next) {
    state = next;
    states[pending] = next;
    actions[pending++] = action;
    stepsLeft--;
  }

  private boolean enter(CellTable table, long key) {
    int cell = table.find(key);
    if (cell < 0) {
      table.add(key, here(), 1);
    } else if (length() < table.shortestLength(cell)) {
      // A shorter way has used up less of the model's bounds, so the cell is worth more tries.
      table.setShortest(cell, here());
      table.addVisits(cell, 1 - table.visits(cell) / 2);
    } else {
      table.addVisits(cell, 1);
    }
    return cell < 0;
  }

  /** The waypoint of the current state. */
  Waypoint here() {
    if (pending > 0) {
      long[] steps = new long[pending];
      Arrays.setAll(steps, index -> space.stepTo(states[index], actions[index]));
      last = new Waypoint(last, steps);
      last.state = state;
      pending = 0;
    }
    return last;
  }
}
