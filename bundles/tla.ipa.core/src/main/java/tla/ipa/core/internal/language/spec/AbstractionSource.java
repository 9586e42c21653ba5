package tla.ipa.core.internal.language.spec;

import java.nio.file.Path;
import java.util.List;
import org.immutables.value.Value;
import tla.ipa.core.internal.language.expr.Expr;

/** An abstraction, as it was written. */
@Value.Immutable
public interface AbstractionSource {
  Path file();

  Expr next();

  /** TRUE if it defines none. */
  Expr init();

  /** The variables that it adds to the spec's. */
  List<StateVariable> variables();
}
