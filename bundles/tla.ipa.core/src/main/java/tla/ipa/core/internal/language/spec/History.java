package tla.ipa.core.internal.language.spec;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.immutables.value.Value;
import tla.ipa.core.internal.language.expr.Expr;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.language.expr.Op;

/**
 * The safety properties that no one state or step decides, such as {@code [](P => []Q)}, as
 * invariants over added variables that record what a behaviour has done so far.
 */
@Value.Immutable
public interface History {
  /** Starts the name of each added variable, as no name in TLA+ can. */
  String PREFIX = "ipa.history";

  List<StateVariable> variables();

  Expr init();

  /**
   * Gives the variables their next values, and ends only the behaviours that can break no property.
   */
  Expr update();

  List<Condition> invariants();

  /** The spec with these variables, and with these invariants as its only properties. */
  default Spec addedTo(Spec spec) {
    Expr recorded = Exprs.tupleOf(Exprs.map(variables(), StateVariable::name));
    return ImmutableSpec.builder()
        .from(spec)
        .addAllVariables(variables())
        .init(Exprs.and(spec.init(), init()).at(spec.init().position()))
        .next(Exprs.and(spec.next(), update()).at(spec.next().position()))
        .properties(invariants())
        .liveness(List.of())
        .postconditions(List.of())
        .abstractions(Map.of())
        .build()
        .withView(spec.view().map(view -> Expr.of(Op.TUPLE, view, recorded)))
        .withHistory(Optional.empty());
  }
}
