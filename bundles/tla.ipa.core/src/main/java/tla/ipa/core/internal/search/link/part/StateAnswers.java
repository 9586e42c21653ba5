package tla.ipa.core.internal.search.link.part;

/** Answers what an evaluation asks of the current state, and takes its choices. */
public interface StateAnswers {
  /** Says that an evaluation needs more of the state than is known. */
  final class NotAtHandException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /** What stands for the entry that was being worked out. */
    final int entry;

    public NotAtHandException() {
      this(CollectionView.UNKNOWN);
    }

    NotAtHandException(int entry) {
      super(null, null, false, false);
      this.entry = entry;
    }
  }

  /** NONE if the collection lacks the element. */
  int entry(LinkedCollection collection, int element);

  default int valueOf(Deferred.Cell cell) {
    throw new NotAtHandException(
        cell.link == Deferred.Cell.KEPT
            ? CollectionView.needing(cell.index)
            : CollectionView.UNKNOWN);
  }

  /**
   * Of the elements in that link, but for those that the view names. If some state at hand has an
   * entry that {@link CollectionView#needsCell}, that is the answer.
   */
  default int measure(CollectionView view, int link, Measure measure) {
    throw new NotAtHandException();
  }

  /** One of the numbers below the count. Other evaluations will take the others. */
  default int choose(int count) {
    throw new NotAtHandException();
  }

  /** As {@link #choose}, among conjuncts of which each is reached only if those before it hold. */
  default int chooseConjunct(int count) {
    return choose(count);
  }

  /**
   * As {@link #choose}, among the elements that the collection has in the link, if there is one.
   */
  default int pick(LinkedCollection collection, int link) {
    throw new NotAtHandException();
  }
}
