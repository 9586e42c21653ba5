package tla.ipa.core;

/** How much of what a model asks is checked. */
public enum Extent {
  /** Safety alone: no deadlock and no liveness. */
  SAFETY,
  /** Everything, which is the default. */
  COMPLETE
}
