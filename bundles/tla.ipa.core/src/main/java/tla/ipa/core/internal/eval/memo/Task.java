package tla.ipa.core.internal.eval.memo;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.internal.eval.Evaluation;
import tla.ipa.core.internal.eval.compile.ActionCode;
import tla.ipa.core.internal.eval.compile.Unit;

/** The rest of an action from one choice on, with the values that it starts from. */
public final class Task {
  final ActionCode code;
  final int site;

  /** False if it must be evaluated anew in every state. */
  final boolean cacheable;

  private final Unit unit;
  private final int[] slots;
  private final int[] values;

  /** A task that has no values yet for the slots. */
  public Task(ActionCode code, int site, boolean cacheable, Unit unit, int[] slots) {
    this.code = code;
    this.site = site;
    this.cacheable = cacheable;
    this.unit = unit;
    this.slots = slots;
    this.values = new int[slots.length];
  }

  private Task(Task template, int[] values) {
    this.code = template.code;
    this.site = template.site;
    this.cacheable = template.cacheable;
    this.unit = template.unit;
    this.slots = template.slots;
    this.values = values;
  }

  public Task startingFrom(int[] frame) {
    int[] copied = new int[slots.length];
    for (int i = 0; i < copied.length; i++) {
      copied[i] = frame[slots[i]];
    }
    return new Task(this, copied);
  }

  /** With the element in its last slot. */
  public Task choosing(int element) {
    int[] changed = values.clone();
    changed[changed.length - 1] = element;
    return new Task(this, changed);
  }

  public void run(Evaluation evaluation) {
    int[] frame = unit.newFrame();
    for (int i = 0; i < slots.length; i++) {
      frame[slots[i]] = values[i];
    }
    code.run(evaluation, frame);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Task
        && ((Task) other).site == site
        && Arrays.equals(((Task) other).values, values);
  }

  @Override
  public int hashCode() {
    long hash = site;
    for (int value : values) {
      hash = Long.rotateLeft((hash + value) * 0x9e3779b97f4a7c15L, 31);
    }
    return Long.hashCode(hash);
  }
}
