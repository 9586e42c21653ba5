package tla.ipa.core.internal.search.symmetry;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import tla.ipa.core.internal.eval.value.Values;

/**
 * One thread's way to hash a state under a symmetry too large to try every permutation. It sorts
 * the interchangeable values by the part that each plays in the state, and hashes the image that
 * puts them in that order. Two images of a state may get different hashes, which costs only time.
 */
public final class SortedOrbits {
  private final LabelledValues labelled;

  /** For each atom, the index of the first atom of its orbit. */
  private final int[] unsorted;

  /** For each atom, how many are known to come before it. Atoms that are tied have one rank. */
  private final int[] ranks;

  private final int[] nextRanks;
  private final long[] roles;
  private final long[] roleAtRank;
  private final int[] atomsAtRank;
  private boolean guessed;

  public SortedOrbits(Values values, List<int[]> orbits, int cacheBits) {
    IntStream.Builder firsts = IntStream.builder();
    int count = 0;
    for (int[] orbit : orbits) {
      for (int i = 0; i < orbit.length; i++) {
        firsts.add(count);
      }
      count += orbit.length;
    }
    unsorted = firsts.build().toArray();
    ranks = new int[count];
    nextRanks = new int[count];
    roles = new long[count];
    roleAtRank = new long[count];
    atomsAtRank = new int[count];
    labelled = new LabelledValues(values, count, cacheBits);
  }

  /** Orders the atoms by their parts in the first values of the array. */
  public void sort(int[] state, int count) {
    System.arraycopy(unsorted, 0, ranks, 0, ranks.length);
    labelled.label(ranks);
    boolean related = false;
    guessed = false;
    // Variable by variable, so that a step seldom changes the order, and the caches are hit.
    for (int i = 0; i < count; i++) {
      related |= labelled.relatesAtoms(state[i]);
      if (refine(state[i]) && firstTied() < 0) {
        break;
      }
    }
    for (int tied = firstTied(); tied >= 0; tied = firstTied()) {
      // Atoms that look alike may differ in whom they are related to.
      if (!related || !refineByRelations(state, count)) {
        guessed |= related;
        putFirst(tied);
      }
    }
    labelled.label(ranks);
  }

  /** After a sort, whether another image of the state might get another hash. */
  public boolean hasGuessed() {
    return guessed;
  }

  /** After a sort, the hash of the value's image. */
  public long hash(int value) {
    return labelled.hash(value);
  }

  /** Says whether it broke a tie. */
  private boolean refineByRelations(int[] state, int count) {
    labelled.label(ranks);
    boolean broke = false;
    for (int i = 0; i < count; i++) {
      broke |= labelled.relatesAtoms(state[i]) && refine(state[i]);
    }
    return broke;
  }

  /** Orders tied atoms by their roles in the value, and says whether those differ. */
  private boolean refine(int value) {
    Arrays.fill(roles, 0);
    labelled.addRoles(value, 0, roles);
    if (!rolesBreakATie()) {
      return false;
    }
    for (int atom = 0; atom < ranks.length; atom++) {
      int rank = ranks[atom];
      for (int other = 0; other < ranks.length; other++) {
        rank += ranks[other] == ranks[atom] && roles[other] < roles[atom] ? 1 : 0;
      }
      nextRanks[atom] = rank;
    }
    System.arraycopy(nextRanks, 0, ranks, 0, ranks.length);
    return true;
  }

  private boolean rolesBreakATie() {
    for (int atom = 0; atom < ranks.length; atom++) {
      roleAtRank[ranks[atom]] = roles[atom];
    }
    long differences = 0;
    for (int atom = 0; atom < ranks.length; atom++) {
      differences |= roleAtRank[ranks[atom]] ^ roles[atom];
    }
    return differences != 0;
  }

  private void putFirst(int chosen) {
    for (int atom = 0; atom < ranks.length; atom++) {
      ranks[atom] += atom != chosen && ranks[atom] == ranks[chosen] ? 1 : 0;
    }
  }

  /** The first atom of the least rank that several have, or -1. */
  private int firstTied() {
    Arrays.fill(atomsAtRank, 0);
    for (int rank : ranks) {
      atomsAtRank[rank]++;
    }
    int first = -1;
    for (int atom = 0; atom < ranks.length; atom++) {
      if (atomsAtRank[ranks[atom]] > 1 && (first < 0 || ranks[atom] < ranks[first])) {
        first = atom;
      }
    }
    return first;
  }
}
