package tla.ipa.core.internal.search.symmetry;

import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import tla.ipa.core.internal.eval.value.EvaluationException;
import tla.ipa.core.internal.eval.value.Ids;
import tla.ipa.core.internal.eval.value.Values;

/** The group that some permutations generate. Permutation 0 is the identity. */
public final class Permutations {
  /** Up to this many, going through them all is as quick as sorting. */
  public static final int FEW = 150;

  private static final int MOST_OF_ORBITS = 720;

  private static final int MOST = 100_000;

  private final Values values;
  private final boolean movesStrings;
  private final Map<Integer, Integer> places = new HashMap<>();
  private final List<int[]> images = new ArrayList<>();

  /** The tuple of all their numbers. */
  final int all;

  /** Takes a model's SYMMETRY, a set of functions from model values to model values. */
  public Permutations(Values values, int generators) {
    this(values, values.sets.elements(generators), false);
  }

  private Permutations(Values values, int[] functions, boolean ofStringsToo) {
    this.values = values;
    List<Integer> moved = new ArrayList<>();
    for (int function : functions) {
      for (int key : values.children(values.functions.domain(function))) {
        int image = values.functions.apply(function, key);
        if (!ofStringsToo && (!Ids.isModelValue(key) || !Ids.isModelValue(image))) {
          throw EvaluationException.error("a SYMMETRY must be a set of functions on model values");
        }
        if (values.functions.lookUp(function, image) == Ids.NONE
            || values.size(values.sets.of(values.children(function))) < values.size(function)) {
          throw EvaluationException.unsupported("a SYMMETRY that is not a set of permutations");
        }
        if (places.putIfAbsent(key, moved.size()) == null) {
          moved.add(key);
        }
      }
    }
    movesStrings = moved.stream().anyMatch(Ids::isString);
    generate(moved.stream().mapToInt(Integer::intValue).toArray(), functions);
    all = values.tuple(IntStream.range(0, images.size()).map(values::number).toArray());
  }

  /** Those within each orbit, or within parts of the orbits if they are too many. */
  public static Permutations ofOrbits(Values values, List<int[]> orbits) {
    List<Integer> swaps = new ArrayList<>();
    long order = 1;
    for (int size = 2; size <= Long.SIZE; size++) {
      for (int[] orbit : orbits) {
        if (size <= orbit.length && order * size <= MOST_OF_ORBITS) {
          order *= size;
          swaps.add(
              values.functions.ofPairs(
                  new int[] {orbit[0], orbit[size - 1]}, new int[] {orbit[size - 1], orbit[0]}));
        }
      }
    }
    return new Permutations(values, swaps.stream().mapToInt(Integer::intValue).toArray(), true);
  }

  public static double orderOf(List<int[]> orbits) {
    return orbits.stream()
        .flatMapToInt(orbit -> IntStream.rangeClosed(1, orbit.length))
        .asDoubleStream()
        .reduce(1, (a, b) -> a * b);
  }

  /** Whether a model's SYMMETRY, if it has one, adds nothing to the orbits that are watched. */
  public static boolean areWithinOrbits(Values values, int generators) {
    for (int function : generators == Ids.NONE ? new int[0] : values.sets.elements(generators)) {
      for (int key : values.children(values.functions.domain(function))) {
        int image = values.functions.apply(function, key);
        if (!Ids.isModelValue(key)
            || !Ids.isModelValue(image)
            || (image != key
                && (values.symmetry.orbitsIn(key) & values.symmetry.orbitsIn(image)) == 0)) {
          return false;
        }
      }
    }
    return true;
  }

  /** Whether it may move a value that is not stored. */
  boolean moves(int value) {
    return movesStrings ? Ids.isName(value) : Ids.isModelValue(value);
  }

  private void generate(int[] identity, int[] functions) {
    Set<IntBuffer> known = new HashSet<>(Set.of(IntBuffer.wrap(identity)));
    images.add(identity);
    for (int i = 0; i < images.size(); i++) {
      for (int function : functions) {
        int[] composed = images.get(i).clone();
        for (int place = 0; place < composed.length; place++) {
          int image = values.functions.lookUp(function, composed[place]);
          composed[place] = image == Ids.NONE ? composed[place] : image;
        }
        if (known.add(IntBuffer.wrap(composed))) {
          images.add(composed);
        }
      }
      if (images.size() > MOST) {
        throw EvaluationException.unsupported("a SYMMETRY of over " + MOST + " permutations");
      }
    }
  }

  public int order() {
    return images.size();
  }

  /** The set of the permutations with these numbers, as a SYMMETRY has them. */
  int asFunctions(int[] numbers) {
    int[] moved =
        IntStream.of(atoms())
            .filter(atom -> IntStream.of(numbers).anyMatch(i -> imageOfAtom(i, atom) != atom))
            .toArray();
    return values.sets.of(
        IntStream.of(numbers)
            .map(
                i ->
                    values.functions.ofPairs(
                        moved, IntStream.of(moved).map(atom -> imageOfAtom(i, atom)).toArray()))
            .toArray());
  }

  int[] atoms() {
    return images.get(0).clone();
  }

  int imageOfAtom(int permutation, int atom) {
    Integer place = places.get(atom);
    return place == null ? atom : images.get(permutation)[place];
  }
}
