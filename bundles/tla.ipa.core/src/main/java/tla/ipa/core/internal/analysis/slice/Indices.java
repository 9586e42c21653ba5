package tla.ipa.core.internal.analysis.slice;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.internal.input.model.ModelValue;
import tla.ipa.core.internal.language.action.Literals;
import tla.ipa.core.internal.language.expr.Expr;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.language.expr.Symbol;

/** Tags each index of a function with its class. A class is a tag that lists its indices. */
final class Indices extends Partition {
  private final Literals literals;
  private final Map<ModelValue, Expr> spelling;
  private final Map<ModelValue, ModelValue> classOf = new HashMap<>();

  /** Takes disjoint classes, each with an expression for the set of its indices. */
  Indices(Whole whole, Map<ModelValue, Expr> spelling, Literals literals) {
    super(whole);
    this.literals = literals;
    this.spelling = spelling;
    spelling.keySet().forEach(tag -> tag.elements().forEach(index -> classOf.put(index, tag)));
  }

  @Override
  boolean isOfIndices() {
    return true;
  }

  @Override
  @Nullable Set<ModelValue> ofBuilt(Expr element, Bound bound) {
    return literals.atomOf(element).map(classOf::get).map(Set::of).orElse(null);
  }

  @Override
  @Nullable Set<ModelValue> ofConstant(Expr set) {
    return literals
        .atomsOf(set)
        .filter(classOf.keySet()::containsAll)
        .map(indices -> new LinkedHashSet<>(Exprs.map(indices, classOf::get)))
        .orElse(null);
  }

  @Override
  Expr test(Expr element, ModelValue tag) {
    return Exprs.builtin("\\in", element, Objects.requireNonNull(spelling.get(tag)));
  }

  @Override
  Expr part(Expr set, ModelValue tag) {
    return literals.atomsOf(set).filter(all -> all.containsAll(tag.elements())).isPresent()
        ? Objects.requireNonNull(spelling.get(tag))
        : super.part(set, tag);
  }

  @Override
  boolean decides(Expr formula, Symbol element, ModelValue tag, boolean value) {
    return false;
  }
}
