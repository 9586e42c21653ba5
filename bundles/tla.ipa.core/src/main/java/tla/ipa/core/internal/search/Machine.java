package tla.ipa.core.internal.search;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import tla.ipa.core.internal.expr.Exprs;
import tla.ipa.core.internal.kernel.Plan;
import tla.ipa.core.internal.spec.Condition;
import tlc2.tool.Action;
import tlc2.tool.TLCState;
import tlc2.value.impl.IntValue;
import tlc2.value.impl.TupleValue;
import util.UniqueString;

/**
 * A spec's actions and properties over numbered values, with the caches that all searches share.
 */
final class Machine {
  final Plan plan;
  final Evaluator evaluator;
  final Values values;
  final List<CachedStep> steps = new ArrayList<>();
  final List<CachedTest> properties = new ArrayList<>();
  final List<CachedTest> constraints = new ArrayList<>();
  final Permutations permutations;
  final Vectors kept;
  final Entries entries;
  final UniqueString operands;

  /** The variables that some module tracks and that are not kept. */
  final int[] hidden;

  private final List<Action> shapes;

  private final Memo applied = new Memo(2);

  Machine(Plan plan, Evaluator evaluator) {
    this.plan = plan;
    this.evaluator = evaluator;
    values = new Values(plan.variables);
    entries = new Entries(values);
    plan.properties.forEach(
        test -> properties.add(new CachedTest(test, properties.size(), evaluator, values)));
    plan.constraints.forEach(
        test -> constraints.add(new CachedTest(test, constraints.size(), evaluator, values)));
    permutations = new Permutations(evaluator.permutations(), values);
    kept = new Vectors(plan.kept, permutations);
    hidden = plan.hidden.stream().flatMapToInt(IntStream::of).toArray();
    shapes = Exprs.map(plan.shapes, evaluator::operator);
    operands = Evaluator.variable(plan.operands);
    plan.steps.forEach(step -> steps.add(new CachedStep(step, steps.size(), this)));
  }

  /** Room for the key of any cache. */
  int[] newScratch() {
    return new int[2 * values.variableCount() + 4];
  }

  /** The value of a variable after a described write. */
  int apply(int variable, int write, int value, int[] scratch) {
    scratch[0] = write;
    scratch[1] = value;
    int row = applied.row(scratch);
    int known = applied.get(row);
    if (known >= 0) {
      return known;
    }
    TupleValue description = (TupleValue) values.get(write).toTuple();
    Action shape = shapes.get(((IntValue) description.elems[0]).val);
    TLCState state = values.stateWith(variable, value).bind(operands, description);
    return applied.put(row, values.intern(evaluator.evaluate(shape, state, TLCState.Empty)));
  }

  /** Gives each initial state, with all the spec's variables. */
  void forEachInitialState(Consumer<int[]> consumer) {
    evaluator.forEachInitialState(state -> consumer.accept(values.vectorOf(state)));
  }

  static List<CachedTest> ofKind(List<CachedTest> tests, Condition.Kind kind, BitSet tracked) {
    return tests.stream()
        .filter(test -> test.plan.kind == kind && test.readsOnly(tracked))
        .collect(Collectors.toList());
  }
}
