package tla.ipa.core.internal.eval.compile;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.internal.eval.memo.Task;
import tla.ipa.core.internal.eval.memo.Term;
import tla.ipa.core.internal.eval.value.Ids;
import tla.ipa.core.internal.eval.value.SequenceValues;
import tla.ipa.core.internal.eval.value.Values;
import tla.ipa.core.internal.language.expr.Exprs;

/** Makes the code for the places where an action can go more than one way. */
public class Choices {
  private final Compiler compiler;
  private final Unit unit;
  private boolean splits;
  private final Deque<Local> live = new ArrayDeque<>();

  private final @Nullable Local way;

  /**
   * If it splits, a recording ends at each choice, and each way on becomes a task.
   *
   * @param way if there is one, it holds the sequence of the choices made so far, or else NONE
   */
  public Choices(Compiler compiler, Unit unit, boolean splits, @Nullable Local way) {
    this.compiler = compiler;
    this.unit = unit;
    this.splits = splits;
    this.way = way;
    if (way != null) {
      live.add(way);
    }
  }

  /** Hears that some choice cannot be taken up again from the values of the names alone. */
  void neverSplit() {
    splits = false;
  }

  /** Whether a recording ends at each choice, so that it ends too where a guard is false. */
  boolean splits() {
    return splits;
  }

  /** The slots in which it keeps track of the choices that are made. */
  IntStream ownSlots() {
    return way == null ? IntStream.empty() : IntStream.of(way.slot);
  }

  /** The code, after a choice that the way must show. */
  private ActionCode noted(Code choice, ActionCode code) {
    if (way == null) {
      return code;
    }
    int slot = way.slot;
    Values values = compiler.values;
    return (evaluation, frame) -> {
      int before = frame[slot];
      int chosen = choice.value(evaluation, frame);
      frame[slot] =
          before == Ids.NONE ? values.tuple(chosen) : SequenceValues.append(values, before, chosen);
      try {
        return code.run(evaluation, frame);
      } finally {
        frame[slot] = before;
      }
    };
  }

  /** Compiles code that, like all that follows it, may need the values of these locals. */
  public ActionCode within(List<Local> locals, Supplier<ActionCode> code) {
    locals.forEach(live::addLast);
    ActionCode compiled = code.get();
    locals.forEach(local -> live.removeLast());
    return compiled;
  }

  public Task task(ActionCode code) {
    int[] slots = live.stream().mapToInt(local -> local.slot).toArray();
    return new Task(code, compiler.caches.newSite(), splits, unit, slots);
  }

  ActionCode anyOf(List<ActionCode> branches) {
    ActionCode[] all = new ActionCode[branches.size()];
    Arrays.setAll(all, i -> noted(Constant.of(compiler.values.number(i)), branches.get(i)));
    List<Task> tasks = Exprs.map(List.of(all), this::task);
    return (evaluation, frame) -> {
      if (splits && evaluation.recording) {
        evaluation.actions.split(Exprs.map(tasks, task -> task.startingFrom(frame)));
        return false;
      }
      for (ActionCode branch : all) {
        if (branch.run(evaluation, frame)) {
          return true;
        }
      }
      return false;
    };
  }

  /**
   * Goes on with each element of the set in the local. A trace shows it if the local has a name.
   */
  ActionCode forEach(Code set, Local local, Supplier<ActionCode> compileBody) {
    live.addLast(local);
    ActionCode body =
        compiler.tracing && !local.name.isEmpty()
            ? shown(local, compileBody.get())
            : noted((evaluation, frame) -> frame[local.slot], compileBody.get());
    Task task = task(body);
    live.removeLast();
    return (evaluation, frame) -> {
      if (splits && evaluation.recording) {
        int elements = set.symbolic(evaluation, frame);
        evaluation.actions.split(
            task.startingFrom(frame).choosing(Ids.NONE),
            Term.isTerm(elements) ? elements : evaluation.force(elements));
        return false;
      }
      int[] elements = evaluation.values.sets.elements(set.value(evaluation, frame));
      evaluation.tick(elements.length);
      for (int element : elements) {
        local.bind(frame, element);
        if (body.run(evaluation, frame)) {
          return true;
        }
      }
      return false;
    };
  }

  private static ActionCode shown(Local local, ActionCode body) {
    return (evaluation, frame) -> {
      List<Map.Entry<String, Integer>> chosen = evaluation.actions.chosen;
      chosen.add(Map.entry(local.name, frame[local.slot]));
      try {
        return body.run(evaluation, frame);
      } finally {
        chosen.remove(chosen.size() - 1);
      }
    };
  }

  static ActionCode guarded(Code guard, boolean wanted, ActionCode then) {
    return (evaluation, frame) ->
        guard.holds(evaluation, frame) == wanted && then.run(evaluation, frame);
  }

  ActionCode conditional(Closure closure, Place place, Function<Closure, ActionCode> branch) {
    Conditional test = new Conditional(compiler, closure, place);
    ActionCode[] branches =
        Exprs.map(Conditional.branches(closure), branch).toArray(new ActionCode[0]);
    return (evaluation, frame) -> branches[test.choose(evaluation, frame)].run(evaluation, frame);
  }
}
