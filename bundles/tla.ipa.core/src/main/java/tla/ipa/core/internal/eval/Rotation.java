package tla.ipa.core.internal.eval;

import java.util.BitSet;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * Random numbers as TLC's simulator draws them, so that a seed gives the walks that it gives there.
 * It goes round some alternatives from a random start, in strides of a large prime.
 */
public final class Rotation {
  private static final int[] PRIMES = primesBetween(1_277_011, 1_295_953);

  private final Random random;

  public Rotation(long seed) {
    random = new Random(seed);
  }

  private static int[] primesBetween(int least, int most) {
    BitSet composite = new BitSet();
    for (int factor = 2; factor * factor <= most; factor++) {
      for (int at = (factor - least % factor) % factor; at <= most - least; at += factor) {
        composite.set(at);
      }
    }
    return IntStream.rangeClosed(least, most).filter(n -> !composite.get(n - least)).toArray();
  }

  /** From 0 up to, and without, the count. */
  public int index(int count) {
    return (int) (random.nextDouble() * count);
  }

  /** Adding it again and again, modulo the count, meets each index once. */
  public int stride(int count) {
    return PRIMES[index(PRIMES.length)] % count;
  }
}
