package tla.ipa.core.internal.assist.draft;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.internal.eval.Evaluator;
import tla.ipa.core.internal.eval.Formula;
import tla.ipa.core.internal.eval.Surroundings;
import tla.ipa.core.internal.eval.store.HashPages;
import tla.ipa.core.internal.eval.store.Memory;
import tla.ipa.core.internal.eval.value.EvaluationException;
import tla.ipa.core.internal.eval.value.Ids;
import tla.ipa.core.internal.eval.value.Values;
import tla.ipa.core.internal.language.expr.Expr;
import tla.ipa.core.internal.language.expr.Symbol;
import tla.ipa.core.internal.language.expr.UnsupportedSpecException;
import tla.ipa.core.internal.language.spec.Condition;
import tla.ipa.core.internal.obligation.Obligation;
import tla.ipa.core.internal.search.step.Stepper;

/** The steps that a module was seen to take, and the means to evaluate expressions on steps. */
final class Evidence {
  /** Which steps something must hold in. Each has all the steps of those after it. */
  enum Reach {
    /** Also those that were seen beyond any of the model's bounds. */
    ANY_MODEL(1),
    /** Also those that were seen beyond the bounds on the module's own counters. */
    OWN_BOUNDS(0.6),
    /** Those that this model has. */
    THIS_MODEL(0.1);

    /** What a condition is worth, beside one that rules out as much and holds in any model. */
    final double worth;

    Reach(double worth) {
      this.worth = worth;
    }
  }

  /** An expression about a step. */
  interface Probe {
    /** Gives NONE if it cannot be evaluated. More arguments follow those of the step. */
    int valueIn(SeenStep step, int... more);

    default boolean holdsIn(SeenStep step) {
      return valueIn(step) == Ids.TRUE;
    }
  }

  private static final long HEAP_BYTES = 192L << 20;

  final Values values;
  final Stepper stepper;
  private final int[] kept;
  private final int size;
  private final Map<Reach, Map<Site, Set<SeenStep>>> seen = new EnumMap<>(Reach.class);
  private final List<Probe> invariants = new ArrayList<>();
  private int @Nullable [] current;

  /** The run is the whole spec. Of its variables, a step keeps the given ones. */
  Evidence(Obligation whole, List<String> kept, List<Condition> properties, BooleanSupplier stop) {
    Memory memory = new Memory(HEAP_BYTES, null);
    values = Evaluator.newValues(whole.background(), memory, new HashPages(memory));
    stepper = new Stepper(whole, values, Surroundings.until(stop), HEAP_BYTES / 4);
    this.kept = kept.stream().mapToInt(whole.variables()::indexOf).toArray();
    size = whole.variables().size();
    properties.stream()
        .filter(it -> it.kind() == Condition.Kind.STATE && kept.containsAll(it.variables()))
        .forEach(invariant -> invariants.add(probe(List.of(), invariant.formula())));
  }

  /** A state of the whole spec, given the values of the kept variables in their order. */
  int[] stateOf(IntUnaryOperator keptValues) {
    int[] state = new int[size];
    Arrays.fill(state, Ids.FALSE);
    for (int i = 0; i < kept.length; i++) {
      state[kept[i]] = keptValues.applyAsInt(i);
    }
    return state;
  }

  int[] keptPartOf(int[] state) {
    return stateOf(i -> state[kept[i]]);
  }

  /**
   * Says whether it is new. What a larger model does once it has broken an invariant is no matter.
   */
  boolean add(SeenStep step, Reach reach) {
    if (steps(step.site, reach).contains(step)
        || (reach != Reach.THIS_MODEL && !invariants.stream().allMatch(it -> it.holdsIn(step)))) {
      return false;
    }
    EnumSet.range(Reach.ANY_MODEL, reach).forEach(wider -> steps(step.site, wider).add(step));
    return true;
  }

  Set<SeenStep> steps(Site site, Reach reach) {
    return seen.computeIfAbsent(reach, any -> new HashMap<>())
        .computeIfAbsent(site, any -> new LinkedHashSet<>());
  }

  /** Its free names are the scope of a step's site, and any that follow. */
  Probe probe(List<Symbol> names, Expr e) {
    Formula formula;
    try {
      formula = stepper.evaluator().operator(names, e);
    } catch (UnsupportedSpecException unsupported) {
      return (step, more) -> Ids.NONE;
    }
    return (step, more) -> {
      if (current != step.state) {
        current = step.state;
        stepper.moveTo(step.state, 0);
      }
      int[] arguments = Arrays.copyOf(step.arguments, names.size());
      System.arraycopy(more, 0, arguments, names.size() - more.length, more.length);
      try {
        return formula.value(stepper.evaluation(), arguments);
      } catch (EvaluationException failed) {
        return Ids.NONE;
      }
    };
  }

  /** The elements of a set; none for any other value. */
  int[] elementsOf(int value) {
    return value != Ids.NONE && !Ids.isInfinite(value) && values.isSet(value)
        ? values.sets.elements(value)
        : new int[0];
  }

  /** At most so many of the items, evenly spread. */
  static <T> List<T> someOf(Collection<T> items, int most) {
    List<T> all = new ArrayList<>(items);
    int count = Math.min(most, all.size());
    return IntStream.range(0, count)
        .mapToObj(i -> all.get((int) ((long) i * all.size() / count)))
        .collect(Collectors.toList());
  }
}
