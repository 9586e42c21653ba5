package tla.ipa.core.internal.spec;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.immutables.value.Value;
import tla.ipa.core.internal.expr.Expr;

/** A spec under a model, with its abstractions, as our own expressions. */
@Value.Immutable
public interface Spec {
  List<StateVariable> variables();

  Expr init();

  Expr next();

  /** The safety properties. */
  List<Condition> properties();

  List<Condition> constraints();

  Optional<Expr> symmetry();

  /** What the model asks for that abstraction does not preserve. */
  List<String> notChecked();

  /** The names of the model's properties that have a liveness part. */
  Set<String> liveness();

  /** By the name of the module that each one abstracts. */
  Map<String, AbstractionSource> abstractions();

  Background background();

  /** Whether the property of that name has a safety part. */
  default boolean hasSafety(String property) {
    return properties().stream().anyMatch(safety -> safety.name().equals(property));
  }
}
