package tla.ipa.core.internal.eval;

import java.util.List;

/** Where the variables of one state are: in the evaluation's array, or in slots as they are set. */
final class Bank {
  private final int offset;
  private final List<Local> slots;

  private Bank(int offset, List<Local> slots) {
    this.offset = offset;
    this.slots = slots;
  }

  static Bank inState(int offset) {
    return new Bank(offset, List.of());
  }

  static Bank inSlots(List<Local> slots) {
    return new Bank(-1, List.copyOf(slots));
  }

  boolean isInSlots() {
    return offset < 0;
  }

  int indexOf(int variable) {
    return offset + variable;
  }

  Local slotOf(int variable) {
    return slots.get(variable);
  }

  List<Local> slots() {
    return slots;
  }
}
