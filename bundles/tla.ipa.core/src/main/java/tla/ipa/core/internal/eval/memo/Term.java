package tla.ipa.core.internal.eval.memo;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.internal.eval.compile.Unit;
import tla.ipa.core.internal.eval.value.BagValues;
import tla.ipa.core.internal.eval.value.Ids;
import tla.ipa.core.internal.eval.value.Order;
import tla.ipa.core.internal.eval.value.SequenceValues;
import tla.ipa.core.internal.eval.value.Values;

/**
 * An expression over the state with no free names, such as {@code acc[a1].term} or {@code net \cup
 * {m}}. Caches branch on the values of terms, and a cached step is a term for each variable. Equal
 * terms are one object.
 */
public final class Term {
  /** Stands for a term, or an argument, whose evaluation failed. */
  public static final int FAILED = Ids.placeholder(0);

  /** The next value of a variable that the run does not track. */
  public static final int IGNORED = Ids.placeholder(1);

  static final int FIRST_NUMBER = 2;

  private static final int[] NO_ARGUMENTS = {};

  /** What a term does with the value of its base. */
  public enum Kind {
    VARIABLE,
    CALL,
    ENTRY,
    DOMAIN,
    IN_DOMAIN,
    CONTAINS,
    LENGTH,
    CARDINALITY,
    IS_BAG,
    /** TRUE, unless the base fails. */
    DEFINED,
    /** The elements but those whose entry at the operand plainly differs from the second one. */
    SLICE,
    /** The base with the second operand, or the inner term, as its entry at the first. */
    EXCEPT,
    UNION,
    MINUS,
    APPEND,
    BAG_SUM,
    BAG_DIFFERENCE,
    /** {@code base @@ operand}. */
    EXTEND,
    /** {@code operand @@ base}. */
    OVERRIDE;

    /** Whether it takes less time than a look-up in a cache that the processor does not hold. */
    public boolean isCheap() {
      return this == CONTAINS
          || this == IN_DOMAIN
          || this == LENGTH
          || this == CARDINALITY
          || this == IS_BAG
          || this == DEFINED;
    }

    public boolean givesBag() {
      return this == BAG_SUM || this == BAG_DIFFERENCE;
    }

    /** Whether it makes a value like its base, and not a small fact about that. */
    public boolean isUpdate() {
      return compareTo(EXCEPT) >= 0;
    }
  }

  /** A placeholder. */
  public final int id;

  public final Kind kind;
  public final @Nullable Term base;
  public final int operand;
  public final int second;
  public final @Nullable Term inner;

  /** The index in the state of the one variable that it depends on, or -1. */
  public final int variable;

  public final @Nullable Unit unit;
  final int[] arguments;

  /** For an entry, where it was found first. Its base has that domain in most states. */
  public volatile long shape;

  /** For a call, the results that are known. */
  public @Nullable Tree results;

  /** For a write, its parts in the order in which {@code Updates} evaluates them. */
  public Term @Nullable [] program;

  public Summaries.@Nullable Root summaries;

  Term(int id, Kind kind, Term base, int operand, int second, @Nullable Term inner) {
    this(id, kind, base, operand, second, inner, base.variable, null, NO_ARGUMENTS);
  }

  Term(int id, Unit unit, int[] arguments) {
    this(id, Kind.CALL, null, 0, 0, null, -1, unit, arguments);
  }

  Term(int variable) {
    this(idOfVariable(variable), Kind.VARIABLE, null, 0, 0, null, variable, null, NO_ARGUMENTS);
  }

  private Term(
      int id,
      Kind kind,
      @Nullable Term base,
      int operand,
      int second,
      @Nullable Term inner,
      int variable,
      @Nullable Unit unit,
      int[] arguments) {
    this.id = id;
    this.kind = kind;
    this.base = base;
    this.operand = operand;
    this.second = second;
    this.inner = inner;
    this.variable = variable;
    this.unit = unit;
    this.arguments = arguments;
  }

  public static boolean isTerm(int id) {
    return Ids.isPlaceholder(id) && id != FAILED && id != IGNORED;
  }

  public static int idOfVariable(int variable) {
    return Ids.placeholder(FIRST_NUMBER + variable);
  }

  public Term base() {
    return Objects.requireNonNull(base);
  }

  /**
   * Whether it only takes a variable apart, so that it may be evaluated where nothing asks for it.
   */
  public boolean isPlainRead() {
    return base == null ? kind == Kind.VARIABLE : !kind.isUpdate() && base.isPlainRead();
  }

  /** For a call whose tree is deep enough, the key to look it up by first, if it has one. */
  public @Nullable CallKey key() {
    CallKey key = unit == null ? null : unit.key;
    return key != null && (summaries != null || key.first != key.second) ? key : null;
  }

  public int site() {
    return Objects.requireNonNull(unit).site;
  }

  /** Whether an assignment may leave it to be evaluated when the step is taken. */
  public boolean isWrite() {
    return kind == Kind.CALL || (variable >= 0 && (kind == Kind.VARIABLE || kind.isUpdate()));
  }

  /**
   * The value of a term of any kind but a variable, a call, a slice or an EXCEPT, from those of its
   * parts.
   */
  public static int apply(Values values, Kind kind, int base, int operand) {
    switch (kind) {
      case ENTRY:
        return values.functions.apply(base, operand);
      case DOMAIN:
        return values.functions.domain(base);
      case IN_DOMAIN:
        return Ids.of(values.functions.indexOf(base, operand) >= 0);
      case CONTAINS:
        return Ids.of(values.sets.contains(base, operand));
      case LENGTH:
        return values.number(SequenceValues.length(values, base));
      case CARDINALITY:
        return values.number(values.sets.sizeOf(base));
      case IS_BAG:
        return Ids.of(BagValues.isBag(values, base));
      case BAG_SUM:
        return BagValues.sum(values, base, operand);
      case BAG_DIFFERENCE:
        return BagValues.difference(values, base, operand);
      case DEFINED:
        return Ids.TRUE;

      case UNION:
        return values.sets.union(base, operand);
      case MINUS:
        return values.sets.minus(base, operand);
      case APPEND:
        return SequenceValues.append(values, base, operand);
      case EXTEND:
        return values.functions.merge(base, operand);
      case OVERRIDE:
        return values.functions.merge(operand, base);
      default:
        throw new IllegalArgumentException(kind.name());
    }
  }

  /** For a slice, its value from that of its base. */
  public int sliceOf(Values values, int set) {
    return values.sets.filter(set, element -> keeps(values, element));
  }

  /** For a slice. An element stays if the loop might fail on it, in this test or an earlier one. */
  public boolean keeps(Values values, int element) {
    for (Term test = this; test.kind == Kind.SLICE; test = test.base()) {
      int entry = values.functions.lookUp(element, test.operand);
      if (entry == test.second
          ? test == this
          : entry == Ids.NONE || !Order.arePlainlyComparable(entry, test.second)) {
        return true;
      }
    }
    return false;
  }
}
