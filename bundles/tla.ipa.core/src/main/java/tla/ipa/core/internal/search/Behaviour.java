package tla.ipa.core.internal.search;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.internal.expr.Exprs;
import tla.ipa.core.internal.kernel.Finding;
import tla.ipa.core.internal.value.TlcValues;
import tlc2.tool.StateVec;
import tlc2.tool.TLCState;
import tlc2.value.IValue;
import tlc2.value.impl.Value;

/**
 * Takes a replayed path again with the actions as written, over all the spec's variables. That
 * fills in the unread ones, and confirms each step without any cache or described write.
 */
final class Behaviour {
  private final Machine machine;
  private final int[] tracked;
  private final int[] all;
  private final List<int[]> states = new ArrayList<>();
  private final List<Finding.State> trace = new ArrayList<>();

  /** A failure in a write that the search left out, which direct TLC would meet too. */
  private @Nullable Finding cutShort;

  Behaviour(Machine machine, int[] tracked) {
    this.machine = machine;
    this.tracked = tracked;
    all = IntStream.range(0, machine.values.variableCount()).toArray();
  }

  /** Adds the state that the step leads to; the first call adds an initial state. */
  Behaviour then(int step, int[] wanted) {
    int length = states.size();
    if (length == 0) {
      machine.evaluator.forEachInitialState(state -> accept(state, step, wanted, length));
    } else if (cutShort == null) {
      cutShort = take(step, successor -> accept(successor, step, wanted, length)).orElse(null);
    }
    if (cutShort == null && states.size() == length) {
      throw new IllegalStateException("a replayed step is not a step of the spec");
    }
    return this;
  }

  Finding spurious() {
    return finish(Finding.of(Finding.Kind.SPURIOUS));
  }

  Finding failingIn(int step) {
    return finish(
        cutShort != null
            ? cutShort
            : take(step, machine.values::vectorOf)
                .orElseGet(() -> Finding.of(Finding.Kind.OPERAND)));
  }

  /** The test is false, or cannot be evaluated, on the last step. */
  Finding breaking(CachedTest test) {
    if (cutShort != null) {
      return finish(cutShort);
    }
    int[] after = states.get(states.size() - 1);
    int[] before = states.get(Math.max(0, states.size() - 2));
    Finding finding =
        machine
            .evaluator
            .failureOf(tracing -> test.evaluate(tracing, before, after))
            .orElseGet(() -> Finding.of(Finding.Kind.VIOLATED));
    finding.property = machine.properties.indexOf(test);
    return finish(finding);
  }

  private Finding finish(Finding finding) {
    Finding result = cutShort != null ? cutShort : finding;
    result.trace.addAll(trace);
    return result;
  }

  private Optional<Finding> take(int step, Consumer<TLCState> successor) {
    TLCState from = machine.values.stateOf(states.get(states.size() - 1), all);
    Optional<Finding> failure =
        machine.evaluator.failureOf(
            tracing -> {
              StateVec found =
                  tracing.successors(
                      tracing.operator(machine.plan.steps.get(step).wholeOperator), from);
              IntStream.range(0, found.size()).forEach(i -> successor.accept(found.elementAt(i)));
            });
    failure.ifPresent(finding -> finding.step = step);
    return failure;
  }

  private void accept(TLCState candidate, int step, int[] wanted, int length) {
    if (states.size() > length) {
      return;
    }
    int[] state = machine.values.vectorOf(candidate);
    if (IntStream.of(tracked).allMatch(variable -> state[variable] == wanted[variable])) {
      states.add(state);
      List<String> labels =
          Exprs.map(
              machine.plan.labels, label -> text(candidate.lookup(Evaluator.variable(label))));
      trace.add(
          new Finding.State(
              step,
              labels,
              IntStream.of(state).mapToObj(machine.values::text).collect(Collectors.toList())));
    }
  }

  private static String text(@Nullable IValue value) {
    return value == null ? "" : TlcValues.of((Value) value).text();
  }
}
