package tla.ipa.core.internal.search;

/** A path in one space to a false property or a failed evaluation. It may not be the spec's. */
final class Counterexample {
  /** In place of the state before an initial state, or of a last step. */
  static final int NONE = -1;

  final Space space;

  /** The last stored state on the path. */
  final int state;

  /** The step after that state: a successor's kept and hidden values, or NONE if it failed. */
  final int step;

  final int kept;
  final int local;

  Counterexample(Space space, int state, int step, int kept, int local) {
    this.space = space;
    this.state = state;
    this.step = step;
    this.kept = kept;
    this.local = local;
  }
}
