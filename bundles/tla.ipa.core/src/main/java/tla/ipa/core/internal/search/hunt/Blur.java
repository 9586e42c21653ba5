package tla.ipa.core.internal.search.hunt;

import java.util.SplittableRandom;

/** A kind of detail that a {@link Summary} can leave out. */
enum Blur {
  /** Nodes and other ids are not told apart. */
  IDS(87),
  /** Numbers count only by their order among those of the part. */
  RANKS(33),
  /** Repeats in a set or a sequence count once. */
  REPEATS(25),
  /** Sets and sequences inside others count only by their size. */
  SHALLOW(17),
  /** All sets and sequences do. */
  SIZE(17),
  /** About half the fields of records are left out. */
  FIELDS(33),
  /** Numbers and sizes count only by their sign. */
  SIGNS(8);

  private final int percent;

  Blur(int percent) {
    this.percent = percent;
  }

  int bit() {
    return 1 << ordinal();
  }

  /** The bits of some kinds. */
  static int draw(SplittableRandom random) {
    int bits = 0;
    for (Blur kind : values()) {
      bits |= random.nextInt(100) < kind.percent ? kind.bit() : 0;
    }
    return bits;
  }
}
