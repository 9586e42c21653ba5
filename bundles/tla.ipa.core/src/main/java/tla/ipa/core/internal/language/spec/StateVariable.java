package tla.ipa.core.internal.language.spec;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.immutables.value.Value;
import tla.ipa.core.Position;
import tla.ipa.core.internal.language.expr.Expr;
import tla.ipa.core.internal.language.expr.Exprs;

/** A variable, or a slice of one. */
@Value.Immutable
public interface StateVariable {
  String name();

  /** The variable that it is a slice of, or its own name. */
  String whole();

  Position declaration();

  /** Whether it is a function whose entries are parts of the whole variable's entries. */
  @Value.Default
  @Value.Parameter(false)
  default boolean pointwise() {
    return false;
  }

  /** If those entries are records, the field that it holds. */
  @Value.Parameter(false)
  Optional<String> field();

  /** For a slice by tags, makes the test of whether an element belongs to it. */
  @Value.Auxiliary
  @Value.Parameter(false)
  Optional<UnaryOperator<Expr>> tagTest();

  /** Whether it is a slice of a set, and not of a function. */
  @Value.Default
  @Value.Parameter(false)
  default boolean isSliceOfSet() {
    return false;
  }

  /** The variables of which every slice is among the named ones. */
  static Set<String> madeOf(List<StateVariable> slices, Set<String> named) {
    Set<String> wholes = new LinkedHashSet<>(Exprs.map(slices, StateVariable::whole));
    slices.stream()
        .filter(slice -> !named.contains(slice.name()))
        .forEach(slice -> wholes.remove(slice.whole()));
    return wholes;
  }
}
