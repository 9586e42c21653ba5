package tla.ipa.core.internal.search.link.part;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.immutables.value.Value;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.internal.eval.value.EvaluationException;
import tla.ipa.core.internal.eval.value.Ids;

/**
 * The body of a loop over a {@link CollectionView}, with the values of all else that it has needed.
 * So it is the same rule in every state in which those values are the same.
 */
final class ElementRule {
  /** What becomes of an element. */
  enum Use {
    /** The body gives its entry in a function. */
    MAP,
    KEEP_IF_TRUE,
    KEEP_IF_FALSE
  }

  /** All that makes a rule, but for the kept cells. */
  @Value.Immutable
  interface Body {
    Captured loop();

    Use use();

    /** Whether all its alternatives are evaluated, as in an action. */
    boolean exhaustive();

    /** The variables that it may use, by their indices. */
    Map<Integer, Deferred> current();

    Map<Integer, Deferred> next();
  }

  private final HoledFormulas formulas;
  private final Body body;
  private final Map<Deferred.Cell, Integer> kept;

  private ElementRule(HoledFormulas formulas, Body body, Map<Deferred.Cell, Integer> kept) {
    this.formulas = formulas;
    this.body = body;
    this.kept = kept;
  }

  /** Null if the body uses a name that has no value of its own. */
  static @Nullable ElementRule of(Interpreter in, Meaning loop, Use use, boolean exhaustive) {
    Set<String> variables = new HashSet<>();
    // The value of a name that stands for a guard would hide the errors of its alternatives.
    Consumer<Meaning> guards = exhaustive ? new ActionInterpreter(in)::guard : any -> {};
    Captured captured;
    try {
      captured = Captured.of(in, loop, variables, guards, 0);
    } catch (EvaluationException e) {
      // The body may never need that name.
      return null;
    }
    int[] used = variables.stream().mapToInt(in.formulas.layout::indexOf).toArray();
    return captured == null
        ? null
        : new ElementRule(
            in.formulas,
            ImmutableBody.of(
                captured, use, exhaustive, partOf(in.current, used), partOf(in.next, used)),
            Map.of());
  }

  private static Map<Integer, Deferred> partOf(@Nullable Deferred[] state, int[] variables) {
    Map<Integer, Deferred> part = new HashMap<>();
    for (int variable : variables) {
      Deferred value = state[variable];
      if (value != null) {
        part.put(variable, value);
      }
    }
    return part;
  }

  private @Nullable Deferred[] stateOf(Map<Integer, Deferred> part) {
    @Nullable Deferred[] state = new Deferred[formulas.layout.variables().size()];
    part.forEach((variable, value) -> state[variable] = value);
    return state;
  }

  ElementRule knowing(Deferred.Cell cell, int value) {
    Map<Deferred.Cell, Integer> more = new HashMap<>(kept);
    more.put(cell, value);
    return new ElementRule(formulas, body, more);
  }

  boolean filters() {
    return body.use() != Use.MAP;
  }

  /** NONE if the element is left out. */
  int entry(int element, StateAnswers outer) {
    StateAnswers answers =
        new StateAnswers() {
          @Override
          public int entry(LinkedCollection collection, int other) {
            return outer.entry(collection, other);
          }

          @Override
          public int valueOf(Deferred.Cell cell) {
            Integer known = kept.get(cell);
            return known != null ? known : outer.valueOf(cell);
          }

          @Override
          public int measure(CollectionView view, int link, Measure measure) {
            return outer.measure(view, link, measure);
          }
        };
    Meaning instance = body.loop().meaning().body(new Deferred.Known(element));
    synchronized (formulas) {
      Interpreter in =
          new Interpreter(formulas, answers, stateOf(body.current()), stateOf(body.next()));
      if (!filters()) {
        return Writes.storable(in.values, in.id(instance));
      }
      boolean holds =
          body.exhaustive() ? new ActionInterpreter(in).guard(instance) : in.holds(instance);
      return holds == (body.use() == Use.KEEP_IF_TRUE) ? Ids.TRUE : Ids.NONE;
    }
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof ElementRule
        && ((ElementRule) other).body.equals(body)
        && ((ElementRule) other).kept.equals(kept);
  }

  @Override
  public int hashCode() {
    return 31 * body.hashCode() + kept.hashCode();
  }
}
