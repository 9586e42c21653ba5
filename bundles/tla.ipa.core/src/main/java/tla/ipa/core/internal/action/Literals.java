package tla.ipa.core.internal.action;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import tla.ipa.core.internal.expr.Expr;
import tla.ipa.core.internal.expr.Substitution;
import tla.ipa.core.internal.model.Assignment;
import tla.ipa.core.internal.model.ImmutableModelValue;
import tla.ipa.core.internal.model.ModelValue;
import tla.ipa.core.internal.spec.Background;

/** Works out the constant expressions that are plain enough: names, strings, and sets of them. */
public final class Literals {
  private final Map<String, ModelValue> constants = new HashMap<>();

  public Literals(Background background) {
    for (Assignment assignment : background.constants()) {
      if (assignment.arguments().isEmpty()) {
        assignment.value().ifPresent(value -> constants.put(assignment.name().text(), value));
      }
    }
  }

  public Optional<ModelValue> valueOf(Expr expression) {
    if (!expression.facts().variables().isEmpty()) {
      return Optional.empty();
    }
    Expr e = Substitution.head(expression);
    switch (e.op()) {
      case STRING:
        return atom(ModelValue.Kind.STRING, e);
      case NUMBER:
        return atom(ModelValue.Kind.NUMBER, e);
      case CONSTANT:
        return Optional.ofNullable(constants.get(e.text()));
      case SET:
        return all(e.args()).map(Literals::set);
      default:
        if (!e.isBuiltin("\\union")) {
          return Optional.empty();
        }
        return all(e.args())
            .filter(sets -> sets.stream().allMatch(Literals::isSet))
            .map(
                sets ->
                    set(
                        sets.stream()
                            .flatMap(set -> set.elements().stream())
                            .collect(Collectors.toList())));
    }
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

  private static ModelValue set(List<ModelValue> elements) {
    return ImmutableModelValue.of(ModelValue.Kind.SET, "", elements);
  }

  private static Optional<ModelValue> atom(ModelValue.Kind kind, Expr e) {
    return Optional.of(ImmutableModelValue.of(kind, e.text(), List.of()));
  }
}
