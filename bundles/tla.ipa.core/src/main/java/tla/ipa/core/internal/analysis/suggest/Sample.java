package tla.ipa.core.internal.analysis.suggest;

import java.util.Collection;
import java.util.Map;

/** The states on some random walks, from which the size of a run is estimated. */
public final class Sample {
  private final Map<String, int[]> columns;
  private final int[] walks;
  private final boolean showsFailure;

  /**
   * Takes the states in the order walked.
   *
   * @param columns for each variable, a number for its value in each state
   * @param walks for each state, the number of its walk
   */
  public Sample(Map<String, int[]> columns, int[] walks, boolean showsFailure) {
    this.showsFailure = showsFailure;
    this.columns = Map.copyOf(columns);
    this.walks = walks.clone();
  }

  /** Whether a walk broke a property, or met something that cannot be evaluated. */
  public boolean showsFailure() {
    return showsFailure;
  }

  /** The estimated number of states. */
  public double size() {
    return estimate(hashes(columns.keySet()));
  }

  /** For each state, a hash of the variables. The hashes of disjoint sets of them add up. */
  long[] hashes(Collection<String> variables) {
    long[] hashes = new long[walks.length];
    for (String variable : variables) {
      int[] column = columns.getOrDefault(variable, new int[walks.length]);
      for (int i = 0; i < hashes.length; i++) {
        long mixed = (column[i] + ((long) variable.hashCode() << 32)) * 0x9e3779b97f4a7c15L;
        hashes[i] += (mixed ^ (mixed >>> 29)) * 0xd6e8feb86659fd93L;
      }
    }
    return hashes;
  }

  /**
   * How many values the hashes stand for, seen or not. This is Chao's estimator: the more values
   * that only one walk met, against those that two did, the more are still unseen.
   */
  double estimate(long[] hashes) {
    int bits = 33 - Integer.numberOfLeadingZeros(hashes.length);
    int[] lastSeen = new int[1 << bits];
    int[] meetings = new int[1 << bits];
    double[] metSoOften = new double[4];
    for (int i = 0; i < hashes.length; i++) {
      if (i > 0 && hashes[i] == hashes[i - 1] && walks[i] == walks[i - 1]) {
        continue;
      }
      int at = (int) (hashes[i] >>> (64 - bits));
      while (lastSeen[at] != 0 && hashes[lastSeen[at] - 1] != hashes[i]) {
        at = (at + 1) & (lastSeen.length - 1);
      }
      if (meetings[at] < 3 && (lastSeen[at] == 0 || walks[lastSeen[at] - 1] != walks[i])) {
        metSoOften[meetings[at]++]--;
        metSoOften[meetings[at]]++;
      }
      lastSeen[at] = i + 1;
    }
    return -metSoOften[0] + metSoOften[1] * (metSoOften[1] - 1) / (2 * (metSoOften[2] + 1));
  }
}
