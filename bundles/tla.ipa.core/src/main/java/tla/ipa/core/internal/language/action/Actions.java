package tla.ipa.core.internal.language.action;

import java.util.List;
import java.util.function.UnaryOperator;
import org.immutables.value.Value;
import tla.ipa.core.internal.language.expr.Expr;
import tla.ipa.core.internal.language.expr.Exprs;

/** The actions of a spec or of an abstraction. */
@Value.Immutable
public interface Actions {
  ActionNode tree();

  List<Leaf> leaves();

  default Actions mapBodies(UnaryOperator<Expr> change) {
    return ImmutableActions.of(
        tree(),
        Exprs.map(
            leaves(), leaf -> ImmutableLeaf.copyOf(leaf).withBody(change.apply(leaf.body()))));
  }
}
