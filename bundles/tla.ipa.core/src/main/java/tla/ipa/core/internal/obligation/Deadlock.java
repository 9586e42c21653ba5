package tla.ipa.core.internal.obligation;

/** What a search does about a state that has no step. */
public enum Deadlock {
  IGNORED,
  /** It reports one beside its answer, if it comes across one at little cost. */
  NOTED,
  FAILS
}
