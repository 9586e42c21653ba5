package tla.ipa.core.internal.language.spec;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.immutables.value.Value;
import tla.ipa.core.internal.language.expr.Expr;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.language.expr.Op;
import tla.ipa.core.internal.language.expr.Sets;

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

  /** False once a behaviour can break none of the properties. */
  Expr mayYetBreak();

  /** Gives the variables their next values. */
  Expr update();

  List<Condition> invariants();

  /** The spec with these variables, and with these invariants as its only properties. */
  default Spec addedTo(Spec spec) {
    return with(spec, Exprs.and(mayYetBreak(), update()))
        .withProperties(invariants())
        .withPostconditions();
  }

  /** The spec with these variables, all its behaviours, and these invariants after its own. */
  default Spec joinedWith(Spec spec) {
    return with(spec, update()).withProperties(Sets.union(spec.properties(), invariants()));
  }

  private ImmutableSpec with(Spec spec, Expr step) {
    Expr recorded = Exprs.tupleOf(Exprs.map(variables(), StateVariable::name));
    return ImmutableSpec.builder()
        .from(spec)
        .addAllVariables(variables())
        .init(Exprs.and(spec.init(), init()).at(spec.init().position()))
        .next(Exprs.and(spec.next(), step).at(spec.next().position()))
        .liveness(List.of())
        .abstractions(Map.of())
        .build()
        .withView(spec.view().map(view -> Expr.of(Op.TUPLE, view, recorded)))
        .withHistory(Optional.empty());
  }
}
