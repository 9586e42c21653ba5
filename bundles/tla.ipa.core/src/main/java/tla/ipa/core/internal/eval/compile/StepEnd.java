package tla.ipa.core.internal.eval.compile;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.internal.eval.Effect;
import tla.ipa.core.internal.eval.Evaluation;
import tla.ipa.core.internal.eval.memo.Term;
import tla.ipa.core.internal.eval.value.EvaluationException;
import tla.ipa.core.internal.eval.value.Ids;

/** The end of an action, where the values that it has set become an {@link Effect}. */
public final class StepEnd implements ActionCode {
  private final int step;
  private final Local[] slots;

  private final boolean[] ignored;
  private final boolean partial;
  private final @Nullable Local way;

  public StepEnd(
      int step, Bank next, Set<String> ignoredNames, boolean partial, @Nullable Local way) {
    this.way = way;
    this.partial = partial;
    ignored = new boolean[next.slots().size()];
    for (int variable = 0; variable < ignored.length; variable++) {
      ignored[variable] = ignoredNames.contains(next.slotOf(variable).name);
    }
    this.step = step;
    this.slots = next.slots().toArray(new Local[0]);
  }

  @Override
  public boolean run(Evaluation evaluation, int[] frame) {
    int count = 0;
    for (int variable = 0; variable < slots.length; variable++) {
      count += changes(frame, variable) ? 1 : 0;
    }
    int[] writes = new int[3 * count];
    for (int variable = 0, at = 0; at < writes.length; variable++) {
      if (changes(frame, variable)) {
        int value = frame[slots[variable].slot];
        writes[at++] = variable;
        writes[at++] = value;
        writes[at++] = Ids.isPlaceholder(value) ? evaluation.caches.terms.get(value).variable : 0;
      }
    }
    int[] choices =
        way == null || frame[way.slot] == Ids.NONE
            ? Effect.NO_CHOICES
            : evaluation.values.children(frame[way.slot]);
    evaluation.actions.take(new Effect(step, writes, arguments(evaluation), choices));
    return false;
  }

  private boolean changes(int[] frame, int variable) {
    int value = frame[slots[variable].slot];
    if (value == Ids.NONE && !partial) {
      throw EvaluationException.error("the step gives no value to " + slots[variable].name + "'");
    }
    return value != Ids.NONE && !ignored[variable] && value != Term.idOfVariable(variable);
  }

  private static Map<String, Integer> arguments(Evaluation evaluation) {
    if (evaluation.actions.chosen.isEmpty()) {
      return Map.of();
    }
    Map<String, Integer> arguments = new LinkedHashMap<>();
    evaluation.actions.chosen.forEach(
        choice -> arguments.putIfAbsent(choice.getKey(), choice.getValue()));
    return arguments;
  }
}
