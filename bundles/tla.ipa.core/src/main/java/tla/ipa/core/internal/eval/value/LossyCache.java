package tla.ipa.core.internal.eval.value;

import java.util.Arrays;

/**
 * One thread's memory of recent results, each under three ints. A newer result may displace one.
 */
public final class LossyCache {
  /** A result that has to be worked out, in the units in which an evaluation counts its work. */
  private static final int WORK_FOR_A_MISS = 7;

  private final int[] entries;
  private final int shift;
  private int puts;

  /** Holds two to the power of the given number of results. */
  public LossyCache(int bits) {
    entries = new int[4 << bits];
    shift = 64 - bits;
  }

  /** NONE if it is not known. */
  public int get(int first, int second, int third) {
    int at = place(first, second, third);
    int[] all = entries;
    return all[at] == first && all[at + 1] == second && all[at + 2] == third
        ? all[at + 3]
        : Ids.NONE;
  }

  /** Reads where the result would be, and gives something of no meaning. */
  public int touch(int first, int second, int third) {
    return entries[place(first, second, third)];
  }

  /** As {@link #touch}, for many keys at once. */
  public int touchAll(int[] firsts, int[] seconds, int third, int count) {
    int sum = 0;
    for (int i = 0; i < count; i++) {
      sum += entries[place(firsts[i], seconds[i], third)];
    }
    return sum;
  }

  /** As {@link #get}, for a loop in which hits and misses cannot be foreseen. */
  public int getWithoutBranch(int first, int second, int third) {
    int at = place(first, second, third);
    int[] all = entries;
    int difference = all[at] ^ first | all[at + 1] ^ second | all[at + 2] ^ third;
    return all[at + 3] & ~((difference | -difference) >> 31);
  }

  public int put(int first, int second, int third, int result) {
    int at = place(first, second, third);
    puts++;
    entries[at] = first;
    entries[at + 1] = second;
    entries[at + 2] = third;
    entries[at + 3] = result;
    return result;
  }

  /** The work behind the results that were put since the last call. */
  public long takeWork() {
    long work = (long) WORK_FOR_A_MISS * puts;
    puts = 0;
    return work;
  }

  public void clear() {
    Arrays.fill(entries, 0);
  }

  private int place(int first, int second, int third) {
    long hash =
        first * 0x9e3779b97f4a7c15L + second * 0xc2b2ae3d27d4eb4fL + third * 0xd6e8feb86659fd93L;
    return (int) (hash >>> shift) << 2;
  }
}
