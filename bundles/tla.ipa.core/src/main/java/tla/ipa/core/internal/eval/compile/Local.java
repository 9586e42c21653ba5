package tla.ipa.core.internal.eval.compile;

import java.util.Arrays;
import tla.ipa.core.internal.eval.memo.Term;
import tla.ipa.core.internal.eval.value.Ids;

/** A slot of a frame that holds a value: that of a bound name, or of a variable being set. */
public final class Local implements Binding {
  public final String name;
  final Unit owner;
  public final int slot;

  /** Of two locals in scope, the one with the higher number is bound inside the other. */
  final int number;

  /** Whether the slot may hold a {@link Term}, and so depend on the state. */
  final boolean symbolic;

  private int[] dependents = {};

  Local(String name, Unit owner, int number, boolean symbolic) {
    this.name = name;
    this.owner = owner;
    this.slot = owner.newSlot();
    this.number = number;
    this.symbolic = symbolic;
  }

  /** Names a slot whose cached value is out of date whenever this local is bound again. */
  void addDependent(int cache) {
    dependents = Arrays.copyOf(dependents, dependents.length + 1);
    dependents[dependents.length - 1] = cache;
  }

  void bind(int[] frame, int value) {
    frame[slot] = value;
    for (int cache : dependents) {
      frame[cache] = Ids.NONE;
    }
  }

  @Override
  public Uses uses() {
    return Uses.of(this);
  }
}
