package tla.ipa.core.internal.eval.value;

import java.util.List;
import java.util.Optional;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.internal.language.expr.Expr;

/**
 * The model values and strings that a search takes to be interchangeable, in sets called orbits.
 * Whatever could tell them apart reports here, and ends the search if it does.
 */
public final class SymmetryWatch {
  /** Says that the spec tells some of the values apart. Nothing catches it on the way out. */
  public static final class BrokenException extends RuntimeException {
    private static final long serialVersionUID = 1L;
    private final int orbits;

    private final transient @Nullable Expr choice;

    BrokenException(int orbits) {
      this(orbits, null);
    }

    private BrokenException(int orbits, @Nullable Expr choice) {
      super(null, null, false, false);
      this.choice = choice;
      this.orbits = orbits;
    }

    /** The CHOOSE, or the listing of a set, whose result followed the order of the values. */
    public Optional<Expr> choice() {
      return Optional.ofNullable(choice);
    }

    /** With that choice, unless it has one. */
    public BrokenException in(Expr e) {
      return choice != null ? this : new BrokenException(orbits, e);
    }

    /** A bit for each orbit that cannot be used. */
    public int orbits() {
      return orbits;
    }
  }

  private final Values values;
  private int[] atoms = {};
  private int[] orbitBits = {};
  private int[] indexByNumber = {};
  private List<int[]> watched = List.of();
  private volatile boolean on;

  SymmetryWatch(Values values) {
    this.values = values;
  }

  /** Starts to watch at most 31 orbits. No thread may be evaluating. */
  public void watch(List<int[]> orbits) {
    watched = orbits;
    atoms = orbits.stream().flatMapToInt(IntStream::of).toArray();
    orbitBits =
        IntStream.range(0, orbits.size())
            .flatMap(i -> IntStream.of(orbits.get(i)).map(atom -> 1 << i))
            .toArray();
    indexByNumber = new int[IntStream.of(atoms).map(Ids::numberOfAtom).max().orElse(-1) + 1];
    for (int i = 0; i < atoms.length; i++) {
      indexByNumber[Ids.numberOfAtom(atoms[i])] = i;
    }
    on = atoms.length > 0;
  }

  /** For work on real states, which no symmetry stands for. No other thread may be evaluating. */
  public <T> T unwatched(Supplier<T> work) {
    boolean before = on;
    on = false;
    try {
      return work.get();
    } finally {
      on = before;
    }
  }

  /** Watches these atoms, as one orbit, in place of the others. No thread may be evaluating. */
  public void watchingOnly(int[] orbit, Runnable work) {
    List<int[]> before = watched;
    watch(List.of(orbit));
    try {
      work.run();
    } finally {
      watch(before);
    }
  }

  public boolean isOn() {
    return on;
  }

  /** The atom's place among those of all orbits in turn, or -1. */
  public int indexOf(int id) {
    int number = Ids.numberOfAtom(id);
    return number < indexByNumber.length && atoms[indexByNumber[number]] == id
        ? indexByNumber[number]
        : -1;
  }

  /** A bit for each orbit that has an atom in the value. */
  public int orbitsIn(int id) {
    if (!Ids.isStored(id)) {
      return indexOf(id) < 0 ? 0 : orbitBits[indexOf(id)];
    }
    int kind = values.kindOf(id);
    int bits = 0;
    for (int i =
            kind == Values.LARGE_NUMBER ? -1 : values.size(id) - (kind == Values.FUNCTION ? 0 : 1);
        i >= 0;
        i--) {
      bits |= orbitsIn(values.child(id, i));
    }
    return bits;
  }

  /** Whether a permutation might put these values in another order. */
  public boolean mayReorder(int[] elements) {
    for (int i = 0; on && elements.length > 1 && i < elements.length; i++) {
      if (orbitsIn(elements[i]) != 0) {
        return true;
      }
    }
    return false;
  }

  /**
   * Hears that a loop stopped early. In an image of this state one of the parts that it skipped may
   * come first, so none of them may fail.
   *
   * @param owner a value whose atoms also decide the order of the parts, as a function's keys do
   */
  public void skipped(int[] parts, int from, int owner, IntConsumer body) {
    try {
      for (int i = from; i < parts.length; i++) {
        body.accept(parts[i]);
      }
    } catch (EvaluationException e) {
      inspected(values.tuple(owner, values.tuple(parts, parts.length)));
    }
  }

  /** Hears that a result depends on which of two different values is the lesser. */
  public void ordered(int first, int second) {
    if (!on) {
      return;
    }
    int kind = values.kindOf(first);
    if (kind >= 0 && kind == values.kindOf(second) && values.size(first) != values.size(second)) {
      return;
    }
    if (areAligned(first, second)) {
      int at = 0;
      while (values.child(first, at) == values.child(second, at)) {
        at++;
      }
      ordered(values.child(first, at), values.child(second, at));
    } else {
      breaks(orbitsIn(first) | orbitsIn(second));
    }
  }

  /** Whether they are compared entry by entry, in an order that no permutation changes. */
  private boolean areAligned(int first, int second) {
    if (values.isTuple(first) || !values.isFunction(first) || !values.isFunction(second)) {
      return values.isTuple(first) && values.isTuple(second);
    }
    int domain = values.functions.domain(first);
    return domain == values.functions.domain(second) && orbitsIn(domain) == 0;
  }

  /** Hears that the spelling of a value matters, or that the value was made from a spelling. */
  public int inspected(int id) {
    breaks(on ? orbitsIn(id) : 0);
    return id;
  }

  private static void breaks(int orbits) {
    if (orbits != 0) {
      throw new BrokenException(orbits);
    }
  }
}
