package tla.ipa.core;

/** How a spec was checked. */
public enum Mode {
  WRITTEN,
  LEARNED,

  /** The whole spec. If it is asked for, plain TLC checks it. */
  DIRECT,
  /** Our own search of the whole spec, with no reduction but the model's. */
  WHOLE,
  /** Only random walks through the whole spec, which look for a failure until they are stopped. */
  HUNT;

  /** Whether it may split the spec into modules. */
  public boolean splits() {
    return this == WRITTEN || this == LEARNED;
  }
}
