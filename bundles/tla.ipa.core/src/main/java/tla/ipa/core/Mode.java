package tla.ipa.core;

/** How a spec was checked. */
public enum Mode {
  WRITTEN,
  LEARNED,

  /** The whole spec. If it is asked for, plain TLC checks it. */
  DIRECT,
  /** Our own search of the whole spec, with no reduction but the model's. */
  WHOLE
}
