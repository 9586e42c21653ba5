package tla.ipa.core.internal.language.action;

import java.nio.file.Path;
import org.immutables.value.Value;
import tla.ipa.core.internal.language.expr.Expr;

/** An abstraction in normal form. A leaf leaves unchanged what it primes nowhere. */
@Value.Immutable
public interface Abstraction {
  Path file();

  Actions actions();

  Expr init();
}
