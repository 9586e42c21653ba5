package tla.ipa.core.internal.eval.compile;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import tla.ipa.core.internal.eval.value.BagValues;
import tla.ipa.core.internal.eval.value.EvaluationException;
import tla.ipa.core.internal.eval.value.Ids;
import tla.ipa.core.internal.eval.value.ValueTrees;
import tla.ipa.core.internal.eval.value.Values;
import tla.ipa.core.internal.language.expr.Builtins;

/**
 * Finds for each predicate under _POSSIBLE a state in which it holds, or that a step of it leads
 * to.
 */
final class Witnesses {
  private Witnesses() {}

  /** The witness is kept as the tuple of a level and a state, and is FALSE while it is sought. */
  static Code noting(Compiler compiler, Closure call, Place place) {
    Object key = List.of(Builtins.WITNESS, call.expr.arg(0).text());
    Code predicate = compiler.compile(call.last(), place);
    Bank shown = Objects.requireNonNull(place.next != null ? place.next : place.current);
    Values values = compiler.values;
    int[] names = compiler.variables.stream().mapToInt(values.atoms::string).toArray();
    values.kept.putIfAbsent(key, Ids.FALSE);
    return (evaluation, frame) -> {
      if (predicate.holds(evaluation, frame)
          && values.kept.getOrDefault(key, Ids.NONE) == Ids.FALSE) {
        int[] state =
            Arrays.copyOfRange(evaluation.state, shown.indexOf(0), shown.indexOf(names.length));
        int level = values.number(evaluation.level + shown.level);
        values.kept.replace(
            key, Ids.FALSE, values.tuple(level, values.functions.ofPairs(names, state)));
      }
      return Ids.TRUE;
    };
  }

  static Code counting(Compiler compiler, Closure call, Place place) {
    Values values = compiler.values;
    int register = values.atoms.string(Builtins.POSSIBLE_COUNTS);
    int name = values.atoms.string(call.expr.arg(0).text());
    Code predicate = compiler.compile(call.last(), place);
    return (evaluation, frame) -> {
      boolean holds = predicate.holds(evaluation, frame);
      int counts = compiler.registers.getOrDefault(register, values.tuple());
      int count = values.number(BagValues.copies(values, name, counts) + (holds ? 1 : 0));
      compiler.registers.put(
          register,
          values.functions.merge(
              values.functions.ofPairs(new int[] {name}, new int[] {count}), counts));
      return Ids.of(holds);
    };
  }

  static Code telling(String name) {
    return (evaluation, frame) -> {
      Values values = evaluation.values;
      Integer witness = values.kept.get(List.of(Builtins.WITNESS, name));
      if (witness == null) {
        throw EvaluationException.unsupported(
            "_POSSIBLE, which only our own search keeps track of");
      } else if (witness != Ids.FALSE) {
        evaluation.surroundings.print(
            String.format(
                "[possible |-> \"%s\", steps |-> %s, witness |-> %s]",
                name,
                values.intOf(values.child(witness, 0)) - 1,
                ValueTrees.treeOf(values, values.child(witness, 1)).text()));
      }
      return Ids.of(witness != Ids.FALSE);
    };
  }
}
