package tla.ipa.core.internal.analysis.slice;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import tla.ipa.core.internal.input.model.ModelValue;
import tla.ipa.core.internal.language.expr.Expr;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.language.expr.Op;
import tla.ipa.core.internal.language.expr.Symbol;

/** The slices of one variable: one for each tag that a write has been seen to add. */
final class Slices {
  /** These two are told from other empty values by identity. */
  static final Expr NO_ELEMENTS = Expr.of(Op.SET);

  static final Expr NO_ENTRIES =
      Expr.binder(Op.FUNCTION, Symbol.bound("key"), NO_ELEMENTS, Exprs.number(0));

  private static final int MAX_SLICES = 64;

  private final Whole whole;
  private final Map<ModelValue, String> names = new LinkedHashMap<>();
  private final Map<String, ModelValue> tags = new HashMap<>();

  Slices(Whole whole) {
    this.whole = whole;
  }

  Whole whole() {
    return whole;
  }

  List<ModelValue> tags() {
    return List.copyOf(names.keySet());
  }

  List<String> names() {
    return List.copyOf(names.values());
  }

  void add(ModelValue tag) {
    String name = nameOf(tag);
    // A string and a model value may be spelled alike.
    if (!tags.computeIfAbsent(name, same -> tag).equals(tag) || tags.size() > MAX_SLICES) {
      throw new CannotSplit();
    }
    names.put(tag, name);
  }

  String nameOf(ModelValue tag) {
    return whole.name() + "[" + tag.text() + "]";
  }

  Optional<ModelValue> tagOf(String slice) {
    return Optional.ofNullable(tags.get(slice));
  }

  Expr slice(ModelValue tag, Expr mention) {
    return Exprs.variable(nameOf(tag)).at(mention.position());
  }

  /** The variable, put together again. */
  Expr joined(Expr mention) {
    List<Expr> parts = Exprs.map(tags(), tag -> slice(tag, mention));
    return whole.isSet() ? union(parts) : merge(parts);
  }

  static Expr union(List<Expr> sets) {
    return join("\\union", sets, NO_ELEMENTS);
  }

  static Expr merge(List<Expr> functions) {
    return join("@@", functions, NO_ENTRIES);
  }

  private static Expr join(String operator, List<Expr> parts, Expr empty) {
    return parts.stream()
        .filter(part -> part != empty)
        .reduce((left, right) -> Exprs.builtin(operator, left, right))
        .orElse(empty);
  }
}
