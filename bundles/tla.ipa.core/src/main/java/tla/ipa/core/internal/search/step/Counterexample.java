package tla.ipa.core.internal.search.step;

/**
 * Where a space met a false property or a failed evaluation. The way there may not be the spec's.
 */
public final class Counterexample {
  /** In place of the state before an initial one, or of a step that is not known. */
  public static final int NONE = -1;

  /** The number of the last state on the way that the space holds. */
  public final long parent;

  /** The record after that state; empty if its steps could not be found. */
  public final int[] record;

  /** If there is no record, the edge that could not be taken, or NONE. */
  public final int step;

  public Counterexample(long parent, int[] record) {
    this(parent, record, NONE);
  }

  public Counterexample(long parent, int[] record, int step) {
    this.step = step;
    this.parent = parent;
    this.record = record;
  }
}
