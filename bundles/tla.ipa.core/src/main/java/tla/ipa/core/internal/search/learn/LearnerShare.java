package tla.ipa.core.internal.search.learn;

import tla.ipa.core.internal.search.Counts;
import tla.ipa.core.internal.search.Work;

/** How much work the attempts of a {@link Learner} get, where the whole spec has 1. */
public final class LearnerShare {
  /** The whole spec waits while the modules of a composition are within these limits. */
  private static final int HEAD_START = 4_096;

  private static final long HEAD_START_WORK = Work.SECOND;
  private static final int LARGE_ATTEMPT = 250_000;

  // Parts of the work that the whole spec gets.
  private static final double LEAST_SHARE = 0.08;
  private static final double GREATEST_SHARE = 0.75;
  private static final double SHARE_BESIDE_A_LEADER = 0.15;

  /** Attempts that nobody asked for get this part of the work that the whole spec seems to need. */
  private static final double ALLOWANCE = 0.3;

  /** A search that is this deep while counters climb may have no end, however short its queue. */
  public static final int ENDLESS_DEPTH = 200;

  private LearnerShare() {}

  /** For modules that the user asked for. They are in doubt once they gave a counterexample. */
  static double ofGiven(Counts modules, Counts whole, long work, boolean inDoubt) {
    if (modules.states() < HEAD_START && work < HEAD_START_WORK / (inDoubt ? 8 : 1)) {
      return Double.POSITIVE_INFINITY;
    }
    boolean wholeIsNearer =
        whole.backlog() < Math.max(modules.backlog(), 0.01)
            && whole.states() < 2 * modules.states();
    return beside(wholeIsNearer ? GREATEST_SHARE : LEAST_SHARE);
  }

  /**
   * For modules that the search chose. Large ones get more than half only as far as they seem
   * nearer to their end, since the whole spec may have a violation long before that.
   */
  static double ofChosen(Counts modules, Counts whole) {
    double lead = whole.outlook() / modules.outlook();
    double odds = lead * lead * lead;
    double share =
        modules.states() < LARGE_ATTEMPT
            ? lead >= 1 ? SHARE_BESIDE_A_LEADER : 0.5
            : lead >= 1 ? Math.max(SHARE_BESIDE_A_LEADER, 0.5 / odds) : 1 - 0.5 * odds;
    return Math.min(ALLOWANCE * whole.outlook(), beside(share));
  }

  private static double beside(double shareOfWhole) {
    return (1 - shareOfWhole) / shareOfWhole;
  }
}
