package tla.ipa.core;

/** The answer of a check. */
public enum Verdict {
  /** Every obligation passed, to the end of its state space. */
  PROVED(0),
  /** The spec breaks a property or an Assert, and the trace is a behaviour of the spec. */
  VIOLATED(1),
  /** Bad input, or a run that failed. */
  ERROR(2),
  /** An abstraction fails the step match. */
  MISMATCH(3),
  /** Stopped, out of time or memory, or only spurious counterexamples. */
  INCONCLUSIVE(4);

  private final int exitCode;

  Verdict(int exitCode) {
    this.exitCode = exitCode;
  }

  public int exitCode() {
    return exitCode;
  }
}
