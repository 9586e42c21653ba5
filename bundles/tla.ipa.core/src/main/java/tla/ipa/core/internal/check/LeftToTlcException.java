package tla.ipa.core.internal.check;

import tla.ipa.core.Problem;
import tla.ipa.core.internal.api.Problems;
import tla.ipa.core.internal.obligation.RunOutcome;

/** Our own engine has met a construct that it does not evaluate. */
final class LeftToTlcException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final transient Problem note;

  LeftToTlcException(RunOutcome unsupported) {
    super(unsupported.message());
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
}
