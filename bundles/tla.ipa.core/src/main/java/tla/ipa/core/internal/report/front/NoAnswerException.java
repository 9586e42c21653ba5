package tla.ipa.core.internal.report.front;

import java.util.List;
import tla.ipa.core.Problem;

/** Says why TLC itself has to take over. */
final class NoAnswerException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  final String reason;

  /** What we found wrong with the spec or the model, if that is the reason. */
  final transient List<Problem> inputErrors;

  NoAnswerException(String reason) {
    this(reason, List.of());
  }

  NoAnswerException(String reason, List<Problem> inputErrors) {
    super(reason, null, false, false);
    this.reason = reason;
    this.inputErrors = inputErrors;
  }
}
