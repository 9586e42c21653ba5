package tla.ipa.core.internal.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.internal.kernel.Plan;
import tlc2.tool.Action;
import tlc2.tool.TLCState;
import tlc2.value.impl.SetEnumValue;
import tlc2.value.impl.TupleValue;
import tlc2.value.impl.Value;

/**
 * Evaluates an action one instance at a time, each on just the entries that it uses. Those repeat
 * far more often than whole functions do, so few instances need the evaluator.
 */
final class InstanceSteps {
  private static final int MAX_INSTANCES = 256;

  private final Plan.Step plan;
  private final Machine machine;
  private final Action action;
  private final List<TupleValue> instances = new ArrayList<>();

  /** For each instance and variable, the set of arguments at which it is used, or NONE. */
  private final List<int[]> arguments = new ArrayList<>();

  private final TupleTable keys;
  private final ObjectColumn<int[]> results = new ObjectColumn<>();

  private InstanceSteps(Plan.Step plan, Plan.Instances parts, Machine machine, Value[] tuples) {
    this.plan = plan;
    this.machine = machine;
    action = machine.evaluator.operator(parts.operator);
    keys = new TupleTable(plan.reads.length + 1);
    for (Value tuple : tuples) {
      TupleValue instance = (TupleValue) tuple;
      int[] used = new int[machine.values.variableCount()];
      Arrays.fill(used, Values.NONE);
      for (int i = 0; i < plan.reads.length; i++) {
        Value[] indices =
            IntStream.of(parts.indices[i])
                .mapToObj(parameter -> instance.elems[parameter])
                .toArray(Value[]::new);
        used[plan.reads[i]] =
            indices.length == 0
                ? Values.NONE
                : machine.values.intern(new SetEnumValue(indices, false));
      }
      instances.add(instance);
      arguments.add(used);
    }
  }

  /** Null if the action has no instances, too many, or ones that TLC cannot list and compare. */
  static @Nullable InstanceSteps of(Plan.Step plan, Machine machine) {
    Plan.Instances parts = plan.instances;
    if (parts == null) {
      return null;
    }
    try {
      Value all =
          machine.evaluator.evaluate(
              machine.evaluator.operator(parts.all), TLCState.Empty, TLCState.Empty);
      Value[] tuples = ((SetEnumValue) all.toSetEnum().normalize()).elems.toArray();
      return tuples.length > MAX_INSTANCES ? null : new InstanceSteps(plan, parts, machine, tuples);
    } catch (RuntimeException e) {
      return null;
    }
  }

  void addSuccessors(int[] state, Successors into) {
    int[] scratch = new int[2];
    int[] part = state.clone();
    int[] key = new int[plan.reads.length + 1];
    for (int instance = 0; instance < instances.size(); instance++) {
      int[] used = arguments.get(instance);
      key[plan.reads.length] = instance;
      for (int i = 0; i < plan.reads.length; i++) {
        int variable = plan.reads[i];
        key[i] =
            used[variable] == Values.NONE
                ? state[variable]
                : machine.entries.part(state[variable], used[variable], scratch);
        part[variable] = key[i];
      }
      int row = keys.intern(key);
      int[] known = results.get(row);
      if (known == null) {
        TLCState from =
            machine
                .values
                .stateOf(part, plan.reads)
                .bind(machine.operands, instances.get(instance));
        known =
            new Successors(plan)
                .addAll(machine.evaluator.successors(action, from), machine.values)
                .toArray();
        results.set(row, known);
      }
      for (int at = 0; at < known.length; at += into.stride) {
        int[] successor = Arrays.copyOfRange(known, at, at + into.stride);
        for (int w = 0; w < plan.writes.length; w++) {
          int variable = plan.writes[w];
          if (successor[w] != Values.NONE
              && !plan.described[w]
              && part[variable] != state[variable]) {
            successor[w] =
                successor[w] == part[variable]
                    ? Values.NONE
                    : machine.entries.merged(state[variable], successor[w], scratch);
          }
        }
        into.add(successor);
      }
    }
  }
}
