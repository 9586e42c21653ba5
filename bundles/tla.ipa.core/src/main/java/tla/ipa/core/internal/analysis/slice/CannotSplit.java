package tla.ipa.core.internal.analysis.slice;

/** A write that adds elements of unknown tags, or a mention that cannot be rewritten. */
final class CannotSplit extends RuntimeException {
  private static final long serialVersionUID = 1L;

  CannotSplit() {
    super(null, null, false, false);
  }
}
