package tla.ipa.core.internal.eval;

/** Ends an evaluation for a reason that is not the spec's. Nothing catches it on the way out. */
public final class HaltException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final boolean unsupported;

  private HaltException(String message, boolean unsupported) {
    super(message, null, false, false);
    this.unsupported = unsupported;
  }

  public static HaltException stopped() {
    return new HaltException("The search was stopped.", false);
  }

  /** Ends an attempt that the search can do without. */
  public static HaltException givenUp(String cause) {
    return new HaltException(cause, false);
  }

  public static HaltException tooDeep(int limit) {
    return new HaltException("a recursion more than " + limit + " calls deep", true);
  }

  /** If so, the message names what is left to TLC. */
  public boolean isUnsupported() {
    return unsupported;
  }
}
