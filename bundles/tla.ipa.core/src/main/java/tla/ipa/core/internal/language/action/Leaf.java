package tla.ipa.core.internal.language.action;

import java.util.Optional;
import org.immutables.value.Value;
import tla.ipa.core.Position;
import tla.ipa.core.internal.language.expr.Expr;

/** An action with no choice among named operators inside, together with its way from Next. */
@Value.Immutable
public interface Leaf {
  String name();

  Position position();

  /** In normal form. */
  Expr body();

  /** For a copy of a generic action, the slice that it handles. The copies share one name. */
  @Value.Parameter(false)
  Optional<String> slice();

  /**
   * Whether it is a copy that changes nothing and tests one part of the action's guard. The action
   * has a step only where all its copies have one.
   */
  @Value.Default
  @Value.Parameter(false)
  default boolean joint() {
    return false;
  }

  /** Whether a guard was weakened, so that it may have a step where the spec's action has none. */
  @Value.Default
  @Value.Parameter(false)
  default boolean weakened() {
    return false;
  }

  @Value.Lazy
  default Effects effects() {
    return Effects.of(body());
  }
}
