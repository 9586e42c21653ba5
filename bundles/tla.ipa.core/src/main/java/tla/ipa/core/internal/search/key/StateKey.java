package tla.ipa.core.internal.search.key;

import tla.ipa.core.internal.eval.store.HashIndex;

/**
 * One thread's way to tell what identifies a state: the state itself, its VIEW, or its orbit under
 * a symmetry. A key is 72 bits of a hash, where TLC uses 64: a segment and a long.
 */
public abstract class StateKey {
  public static final int SEGMENTS = 256;

  // A hash is two sums of terms, so a step changes it only where it writes.
  private long first;
  private long second;

  /**
   * Works out the key of the state, whose variables start the array. That may change the next state
   * of the thread's evaluation, and throws if the VIEW has no value.
   */
  public final void set(int[] state) {
    first = 0;
    second = 0;
    addTerms(state, this);
  }

  public final int segment() {
    return segmentOf(second);
  }

  /** It is never 0. */
  public final long key() {
    return keyOf(first);
  }

  /** Whether each state so far has had the one key of all that it stands for. */
  public boolean isSure() {
    return true;
  }

  /** The work that its keys have taken since the last call, beyond that of any key. */
  public long takeWork() {
    return 0;
  }

  /** Calls {@link #add} on the sum, once for each part of what identifies the state. */
  public abstract void addTerms(int[] state, StateKey sum);

  public final void add(long term) {
    first += term;
    second += second(term);
  }

  /** The term for a value at a place. */
  public static long term(int place, int value) {
    return HashIndex.mix((place + 1L) << 32 | (value & 0xffffffffL));
  }

  /** The term for the hash of a value at a place. */
  public static long termOfHash(int place, long hash) {
    return HashIndex.mix(hash + (place + 1L) * 0x9e3779b97f4a7c15L);
  }

  /** A term of the second sum, whose top bits pick the segment. */
  public static long second(long term) {
    return (term ^ (term >>> 29)) * 0x9e3779b97f4a7c15L;
  }

  public static int segmentOf(long second) {
    return (int) (second >>> 56);
  }

  public static long keyOf(long first) {
    return first == 0 ? 1 : first;
  }
}
