package tla.ipa.core.internal.search.link.part;

import java.util.LinkedHashSet;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.internal.eval.value.EvaluationException;
import tla.ipa.core.internal.eval.value.Ids;

/**
 * A set or function that is made from a {@link LinkedCollection} element by element, so that each
 * link's part of it depends on that link alone. The entry of a set's element is TRUE.
 */
public final class CollectionView implements Deferred {
  /** Stands for an entry whose evaluation failed, or needed more than that element. */
  public static final int UNKNOWN = Ids.placeholder(0);

  /** How it differs from the view below it. */
  private enum Change {
    NONE,
    PUT,
    CLEAR,
    KEYS,
    RULE,
    DIFFERENCES
  }

  public final LinkedCollection base;
  final boolean isSet;
  private final Change change;
  private final @Nullable CollectionView below;
  private final int key;
  private final int value;

  /** The rule, or the view that it is compared with. */
  private final @Nullable Object operand;

  private final int hash;

  CollectionView(LinkedCollection base) {
    this(base, base.isSet, Change.NONE, null, Ids.NONE, Ids.NONE, null);
  }

  private CollectionView(
      LinkedCollection base,
      boolean isSet,
      Change change,
      @Nullable CollectionView below,
      int key,
      int value,
      @Nullable Object operand) {
    this.base = base;
    this.isSet = isSet;
    this.change = change;
    this.below = below;
    this.key = key;
    this.value = value;
    this.operand = operand;
    hash = Objects.hash(base.place, change.ordinal(), below, key, value, operand);
  }

  /**
   * Stands for an entry that depends on the kept cell of that index, whose value the rule lacks.
   */
  static int needing(int cell) {
    return Ids.placeholder(1 + cell);
  }

  public static boolean needsCell(int entry) {
    return Ids.isPlaceholder(entry) && entry != UNKNOWN;
  }

  static int cellNeededBy(int entry) {
    return Ids.numberOfPlaceholder(entry) - 1;
  }

  /** With this entry for the element, or without the element if that is NONE. */
  CollectionView with(int element, int entry) {
    return new CollectionView(base, isSet, Change.PUT, this, base.admit(element), entry, null);
  }

  CollectionView cleared() {
    return new CollectionView(base, isSet, Change.CLEAR, null, Ids.NONE, Ids.NONE, null);
  }

  /** The domain of a function. */
  CollectionView keys() {
    return new CollectionView(base, true, Change.KEYS, this, Ids.NONE, Ids.NONE, null);
  }

  /** The subset, or the function on this set, that the rule gives. */
  CollectionView through(ElementRule next) {
    return new CollectionView(base, next.filters(), Change.RULE, this, Ids.NONE, Ids.NONE, next);
  }

  /** The set of the elements whose entries differ in the two, which have one base. */
  CollectionView differencesFrom(CollectionView other) {
    return new CollectionView(base, true, Change.DIFFERENCES, this, Ids.NONE, Ids.NONE, other);
  }

  /** NONE if it lacks the element. */
  int entry(int element, StateAnswers answers) {
    if (change == Change.PUT && element == key) {
      return value;
    } else if (below == null) {
      return change == Change.CLEAR ? Ids.NONE : answers.entry(base, element);
    }
    int old = below.entry(element, answers);
    if (operand instanceof CollectionView) {
      return base.areSame(old, ((CollectionView) operand).entry(element, answers))
          ? Ids.NONE
          : Ids.TRUE;
    } else if (old == Ids.NONE || change == Change.PUT) {
      return old;
    }
    return operand == null ? Ids.TRUE : ((ElementRule) operand).entry(element, answers);
  }

  /**
   * The entry of an element that has this one in the collection. It may be {@link #UNKNOWN} or need
   * a cell, and is NONE for an element that the view names.
   */
  public int entryGiven(int element, int stored) {
    if (named().contains(element)) {
      return Ids.NONE;
    }
    try {
      return entry(
          element,
          (collection, other) -> {
            if (collection != base || other != element) {
              throw new StateAnswers.NotAtHandException();
            }
            return stored;
          });
    } catch (StateAnswers.NotAtHandException e) {
      return e.entry;
    } catch (EvaluationException e) {
      return UNKNOWN;
    }
  }

  /** The elements that it names. It has no others but those of the collection. */
  Set<Integer> named() {
    Set<Integer> named = below == null ? new LinkedHashSet<>() : below.named();
    if (change == Change.PUT) {
      named.add(key);
    } else if (operand instanceof CollectionView) {
      named.addAll(((CollectionView) operand).named());
    }
    return named;
  }

  /** Whether it differs from the collection only in the elements that it names. */
  boolean changesOnlyNamed() {
    return below == null ? change == Change.NONE : change == Change.PUT && below.changesOnlyNamed();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    if (!(other instanceof CollectionView)) {
      return false;
    }
    CollectionView view = (CollectionView) other;
    return view.hash == hash
        && view.base == base
        && view.change == change
        && view.key == key
        && view.value == value
        && Objects.equals(view.operand, operand)
        && Objects.equals(view.below, below);
  }

  @Override
  public int hashCode() {
    return hash;
  }
}
