package tla.ipa.core.internal.assist.explain;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntFunction;
import tla.ipa.core.internal.eval.value.Ids;
import tla.ipa.core.internal.eval.value.Values;
import tla.ipa.core.internal.language.expr.Expr;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.language.expr.Op;
import tla.ipa.core.internal.language.expr.Symbol;

/** Finds the smallest part of a value that keeps it out of a set, such as a type. */
final class StrayValue {
  private final FormulaValues step;
  private final Values values;

  StrayValue(FormulaValues step) {
    this.step = step;
    values = step.values;
  }

  /** For a false {@code x \in S} or {@code x \subseteq S}; empty if no part of x is to blame. */
  Optional<String> in(Subformula test) {
    int value = step.of(test.arg(0));
    String name = step.label(test.arg(0), "the left side");
    if (value == Ids.NONE) {
      return Optional.empty();
    }
    return test.expr.isBuiltin("\\in")
        ? part(name, value, test.arg(1))
        : element(name, value, test.arg(1));
  }

  private Optional<String> part(String name, int value, Subformula set) {
    Subformula type = set.head();
    Expr e = type.expr;
    if (e.isBuiltin("SUBSET")) {
      return element(name, value, type.arg(0));
    } else if (!values.isFunction(value)) {
      return Optional.empty();
    } else if (e.isBuiltin("Seq") && values.isTuple(value)) {
      return entry(name, value, key -> type.arg(0));
    } else if (e.is(Op.FUNCTION_SET)) {
      return domain(name, value, step.of(type.arg(0)))
          .or(() -> entry(name, value, key -> type.arg(1)));
    } else if (!e.is(Op.RECORD_SET) && !e.is(Op.PRODUCT)) {
      return Optional.empty();
    }
    Map<Integer, Subformula> fields = new HashMap<>();
    for (int i = 0; i < e.args().size(); i++) {
      int key = e.is(Op.PRODUCT) ? values.number(i + 1) : step.of(type.arg(i++));
      fields.put(key, type.arg(i));
    }
    int keys = values.sets.of(fields.keySet().stream().mapToInt(Integer::intValue).toArray());
    return domain(name, value, keys)
        .or(() -> entry(name, value, key -> Objects.requireNonNull(fields.get(key))));
  }

  private Optional<String> domain(String name, int function, int wanted) {
    int domain = values.functions.domain(function);
    return wanted == Ids.NONE || domain == wanted
        ? Optional.empty()
        : Optional.of(
            "the domain of " + name + " is " + step.text(domain) + ", not " + step.text(wanted));
  }

  private Optional<String> entry(String name, int function, IntFunction<Subformula> rangeAt) {
    for (int key : values.children(values.functions.domain(function))) {
      int entry = values.functions.apply(function, key);
      Symbol x = Symbol.bound("x");
      Subformula range = rangeAt.apply(key);
      if (step.is(membership(x, range).binding(x, entry), false)) {
        String text = step.text(key);
        String place = name + (Ids.isString(key) ? "." + text.replace("\"", "") : "[" + text + "]");
        return part(place, entry, range)
            .or(() -> Optional.of(place + " is " + outside(entry, range)));
      }
    }
    return Optional.empty();
  }

  private Optional<String> element(String name, int set, Subformula superset) {
    Symbol x = Symbol.bound("x");
    return step.first(set, x, membership(x, superset), false).stream()
        .mapToObj(
            element ->
                name
                    + " has "
                    + part("it", element, superset)
                        .map(cause -> step.text(element) + ", and " + cause)
                        .orElseGet(() -> outside(element, superset)))
        .findFirst();
  }

  private String outside(int value, Subformula set) {
    return step.text(value) + ", which is not in " + step.label(set, "the set");
  }

  private static Subformula membership(Symbol element, Subformula set) {
    return set.with(Exprs.builtin("\\in", Expr.local(element), set.expr));
  }
}
