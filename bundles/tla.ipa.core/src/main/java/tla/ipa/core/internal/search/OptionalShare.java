package tla.ipa.core.internal.search;

import tla.ipa.core.internal.search.Strategy.Role;

/**
 * Bounds the work of the strategies that nobody asked for, so that the others get over half of all
 * work but for a short start, and never wait long for a turn.
 */
final class OptionalShare {
  /** Most reductions that pay need no more. */
  private static final long FIRST_FOR_REDUCTIONS = 4 * Work.SECOND;

  /** The rest is the hunt's, so that reductions which lead nowhere do not keep it waiting. */
  private static final long FIRST_FOR_ALL = 7 * Work.SECOND;

  /** Most bugs that a hunt finds need no more. From then on, it leaves room for a long proof. */
  private static final long FIRST_FOR_THE_HUNT = 14 * Work.SECOND;

  // Parts of the required work.
  private static final double MOST_FOR_REDUCTIONS = 0.6;
  private static final double MOST_FOR_THE_HUNT = 0.35;
  private static final double MOST_FOR_ALL = 0.9;

  /**
   * Required work that earns the others nothing, since compiling their code takes about so long.
   */
  private static final long SET_ASIDE = 3 * Work.SECOND;

  private static final long LONGEST_STRETCH = 200 * Work.MILLISECOND;

  private long reductions;
  private long optional;
  private long required;
  private long stretch;

  void add(Role role, long work) {
    if (role != Role.REQUIRED) {
      optional += work;
      stretch += work;
      reductions += role == Role.OPTIONAL_REDUCTION ? work : 0;
    } else if (work > 0) {
      required += work;
      stretch = 0;
    }
  }

  boolean allowsMore(Role role) {
    if (role == Role.REQUIRED) {
      return true;
    }
    boolean withinOwn =
        role == Role.OPTIONAL_HUNT
            ? optional - reductions < Math.max(FIRST_FOR_THE_HUNT, MOST_FOR_THE_HUNT * required)
            : reductions < Math.max(FIRST_FOR_REDUCTIONS, MOST_FOR_REDUCTIONS * required);
    return withinOwn
        && stretch < LONGEST_STRETCH
        && optional < Math.max(FIRST_FOR_ALL, MOST_FOR_ALL * (required - SET_ASIDE));
  }
}
