package tla.ipa.core.internal.assist.explain;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import tla.ipa.core.TlaValue;
import tla.ipa.core.internal.eval.value.Ids;
import tla.ipa.core.internal.language.expr.Expr;

/**
 * Goes every way through an action as TLC would, but goes on after a false guard or a wrong value,
 * and keeps the way that fails least.
 */
final class Walk {
  /** After this many evaluations, the best way so far will do. */
  private static final int MAX_EVALUATIONS = 100_000;

  private final StepQuestion question;
  private final StateEvaluator evaluator;
  private final int[] start;
  private final int[] given;
  private final int[] target;
  private final Deque<Part> ahead = new ArrayDeque<>();
  private final List<Passed> passed = new ArrayList<>();
  private int[] before = {};
  private int[] after = {};
  private int bound;
  private int evaluations;
  private int furthest = -1;

  /** One guard that counts weighs more than any number of others. */
  static final int COUNTED = 1 << 12;

  private static final class Passed {
    final Part part;
    final boolean failed;
    final int value;

    Passed(Part part, boolean failed, int value) {
      this.part = part;
      this.failed = failed;
      this.value = value;
    }
  }

  Walk(StepQuestion question, StateEvaluator evaluator) {
    this.question = question;
    this.evaluator = evaluator;
    int[] none = {};
    given = evaluator.stateOf(question.before, none);
    start =
        evaluator.stateOf(
            question.before, question.follows == null ? none : question.follows.result);
    target = evaluator.stateOf(question.target, none);
    bound = question.exact ? 1 : Integer.MAX_VALUE;
  }

  void answer() {
    question.result = start;
    (question.afterStutters
            ? evaluator.stuttersFrom(start, question.target.keySet())
            : List.of(start))
        .forEach(this::from);
  }

  private void from(int[] state) {
    before = state.clone();
    after = question.initial ? before : new int[before.length];
    Arrays.setAll(after, i -> target[i] == Ids.NONE ? after[i] : target[i]);
    enter(question.action, 0);
  }

  private void goOn(int cost) {
    if (cost >= bound || evaluations > MAX_EVALUATIONS) {
      return;
    }
    if (ahead.isEmpty()) {
      arrive(cost);
      return;
    }
    Part next = ahead.pop();
    enter(next, cost);
    ahead.push(next);
  }

  private void enter(Part part, int cost) {
    switch (part.kind) {
      case ALL:
        for (int i = part.children.size() - 1; i >= 0; i--) {
          ahead.push(part.children.get(i));
        }
        goOn(cost);
        part.children.forEach(child -> ahead.pop());
        break;
      case ANY:
        part.children.forEach(child -> enter(child, cost));
        break;
      case CHOICE:
        choose(part, cost);
        break;
      case GUARD:
        int truth = valueOf(part.value);
        pass(part, truth != Ids.TRUE, truth, cost);
        break;
      default:
        write(part, cost);
    }
  }

  private void choose(Part part, int cost) {
    int variable = evaluator.indexOf(part.variable);
    int set = valueOf(part.value);
    int[] elements =
        set != Ids.NONE && evaluator.values.isSet(set)
            ? evaluator.values.children(set)
            : new int[0];
    if (elements.length == 0) {
      before[variable] = Ids.NONE;
      after[variable] = Ids.NONE;
      pass(part, true, set, cost);
    }
    for (int i = 0; i < elements.length && cost < bound && evaluations++ < MAX_EVALUATIONS; i++) {
      before[variable] = elements[i];
      after[variable] = elements[i];
      pass(part, false, elements[i], cost);
    }
  }

  private void write(Part part, int cost) {
    int variable = evaluator.indexOf(part.variable);
    int value = valueOf(part.value);
    int wanted = target[variable];
    if (wanted == Ids.NONE) {
      after[variable] = value;
    }
    boolean failed = wanted != Ids.NONE && value != wanted;
    // Changing what the step leaves alone is further off than changing it otherwise.
    pass(part, failed, value, failed && wanted == given[variable] ? cost + part.cost : cost);
  }

  private void pass(Part part, boolean failed, int value, int cost) {
    passed.add(new Passed(part, failed, value));
    if (failed && question.counted != null) {
      stop(question.counted);
      passed.remove(passed.size() - 1);
      return;
    }
    // What cannot be evaluated may be right, and is as a rule the result of an earlier failure.
    goOn(cost + (!failed ? 0 : value == Ids.NONE ? (part.cost + 1) / 2 : part.cost));
    passed.remove(passed.size() - 1);
  }

  /** The distance of a way that is cut short is the less, the further it came. */
  private void stop(Predicate<Expr> counted) {
    int progress = 0;
    for (Passed step : passed) {
      progress +=
          step.failed || step.part.kind != Part.Kind.GUARD
              ? 0
              : counted.test(step.part.value) ? COUNTED : 1;
    }
    if (progress > furthest) {
      furthest = progress;
      answerWith(-progress);
    }
  }

  private void arrive(int cost) {
    bound = cost;
    answerWith(cost);
  }

  private void answerWith(int cost) {
    int[] result = start.clone();
    List<Outcome> outcomes = new ArrayList<>();
    for (Passed step : passed) {
      Map<Expr, TlaValue> terms = new LinkedHashMap<>();
      step.part.watched.forEach(
          (term, closed) ->
              evaluator.treeOf(valueOf(closed)).ifPresent(value -> terms.put(term, value)));
      outcomes.add(new Outcome(step.part, step.failed, evaluator.treeOf(step.value), terms));
      if (step.part.kind == Part.Kind.WRITE && step.value != Ids.NONE) {
        result[evaluator.indexOf(step.part.variable)] = step.value;
      }
    }
    question.result = result;
    question.setAnswer(new NearestWay(cost, outcomes));
  }

  private int valueOf(Expr e) {
    evaluations++;
    return evaluator.valueOf(e, before, after);
  }
}
