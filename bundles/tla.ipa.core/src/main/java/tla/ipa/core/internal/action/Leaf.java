package tla.ipa.core.internal.action;

import org.immutables.value.Value;
import tla.ipa.core.Position;
import tla.ipa.core.internal.expr.Expr;

/** An action with no choice among named operators inside, together with its way from Next. */
@Value.Immutable
public interface Leaf {
  String name();

  Position position();

  /** In normal form. */
  Expr body();

  @Value.Lazy
  default Effects effects() {
    return Effects.of(body());
  }
}
