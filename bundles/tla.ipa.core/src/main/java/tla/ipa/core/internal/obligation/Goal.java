package tla.ipa.core.internal.obligation;

/** One of the questions that a model asks. */
public enum Goal {
  /** The properties that one state or one step decides, the Asserts, and that nothing fails. */
  SAFETY,
  /** The other safety properties, which need a record of the behaviour so far. */
  HISTORY,
  POSTCONDITION,
  DEADLOCK,
  LIVENESS
}
