package tla.ipa.core.internal.eval.compile;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.internal.eval.Evaluation;
import tla.ipa.core.internal.eval.HaltException;
import tla.ipa.core.internal.eval.memo.Calls;

/**
 * Compiles the calls of recursive operators and functions that set variables, for one action. Each
 * call runs in a copy of the frame, and what follows it in a copy of the caller's.
 */
public final class RecursiveActions {
  /** What is left to do once a call has a solution. */
  public static final class Rest {
    final int[] frame;
    final ActionCode code;
    final int depth;
    final @Nullable Rest outer;

    Rest(int[] frame, ActionCode code, @Nullable Rest outer) {
      this.frame = frame;
      this.code = code;
      this.outer = outer;
      depth = outer == null ? 1 : outer.depth + 1;
    }
  }

  /** The compiled body of an operator, and the locals that take its arguments. */
  private static final class Body {
    final List<Local> parameters;
    ActionCode code = (evaluation, frame) -> false;

    Body(List<Local> parameters) {
      this.parameters = parameters;
    }
  }

  private final Map<Object, Body> bodies = new HashMap<>();
  private final Supplier<int[]> carried;

  /** Takes the slots whose values a call hands back: those of the variables that are being set. */
  RecursiveActions(Supplier<int[]> carried) {
    this.carried = carried;
  }

  /**
   * A call.
   *
   * @param compileBody takes the locals and the end of the body, if no call with this key came
   *     before
   */
  ActionCode call(
      Object key,
      Supplier<List<Local>> newLocals,
      BiFunction<List<Local>, ActionCode, ActionCode> compileBody,
      List<Code> arguments,
      ActionCode then) {
    Body known = bodies.get(key);
    Body body = known != null ? known : new Body(newLocals.get());
    if (known == null) {
      bodies.put(key, body);
      body.code = compileBody.apply(body.parameters, end(carried.get()));
    }
    return (evaluation, frame) -> {
      int[] inner = frame.clone();
      for (int i = 0; i < arguments.size(); i++) {
        body.parameters.get(i).bind(inner, arguments.get(i).value(evaluation, frame));
      }
      Rest rest = new Rest(frame, then, evaluation.rest);
      if (rest.depth > Calls.MAX_DEPTH) {
        throw HaltException.tooDeep(Calls.MAX_DEPTH);
      }
      evaluation.tick(4);
      return runWith(rest, body.code, evaluation, inner);
    };
  }

  private static ActionCode end(int[] carried) {
    return (evaluation, frame) -> {
      Rest rest = Objects.requireNonNull(evaluation.rest);
      int[] callers = rest.frame.clone();
      for (int slot : carried) {
        callers[slot] = frame[slot];
      }
      return runWith(rest.outer, rest.code, evaluation, callers);
    };
  }

  private static boolean runWith(
      @Nullable Rest rest, ActionCode code, Evaluation evaluation, int[] frame) {
    Rest before = evaluation.rest;
    evaluation.rest = rest;
    try {
      return code.run(evaluation, frame);
    } finally {
      evaluation.rest = before;
    }
  }
}
