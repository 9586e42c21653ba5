package tla.ipa.core.internal.search.hunt;

import java.util.SplittableRandom;

/** Draws indices by their weights, each at most once. A draw among n of them takes log n steps. */
final class Lottery {
  /** A heap in which each node has the sum of its two children. The weights are its leaves. */
  private final int[] sums;

  private final int leaves;

  Lottery(int size) {
    leaves = Integer.highestOneBit(Math.max(1, 2 * size - 1));
    sums = new int[2 * leaves];
  }

  /** Starts anew. There are as many weights as its size. */
  void fill(int[] weights) {
    System.arraycopy(weights, 0, sums, leaves, weights.length);
    for (int node = leaves - 1; node > 0; node--) {
      sums[node] = sums[2 * node] + sums[2 * node + 1];
    }
  }

  boolean isEmpty() {
    return sums[1] == 0;
  }

  int draw(SplittableRandom random) {
    int node = 1;
    for (int ticket = random.nextInt(sums[1]); node < leaves; ) {
      node *= 2;
      if (ticket >= sums[node]) {
        ticket -= sums[node++];
      }
    }
    int weight = sums[node];
    for (int above = node; above > 0; above /= 2) {
      sums[above] -= weight;
    }
    return node - leaves;
  }
}
