package tla.ipa.core.internal.differential;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/** The only source of chance, so that a seed always gives the same spec. */
final class Dice {
  private final SplittableRandom random;

  Dice(long seed) {
    random = new SplittableRandom(seed);
  }

  int below(int bound) {
    return random.nextInt(bound);
  }

  boolean percent(int chance) {
    return below(100) < chance;
  }

  <T> T pick(List<T> options) {
    return options.get(below(options.size()));
  }

  String oneOf(String... options) {
    return pick(List.of(options));
  }

  /** So many of the options, or all of them, in any order. */
  <T> List<T> some(int count, List<T> options) {
    List<T> left = new ArrayList<>(options);
    List<T> taken = new ArrayList<>();
    while (taken.size() < count && !left.isEmpty()) {
      taken.add(left.remove(below(left.size())));
    }
    return taken;
  }
}
