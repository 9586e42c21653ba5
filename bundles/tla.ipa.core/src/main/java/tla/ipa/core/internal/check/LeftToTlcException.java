package tla.ipa.core.internal.check;

import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.CheckResult;
import tla.ipa.core.Problem;
import tla.ipa.core.internal.api.Problems;
import tla.ipa.core.internal.obligation.Goal;
import tla.ipa.core.internal.obligation.RunOutcome;

/** Our own engine has met a construct that it does not evaluate. */
final class LeftToTlcException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final transient Problem note;

  private final transient Set<Goal> proved;
  private final transient @Nullable CheckResult proof;

  LeftToTlcException(RunOutcome unsupported) {
    this(unsupported, null);
  }

  /** The proof is of the goals that the outcome has proved. */
  LeftToTlcException(RunOutcome unsupported, @Nullable CheckResult proof) {
    super(unsupported.message());
    this.proof = proof;
    proved = proof == null ? Set.of() : unsupported.proved();
    note = noteOn(unsupported);
  }

  static Problem noteOn(RunOutcome unsupported) {
    return Problems.note(
        unsupported.places().stream().findFirst().orElse(null),
        "the run goes to TLC, because our own engine does not evaluate " + unsupported.message());
  }

  Problem note() {
    return note;
  }

  /** What need not be checked again. */
  Set<Goal> proved() {
    return proved;
  }

  Optional<CheckResult> proof() {
    return Optional.ofNullable(proof);
  }
}
