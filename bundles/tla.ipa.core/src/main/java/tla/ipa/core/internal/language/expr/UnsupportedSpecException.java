package tla.ipa.core.internal.language.expr;

import org.jspecify.annotations.Nullable;
import tla.ipa.core.Position;

/** The spec may be fine for TLC, but the analysis cannot take it, so it is checked directly. */
public final class UnsupportedSpecException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final transient @Nullable Position position;

  public UnsupportedSpecException(@Nullable Position position, String cause) {
    super(cause);
    this.position = position;
  }

  public @Nullable Position position() {
    return position;
  }
}
