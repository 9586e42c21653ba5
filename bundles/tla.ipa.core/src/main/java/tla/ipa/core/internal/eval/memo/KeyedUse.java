package tla.ipa.core.internal.eval.memo;

import java.util.Arrays;

/**
 * One thread's choice of the sites at which it looks a result up by the whole values of the
 * variables, before it walks their tree. A key that is seldom met again, such as a history, is
 * tried only now and then.
 */
public final class KeyedUse {
  /** A hit pays for so many misses. */
  private static final int HIT = 2;

  private static final int MOST_MISSES = 2_000;

  /** For how many uses a site that has not paid is left out. */
  private static final int PAUSE = 100_000;

  /** For each site, the misses that it may still have, or less than 0 while it is left out. */
  private int[] balances = {};

  public boolean isWorthAsking(int site, int times) {
    if (site >= balances.length) {
      int known = balances.length;
      balances = Arrays.copyOf(balances, 2 * site + 16);
      Arrays.fill(balances, known, balances.length, MOST_MISSES);
    }
    if (balances[site] < 0) {
      balances[site] = balances[site] + times < 0 ? balances[site] + times : MOST_MISSES;
    }
    return balances[site] >= 0;
  }

  public void account(int site, int hits, int misses) {
    int balance = balances[site] + HIT * hits - misses;
    balances[site] = balance >= 0 ? Math.min(balance, MOST_MISSES) : -PAUSE;
  }
}
