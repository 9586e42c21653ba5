package tla.ipa.core.internal.analysis;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import tla.ipa.core.internal.language.action.Leaf;
import tla.ipa.core.internal.language.expr.Sets;

/** Guesses which abstract actions stand for a concrete one, from what they write. */
public final class Counterparts {
  private Counterparts() {}

  /** All the candidates, the likeliest first. */
  public static List<Leaf> rank(Leaf concrete, List<Leaf> candidates) {
    List<Leaf> ranked = new ArrayList<>(candidates);
    ranked.sort(Comparator.comparingInt(candidate -> -likeness(concrete, candidate)));
    return ranked;
  }

  /** Positive if the candidate writes mostly what the concrete action writes. */
  public static int likeness(Leaf concrete, Leaf candidate) {
    // A concrete action primes all of the spec's variables, and none that an abstraction declares.
    Set<String> written =
        Sets.intersection(
            candidate.effects().writes().keySet(), concrete.body().facts().primed().keySet());
    int shared = Sets.intersection(written, concrete.effects().writes().keySet()).size();
    return 2 * (2 * shared - written.size()) + (concrete.name().equals(candidate.name()) ? 1 : 0);
  }
}
