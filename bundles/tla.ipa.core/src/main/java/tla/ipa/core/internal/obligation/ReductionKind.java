package tla.ipa.core.internal.obligation;

/** A way in which a run departs from the spec as written, and that an audit can fault. */
public enum ReductionKind {
  /** The normal form, the slices, and leaving out what nothing reads. All the others rest on it. */
  REWRITING,
  /** Modules, hidden variables and narrowed counters. */
  ABSTRACTION,
  SYMMETRY
}
