package tla.ipa.core.internal.eval.compile;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Where the variables of one state are: in the evaluation's array, or in slots as they are set. */
public final class Bank {
  /** By how much the level of its state is above that of the current one. */
  final int level;

  private final int offset;
  private final List<Local> slots;

  /** For the next state of an instance, the slots of its variables, made as they are met. */
  private final Map<String, Local> mapped = new HashMap<>();

  private final @Nullable Function<String, Local> newSlot;

  private Bank(
      int offset, int level, List<Local> slots, @Nullable Function<String, Local> newSlot) {
    this.level = level;
    this.newSlot = newSlot;
    this.offset = offset;
    this.slots = slots;
  }

  public static Bank inState(int offset, int level) {
    return new Bank(offset, level, List.of(), null);
  }

  static Bank inSlots(List<Local> slots, int level) {
    return new Bank(-1, level, List.copyOf(slots), null);
  }

  /**
   * The next state that an ENABLED inside an instance asks for, which has the instance's variables.
   */
  static Bank ofInstance(Function<String, Local> newSlot) {
    return new Bank(-1, 1, List.of(), newSlot);
  }

  boolean isOfInstance() {
    return newSlot != null;
  }

  Local slotOf(String mappedVariable) {
    return mapped.computeIfAbsent(mappedVariable, Objects.requireNonNull(newSlot));
  }

  boolean isInSlots() {
    return offset < 0;
  }

  public int indexOf(int variable) {
    return offset + variable;
  }

  public Local slotOf(int variable) {
    return slots.get(variable);
  }

  public List<Local> slots() {
    return slots;
  }
}
