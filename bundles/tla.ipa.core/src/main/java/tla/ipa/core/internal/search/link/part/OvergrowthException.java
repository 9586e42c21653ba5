package tla.ipa.core.internal.search.link.part;

/**
 * Says that a part of a link has grown far beyond what the spec was seen to do. Links that are
 * searched apart may feed each other for ever, though the spec is finite.
 */
public final class OvergrowthException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** The name of the part. */
  public final String part;

  OvergrowthException(String part) {
    super(null, null, false, false);
    this.part = part;
  }
}
