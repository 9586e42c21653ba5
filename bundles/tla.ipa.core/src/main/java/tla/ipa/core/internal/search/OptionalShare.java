package tla.ipa.core.internal.search;

/**
 * Bounds the work of the strategies that nobody asked for, so that the others get over half of all
 * work but for a short start, and never wait long for a turn.
 */
final class OptionalShare {
  /** Most reductions that pay need no more. */
  private static final long FIRST_ALLOWANCE = 4 * Work.SECOND;

  /**
   * Of the work of the others. The rest to 1 is for compiling their code, and for errors in
   * counting.
   */
  private static final double MOST = 0.5;

  private static final long LONGEST_STRETCH = 200 * Work.MILLISECOND;

  private long optional;
  private long required;
  private long stretch;

  void add(boolean isOptional, long work) {
    if (isOptional) {
      optional += work;
      stretch += work;
    } else if (work > 0) {
      required += work;
      stretch = 0;
    }
  }

  boolean allowsMore() {
    return stretch < LONGEST_STRETCH && optional < Math.max(FIRST_ALLOWANCE, MOST * required);
  }
}
