package tla.ipa.core.internal.language.spec;

import java.util.Set;
import java.util.function.UnaryOperator;
import org.immutables.value.Value;
import tla.ipa.core.internal.language.expr.Expr;

/** A property or constraint, or one conjunct of it. */
@Value.Immutable
public interface Condition {
  /** Where it is evaluated. */
  enum Kind {
    INITIAL,
    STATE,
    STEP,
    /** On a whole behaviour. */
    TEMPORAL,
    /** Once, after the search. */
    FINAL
  }

  /** The name in the model. */
  String name();

  Kind kind();

  Expr formula();

  default Condition with(UnaryOperator<Expr> change) {
    return ImmutableCondition.copyOf(this).withFormula(change.apply(formula()));
  }

  default Set<String> variables() {
    return formula().facts().variables().keySet();
  }
}
