package tla.ipa.core.internal.language.action;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.immutables.value.Value;
import tla.ipa.core.internal.language.expr.Expr;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.language.expr.Facts;
import tla.ipa.core.internal.language.expr.Sets;
import tla.ipa.core.internal.language.spec.Background;
import tla.ipa.core.internal.language.spec.Condition;
import tla.ipa.core.internal.language.spec.StateVariable;
import tla.ipa.core.internal.language.type.Types;

/** A spec and its abstractions in normal form: all that the analysis and the engines read. */
@Value.Immutable
public interface Program {
  /** The spec's variables, or their slices. */
  List<StateVariable> variables();

  /** The variables that abstractions declare. */
  List<StateVariable> declared();

  Expr init();

  Actions actions();

  /** By module name. */
  Map<String, Abstraction> abstractions();

  /** Split into conjuncts, as are the constraints. */
  List<Condition> properties();

  List<Condition> constraints();

  Optional<Expr> symmetry();

  Background background();

  List<SliceNote> notes();

  @Value.Lazy
  default Set<String> variableNames() {
    return Collections.unmodifiableSet(
        new LinkedHashSet<>(Exprs.map(variables(), StateVariable::name)));
  }

  /** Bounds on the values of the variables in the spec's own states. */
  @Value.Lazy
  default Types types() {
    List<Expr> writers = Exprs.map(actions().leaves(), Leaf::body);
    writers.add(0, init());
    return new Types(background(), writers);
  }

  default Set<String> declaredNames() {
    return new LinkedHashSet<>(Exprs.map(declared(), StateVariable::name));
  }

  /**
   * Whether anything in it, be it only a write that nothing reads, is not a function of the state.
   */
  default boolean isImpure() {
    return Sets.union(formulas(), background().assumptions()).stream()
        .anyMatch(e -> e.facts().has(Facts.Trait.IMPURE));
  }

  /** Init, the actions, the properties and the constraints, with those of the abstractions. */
  default List<Expr> formulas() {
    List<Expr> all = new ArrayList<>(List.of(init()));
    actions().leaves().forEach(leaf -> all.add(leaf.body()));
    for (Abstraction abstraction : abstractions().values()) {
      all.add(abstraction.init());
      abstraction.actions().leaves().forEach(leaf -> all.add(leaf.body()));
    }
    properties().forEach(property -> all.add(property.formula()));
    constraints().forEach(constraint -> all.add(constraint.formula()));
    return all;
  }
}
