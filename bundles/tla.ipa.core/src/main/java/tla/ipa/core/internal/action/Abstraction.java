package tla.ipa.core.internal.action;

import java.nio.file.Path;
import org.immutables.value.Value;
import tla.ipa.core.internal.expr.Expr;

/** An abstraction in normal form. A leaf leaves unchanged what it primes nowhere. */
@Value.Immutable
public interface Abstraction {
  Path file();

  Actions actions();

  Expr init();
}
