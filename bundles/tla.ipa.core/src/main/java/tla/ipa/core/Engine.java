package tla.ipa.core;

/** What evaluates a spec and searches its states. */
public enum Engine {
  /** Our own evaluator and search. */
  IPA,
  TLC
}
