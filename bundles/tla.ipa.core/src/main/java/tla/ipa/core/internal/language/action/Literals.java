package tla.ipa.core.internal.language.action;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import tla.ipa.core.internal.input.model.Assignment;
import tla.ipa.core.internal.input.model.ImmutableModelValue;
import tla.ipa.core.internal.input.model.ModelValue;
import tla.ipa.core.internal.language.expr.Expr;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.language.expr.Sets;
import tla.ipa.core.internal.language.expr.Substitution;
import tla.ipa.core.internal.language.spec.Background;

/** Works out the constant expressions that are plain enough: names, strings, and sets of them. */
public final class Literals {
  private static final int LONGEST_RANGE = 1_000;

  private final Map<String, ModelValue> constants = new HashMap<>();
  private final Map<Expr, Optional<ModelValue>> known = new HashMap<>();

  public Literals(Background background) {
    for (Assignment assignment : background.constants()) {
      if (assignment.arguments().isEmpty()) {
        assignment
            .value()
            .ifPresent(value -> constants.put(assignment.name().text(), canonical(value)));
      }
    }
  }

  public Optional<ModelValue> valueOf(Expr expression) {
    if (!expression.facts().variables().isEmpty()) {
      return Optional.empty();
    }
    if (!known.containsKey(expression)) {
      known.put(expression, evaluate(Substitution.head(expression)));
    }
    return known.getOrDefault(expression, Optional.empty());
  }

  /** The elements, if it is a set of strings, numbers and model values. */
  public Optional<Set<ModelValue>> atomsOf(Expr e) {
    return valueOf(e)
        .filter(value -> isSet(value) && value.elements().stream().noneMatch(Literals::isSet))
        .map(value -> new LinkedHashSet<>(value.elements()));
  }

  private Optional<ModelValue> evaluate(Expr e) {
    switch (e.op()) {
      case STRING:
        return atom(ModelValue.Kind.STRING, e);
      case NUMBER:
        return atom(ModelValue.Kind.NUMBER, e);
      case CONSTANT:
        return Optional.ofNullable(constants.get(e.text()));
      case SET:
        return all(e.args()).map(Literals::set);
      case BUILTIN:
        return e.args().size() == 2 ? infix(e) : Optional.empty();
      default:
        return Optional.empty();
    }
  }

  private Optional<ModelValue> infix(Expr e) {
    switch (e.text()) {
      case "\\union":
        return all(e.args())
            .filter(sets -> sets.stream().allMatch(Literals::isSet))
            .map(sets -> set(Sets.union(sets.get(0).elements(), sets.get(1).elements())));
      case "\\":
        return atomsOf(e.arg(0))
            .flatMap(left -> atomsOf(e.last()).map(right -> set(Sets.difference(left, right))));
      case "+":
      case "-":
      case "..":
        return integerOf(e.arg(0))
            .flatMap(left -> integerOf(e.last()).flatMap(right -> arithmetic(e, left, right)));
      default:
        return Optional.empty();
    }
  }

  private static Optional<ModelValue> arithmetic(Expr e, long left, long right) {
    if (!e.isBuiltin("..")) {
      return Optional.of(number(e.isBuiltin("+") ? left + right : left - right));
    }
    return right - left < LONGEST_RANGE
        ? Optional.of(
            set(
                LongStream.rangeClosed(left, right)
                    .mapToObj(Literals::number)
                    .collect(Collectors.toList())))
        : Optional.empty();
  }

  private Optional<Long> integerOf(Expr e) {
    return valueOf(e).filter(Literals::isInteger).map(value -> Long.parseLong(value.text()));
  }

  private static boolean isInteger(ModelValue value) {
    return value.kind() == ModelValue.Kind.NUMBER && value.text().matches("-?0*\\d{1,10}");
  }

  /** A model may write 7 as 007. */
  private static ModelValue canonical(ModelValue value) {
    if (isSet(value)) {
      return set(Exprs.map(value.elements(), Literals::canonical));
    }
    return isInteger(value) ? number(Long.parseLong(value.text())) : value;
  }

  private static ModelValue number(long value) {
    return ImmutableModelValue.of(ModelValue.Kind.NUMBER, Long.toString(value), List.of());
  }

  /** The value, if it is a string, a number or a model value. */
  public Optional<ModelValue> atomOf(Expr e) {
    return valueOf(e).filter(value -> !isSet(value));
  }

  public static boolean isSet(ModelValue value) {
    return value.kind() == ModelValue.Kind.SET;
  }

  private Optional<List<ModelValue>> all(List<Expr> expressions) {
    List<ModelValue> values = new ArrayList<>();
    for (Expr expression : expressions) {
      Optional<ModelValue> value = valueOf(expression);
      if (value.isEmpty()) {
        return Optional.empty();
      }
      values.add(value.get());
    }
    return Optional.of(values);
  }

  private static ModelValue set(Collection<ModelValue> elements) {
    return ImmutableModelValue.of(ModelValue.Kind.SET, "", elements);
  }

  private static Optional<ModelValue> atom(ModelValue.Kind kind, Expr e) {
    return Optional.of(ImmutableModelValue.of(kind, e.text(), List.of()));
  }
}
