package tla.ipa.core;

/** How a spec was checked. */
public enum Mode {
  WRITTEN,
  LEARNED,
  DIRECT
}
