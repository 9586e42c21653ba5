package tla.ipa.core.internal.search;

import java.util.Arrays;
import java.util.stream.IntStream;

/** Numbers the combinations of values that one group of variables takes. */
final class Vectors {
  final int[] variables;

  private final TupleTable table;
  private final Permutations permutations;
  private final Memo images = new Memo(2);
  private final ObjectColumn<int[]> toLeast = new ObjectColumn<>();

  Vectors(int[] variables, Permutations permutations) {
    this.variables = variables;
    this.permutations = permutations;
    table = new TupleTable(variables.length);
  }

  /** Takes the group's values from a whole state. */
  int intern(int[] state, int[] scratch) {
    for (int i = 0; i < variables.length; i++) {
      scratch[i] = state[variables[i]];
    }
    return table.intern(scratch);
  }

  /** Puts the group's values into a whole state. */
  void load(int id, int[] state) {
    table.scatter(id, variables, state);
  }

  int get(int id, int position) {
    return table.get(id, position);
  }

  int image(int permutation, int id) {
    if (permutation == 0) {
      return id;
    }
    int row = images.row(new int[] {permutation, id});
    int known = images.get(row);
    if (known >= 0) {
      return known;
    }
    int[] tuple = new int[variables.length];
    Arrays.setAll(tuple, i -> permutations.image(permutation, table.get(id, i)));
    return images.put(row, table.intern(tuple));
  }

  /** The permutations that take it to the lowest number among its images. */
  int[] permutationsToLeast(int id) {
    int[] known = toLeast.get(id);
    if (known == null) {
      int least = IntStream.range(0, permutations.count()).map(p -> image(p, id)).min().orElse(id);
      known = IntStream.range(0, permutations.count()).filter(p -> image(p, id) == least).toArray();
      toLeast.set(id, known);
    }
    return known;
  }

  /** The same number for all that are symmetric. */
  int canonical(int id) {
    return permutations.count() == 1 ? id : image(permutationsToLeast(id)[0], id);
  }
}
