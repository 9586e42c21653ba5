package tla.ipa.core.internal.search.hunt;

import java.util.List;
import tla.ipa.core.internal.search.Counts;
import tla.ipa.core.internal.search.Standing;
import tla.ipa.core.internal.search.Work;

/**
 * How much work the hunt gets beside the searches that can prove. It stays a small part of what a
 * proof takes in the end, so it can be a large part of the time so far while that end is far off.
 */
final class HuntShare {
  /** While it is behind, it goes before all but a reduction that seems near its end. */
  static final double WEIGHT = 4;

  /** The hunt waits so long, since compiling its code costs a shorter check too much. */
  private static final double WAIT_SECONDS = 3;

  // Parts of the time that the others have had.
  private static final double LEAST = 0.07;
  private static final double MOST = 1;

  /** It gets the most if even the nearest search seems to need so many times its time so far. */
  private static final double FAR = 10;

  /** The outlook counts in full only after so long, as early counts say little. */
  private static final double SECONDS_TO_TRUST = 9;

  private HuntShare() {}

  static boolean isBehind(Standing standing, boolean findsNew) {
    double others = standing.workOfOthers() / (double) Work.SECOND;
    return others > WAIT_SECONDS
        && standing.ownWork() < Work.SECOND * seconds(others, standing.otherSearches(), findsNew);
  }

  /** Takes the work of the other searches in seconds, and how far each of them is. */
  static double seconds(double others, List<Counts> searches, boolean findsNew) {
    double outlook = searches.stream().mapToDouble(Counts::outlook).min().orElse(1);
    double trust = findsNew ? Math.min(1, others / SECONDS_TO_TRUST) : 0;
    return Math.max(0, others - WAIT_SECONDS)
        * Math.max(LEAST, Math.min(MOST, Math.pow(outlook / FAR, 2)) * trust * trust);
  }
}
