package tla.ipa.core.internal.search;

/** A counterexample as the stages that a replay must pass through, with no stage repeated. */
interface Guide {
  int length();

  /** Whether a state of the spec, as far as any module tracks it, belongs to the stage. */
  boolean matches(int[] state, int stage);
}
