package tla.ipa.core.internal.report.front;

/** Says why TLC itself has to take over. */
final class NoAnswerException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  final String reason;

  NoAnswerException(String reason) {
    super(reason, null, false, false);
    this.reason = reason;
  }
}
