package tla.ipa.core.internal.explain;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.internal.search.Evaluator;
import tla.ipa.core.internal.value.TlcValues;
import tlc2.tool.TLCState;
import tlc2.value.impl.BoolValue;
import tlc2.value.impl.Enumerable;
import tlc2.value.impl.Value;
import tlc2.value.impl.ValueEnumeration;
import util.UniqueString;

/**
 * Goes every way through an action as TLC would, but goes on after a false guard or a wrong value,
 * and keeps the way that fails least. It runs inside the fork.
 */
final class Walk {
  /** After this many evaluations, the best way so far will do. */
  private static final int MAX_EVALUATIONS = 100_000;

  private final ProbePlan plan;
  private final ProbePlan.Question question;
  private final Evaluator evaluator;
  private final Map<String, Value> target = new HashMap<>();
  private final Deque<Integer> ahead = new ArrayDeque<>();
  private final List<Trodden> trodden = new ArrayList<>();
  private TLCState before = Evaluator.emptyState();
  private TLCState after = before;
  private ProbePlan.Way best = new ProbePlan.Way();
  private Map<String, Value> written = Map.of();
  private int bound;
  private int evaluations;

  private static final class Trodden {
    final int node;
    final boolean failed;
    final @Nullable Value value;

    Trodden(int node, boolean failed, @Nullable Value value) {
      this.node = node;
      this.failed = failed;
      this.value = value;
    }
  }

  Walk(ProbePlan plan, ProbePlan.Question question, Evaluator evaluator) {
    this.plan = plan;
    this.question = question;
    this.evaluator = evaluator;
    question.target.forEach((variable, text) -> target.put(variable, TlcValues.parse(text)));
    bound = question.exact ? 1 : Integer.MAX_VALUE;
  }

  /** Tries the action from one more state. */
  void from(Map<String, Value> state) {
    before = stateOf(state);
    after = question.initial ? before : Evaluator.emptyState();
    target.forEach((variable, value) -> after.bind(Evaluator.variable(variable), value));
    enter(question.action, 0);
  }

  ProbePlan.Way best() {
    return best;
  }

  /** What the best way sets. */
  Map<String, Value> written() {
    return written;
  }

  static TLCState stateOf(Map<String, Value> values) {
    TLCState state = Evaluator.emptyState();
    values.forEach((variable, value) -> state.bind(Evaluator.variable(variable), value));
    return state;
  }

  private void goOn(int cost) {
    if (cost >= bound || evaluations > MAX_EVALUATIONS) {
      return;
    }
    if (ahead.isEmpty()) {
      arrive(cost);
      return;
    }
    int next = ahead.pop();
    enter(next, cost);
    ahead.push(next);
  }

  private void enter(int index, int cost) {
    ProbePlan.Node node = plan.nodes.get(index);
    switch (node.kind) {
      case ALL:
        for (int i = node.children.size() - 1; i >= 0; i--) {
          ahead.push(node.children.get(i));
        }
        goOn(cost);
        node.children.forEach(child -> ahead.pop());
        break;
      case ANY:
        node.children.forEach(child -> enter(child, cost));
        break;
      case CHOICE:
        choose(index, cost);
        break;
      case GUARD:
        Value truth = valueOf(node.operator);
        pass(index, !(truth instanceof BoolValue && ((BoolValue) truth).val), truth, cost);
        break;
      default:
        write(index, cost);
    }
  }

  private void choose(int index, int cost) {
    ProbePlan.Node node = plan.nodes.get(index);
    UniqueString variable = Evaluator.variable(node.variable);
    Value set = valueOf(node.operator);
    ValueEnumeration elements = set instanceof Enumerable ? ((Enumerable) set).elements() : null;
    Value element = elements == null ? null : elements.nextElement();
    if (elements == null || element == null) {
      before.unbind(variable);
      after.unbind(variable);
      pass(index, true, set, cost);
      return;
    }
    for (;
        element != null && cost < bound && evaluations++ < MAX_EVALUATIONS;
        element = elements.nextElement()) {
      before.bind(variable, element);
      after.bind(variable, element);
      pass(index, false, element, cost);
    }
  }

  private void write(int index, int cost) {
    ProbePlan.Node node = plan.nodes.get(index);
    Value value = valueOf(node.operator);
    Value wanted = target.get(node.variable);
    if (wanted == null) {
      after.bind(Evaluator.variable(node.variable), value);
    }
    // TLC refuses to compare values of different kinds, so their texts are compared.
    boolean failed = wanted != null && !text(value).equals(question.target.get(node.variable));
    // Changing what the step leaves alone is further off than changing it otherwise.
    boolean untouched = failed && text(wanted).equals(question.before.get(node.variable));
    pass(index, failed, value, untouched ? cost + node.cost : cost);
  }

  private void pass(int index, boolean failed, @Nullable Value value, int cost) {
    int full = plan.nodes.get(index).cost;
    trodden.add(new Trodden(index, failed, value));
    // What cannot be evaluated may be right, and is as a rule the result of an earlier failure.
    goOn(cost + (!failed ? 0 : value == null ? (full + 1) / 2 : full));
    trodden.remove(trodden.size() - 1);
  }

  private void arrive(int cost) {
    bound = cost;
    best = new ProbePlan.Way();
    best.cost = cost;
    written = new HashMap<>();
    for (Trodden step : trodden) {
      ProbePlan.Node node = plan.nodes.get(step.node);
      ProbePlan.Visit visit = new ProbePlan.Visit();
      visit.node = step.node;
      visit.failed = step.failed;
      visit.value = text(step.value);
      node.watches.forEach(watch -> visit.watched.add(text(valueOf(watch))));
      best.visits.add(visit);
      if (node.kind == ProbePlan.Kind.WRITE && step.value != null) {
        written.put(node.variable, step.value);
      }
    }
  }

  private @Nullable Value valueOf(String operator) {
    evaluations++;
    try {
      return evaluator.evaluate(evaluator.operator(operator), before, after);
    } catch (RuntimeException | StackOverflowError e) {
      return null;
    }
  }

  static String text(@Nullable Value value) {
    try {
      return value == null ? "" : TlcValues.of(value).text();
    } catch (RuntimeException e) {
      return ""; // a lazy value that fails only when it is listed
    }
  }
}
