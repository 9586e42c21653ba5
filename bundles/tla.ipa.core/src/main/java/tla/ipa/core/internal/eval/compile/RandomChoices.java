package tla.ipa.core.internal.eval.compile;

import java.util.List;
import java.util.function.Supplier;
import tla.ipa.core.internal.eval.Rotation;

/** Tries the ways on from each choice in a random order, until one ends the search. */
public final class RandomChoices extends Choices {
  private final Rotation rotation;

  public RandomChoices(Compiler compiler, Unit unit, Rotation rotation) {
    super(compiler, unit, false, null);
    this.rotation = rotation;
  }

  @Override
  ActionCode anyOf(List<ActionCode> branches) {
    ActionCode[] all = branches.toArray(new ActionCode[0]);
    return (evaluation, frame) -> {
      int index = rotation.index(all.length);
      int stride = rotation.stride(all.length);
      for (int left = all.length; left > 0; left--, index = (index + stride) % all.length) {
        if (all[index].run(evaluation, frame)) {
          return true;
        }
      }
      return false;
    };
  }

  @Override
  ActionCode forEach(Code set, Local local, Supplier<ActionCode> compileBody) {
    ActionCode body = compileBody.get();
    return (evaluation, frame) -> {
      int[] elements = evaluation.values.sets.elements(set.value(evaluation, frame));
      evaluation.tick(elements.length);
      for (int left = elements.length; left > 0; left--) {
        int index = left == 1 ? 0 : rotation.index(left);
        local.bind(frame, elements[index]);
        elements[index] = elements[left - 1];
        if (body.run(evaluation, frame)) {
          return true;
        }
      }
      return false;
    };
  }
}
