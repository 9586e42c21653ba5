package tla.ipa.core.internal.search.hunt;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import tla.ipa.core.internal.eval.value.Ids;
import tla.ipa.core.internal.eval.value.Values;

/**
 * A variable, or a field of one. If it has an entry for each node, such as {@code node[n].term} or
 * {@code log[n]}, it is summarised node by node.
 */
final class StatePart {
  private static final int MOST_NODES = 16;

  final int variable;

  /** The fields down to the function on the nodes, and those down from each entry of that. */
  final int[] outer;

  final int[] inner;

  /** The set of the nodes, or NONE. */
  final int nodes;

  private StatePart(int variable, int[] outer, int nodes, int[] inner) {
    this.variable = variable;
    this.outer = outer;
    this.nodes = nodes;
    this.inner = inner;
  }

  /**
   * The parts that a state shows.
   *
   * @param ids names that are known to be no fields
   */
  static List<StatePart> of(Values values, int[] state, Set<Integer> ids) {
    List<StatePart> parts = new ArrayList<>();
    for (int variable = 0; variable < state.length; variable++) {
      for (int[] outer : fieldsOf(values, state[variable], ids)) {
        int value = follow(values, state[variable], outer);
        if (values.isFunction(value)
            && values.size(value) > 1
            && values.size(value) <= MOST_NODES) {
          for (int[] inner : fieldsOf(values, values.child(value, 0), ids)) {
            parts.add(new StatePart(variable, outer, values.functions.domain(value), inner));
          }
        } else {
          parts.add(new StatePart(variable, outer, Ids.NONE, new int[0]));
        }
      }
    }
    return parts;
  }

  /** The paths through records to what is no record. */
  private static List<int[]> fieldsOf(Values values, int value, Set<Integer> ids) {
    if (!isRecord(values, value) || ids.contains(values.functions.keyAt(value, 0))) {
      return List.of(new int[0]);
    }
    List<int[]> paths = new ArrayList<>();
    for (int i = 0; i < values.size(value); i++) {
      int field = values.functions.keyAt(value, i);
      for (int[] rest : fieldsOf(values, values.child(value, i), ids)) {
        paths.add(IntStream.concat(IntStream.of(field), IntStream.of(rest)).toArray());
      }
    }
    return paths;
  }

  static boolean isRecord(Values values, int value) {
    return values.isFunction(value)
        && !values.isTuple(value)
        && Ids.isString(values.functions.keyAt(value, 0));
  }

  /** It stops at a value that lacks the next field. */
  static int follow(Values values, int from, int[] fields) {
    int value = from;
    for (int field : fields) {
      int inner = values.functions.lookUp(value, field);
      if (inner == Ids.NONE) {
        break;
      }
      value = inner;
    }
    return value;
  }
}
