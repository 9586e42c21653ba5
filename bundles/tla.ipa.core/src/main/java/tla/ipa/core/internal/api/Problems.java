package tla.ipa.core.internal.api;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.Position;
import tla.ipa.core.Problem;
import tla.ipa.core.Reason;

/** Makes problems and reasons, whose position may be unknown. */
public final class Problems {
  private Problems() {}

  public static Problem error(@Nullable Position at, String message) {
    return ImmutableProblem.of(Problem.Severity.ERROR, message, Optional.ofNullable(at));
  }

  public static Problem warning(@Nullable Position at, String message) {
    return ImmutableProblem.of(Problem.Severity.WARNING, message, Optional.ofNullable(at));
  }

  public static Problem note(@Nullable Position at, String message) {
    return ImmutableProblem.of(Problem.Severity.NOTE, message, Optional.ofNullable(at));
  }

  public static Reason reason(@Nullable Position at, String text) {
    return ImmutableReason.of(text, Optional.ofNullable(at));
  }
}
