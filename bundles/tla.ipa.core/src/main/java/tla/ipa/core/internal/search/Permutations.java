package tla.ipa.core.internal.search;

import tlc2.value.IMVPerm;

/** The model's symmetry group over numbered values. Permutation 0 is the identity. */
final class Permutations {
  private final IMVPerm[] others;
  private final Values values;
  private final Memo images = new Memo(2);

  Permutations(IMVPerm[] others, Values values) {
    this.others = others;
    this.values = values;
  }

  int count() {
    return others.length + 1;
  }

  int image(int permutation, int value) {
    if (permutation == 0 || value == Values.NONE) {
      return value;
    }
    int row = images.row(new int[] {permutation, value});
    int known = images.get(row);
    return known >= 0
        ? known
        : images.put(row, values.intern(values.get(value).permute(others[permutation - 1])));
  }
}
