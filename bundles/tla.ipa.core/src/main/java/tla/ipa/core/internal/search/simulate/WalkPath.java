package tla.ipa.core.internal.search.simulate;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import tla.ipa.core.internal.eval.Effect;

/** The states of the walk that a worker is on, and the action into each. */
final class WalkPath {
  /** The action into the first state. */
  static final int NONE = -1;

  private final boolean whole;
  private int[][] states = new int[128][];
  private int[] actions = new int[128];
  private Effect[] effects = new Effect[128];
  private int size;
  private int level;

  /** Unless it is to be whole, it holds only the last state and the one that is being tested. */
  WalkPath(boolean whole) {
    this.whole = whole;
  }

  void start(int[] state, int atLevel) {
    states[0] = state;
    actions[0] = NONE;
    size = 1;
    level = atLevel;
  }

  void push(int[] state, int action, Effect effect) {
    if (size == states.length) {
      states = Arrays.copyOf(states, 2 * size);
      actions = Arrays.copyOf(actions, 2 * size);
      effects = Arrays.copyOf(effects, 2 * size);
    }
    states[size] = state;
    actions[size] = action;
    effects[size++] = effect;
    level++;
  }

  void pop() {
    size--;
    level--;
  }

  boolean isWhole() {
    return whole;
  }

  int size() {
    return size;
  }

  /** Of the last state. As in TLC, it counts the steps that change nothing. */
  int level() {
    return level;
  }

  Optional<List<int[]>> states() {
    return whole ? Optional.of(Arrays.asList(states).subList(0, size)) : Optional.empty();
  }

  int[] last() {
    return states[size - 1];
  }

  int[] state(int index) {
    return states[index];
  }

  int action(int index) {
    return actions[index];
  }

  Effect effect(int index) {
    return effects[index];
  }

  /** The indices of the states that differ from the one before. */
  IntStream withoutStutters() {
    return IntStream.range(0, size).filter(i -> i == 0 || !Arrays.equals(states[i], states[i - 1]));
  }
}
