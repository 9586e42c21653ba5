package tla.ipa.core.internal.search.hunt;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import tla.ipa.core.internal.search.Counts;
import tla.ipa.core.internal.search.Standing;
import tla.ipa.core.internal.search.Work;

/**
 * How much work the hunt gets beside the searches that can prove. It stays a small part of what a
 * proof takes in the end, so it can be a large part of the time so far while that end is far off.
 */
final class HuntShare {
  /** While it is behind, it gets more than any reduction beside it. */
  static final double WEIGHT = 10;

  /** The hunt waits so long, since compiling its code costs a shorter check too much. */
  private static final double WAIT_SECONDS = 3;

  // Parts of the time that the others have had.
  private static final double LEAST = 0.07;
  private static final double MOST = 1;

  /** It gets the most if the searches seem to need so many times their work so far. */
  private static final double FAR = 10;

  /** The outlook counts in full only after so long, as early counts say little. */
  private static final double SECONDS_TO_TRUST = 9;

  /** How much the furthest search counts in the outlook. The rest is the nearest one's. */
  private static final double SAY_OF_THE_FURTHEST = 0.4;

  private HuntShare() {}

  static boolean isBehind(Standing standing, boolean findsNew) {
    double others = standing.workOfOthers() / (double) Work.SECOND;
    return others > WAIT_SECONDS
        && standing.ownWork() < Work.SECOND * seconds(others, standing.otherSearches(), findsNew);
  }

  /** Takes the work of the other searches in seconds, and how far each of them is. */
  static double seconds(double others, List<Counts> searches, boolean findsNew) {
    // A reduction may seem near its end only because a failure will stop it, so the others count
    // too.
    DoubleSummaryStatistics all =
        searches.stream().mapToDouble(Counts::outlook).summaryStatistics();
    double outlook =
        searches.isEmpty()
            ? 1
            : all.getMin() * Math.pow(all.getMax() / all.getMin(), SAY_OF_THE_FURTHEST);
    double trust = findsNew ? Math.min(1, others / SECONDS_TO_TRUST) : 0;
    return Math.max(0, others - WAIT_SECONDS)
        * Math.max(LEAST, Math.min(MOST, Math.pow(outlook / FAR, 2)) * trust * trust);
  }
}
