package tla.ipa.core;

/** How much of what a model asks is checked. */
public enum Extent {
  /** Safety alone: no deadlock and no liveness. */
  SAFETY,
  /** Everything, but once modules have proved safety, a search of the whole spec has a bound. */
  BOUNDED,
  /** Everything, with no bound. A deadlock is a violation unless the model turns that check off. */
  COMPLETE
}
