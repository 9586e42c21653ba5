package tla.ipa.core.internal.search;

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

/** The group that a model's SYMMETRY generates. Permutation 0 is the identity. */
final class Permutations {
  private static final int MOST = 100_000;

  private final Values values;
  private final Map<Integer, Integer> places = new HashMap<>();
  private final List<int[]> images = new ArrayList<>();

  /** The tuple of all their numbers. */
  final int all;

  /** Takes a set of functions from model values to model values. */
  Permutations(Values values, int generators) {
    this.values = values;
    int[] functions = values.sets.elements(generators);
    List<Integer> moved = new ArrayList<>();
    for (int function : functions) {
      for (int key : values.children(values.functions.domain(function))) {
        int image = values.functions.apply(function, key);
        if (!Ids.isModelValue(key) || !Ids.isModelValue(image)) {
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
    generate(moved.stream().mapToInt(Integer::intValue).toArray(), functions);
    all = values.tuple(IntStream.range(0, images.size()).map(values::number).toArray());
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

  int imageOfAtom(int permutation, int atom) {
    Integer place = places.get(atom);
    return place == null ? atom : images.get(permutation)[place];
  }
}
