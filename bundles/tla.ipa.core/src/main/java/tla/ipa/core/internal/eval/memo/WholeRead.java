package tla.ipa.core.internal.eval.memo;

import org.jspecify.annotations.Nullable;
import tla.ipa.core.internal.eval.Evaluation;
import tla.ipa.core.internal.eval.value.Ids;
import tla.ipa.core.internal.eval.value.Values;

/**
 * Learns that a unit goes through all of a variable, as an operator on a bag does. One branch on
 * the variable then does the work of one on its domain and one on each entry. Threads share this
 * without a lock, since any answer is right.
 */
public final class WholeRead {
  /** So many recordings in a row must have read it all. */
  private static final int STREAK = 16;

  private int variable = -1;
  private int streak;

  /** The variable that a recording of the unit should read first, if there is one. */
  @Nullable Term variable(Evaluation evaluation) {
    int known = variable;
    return known < 0 || streak < STREAK
        ? null
        : evaluation.caches.terms.get(Term.idOfVariable(known));
  }

  /** Hears of a recording that has just ended. */
  void hear(Reads reads, Values values) {
    for (int i = 0; streak < STREAK && i < reads.size(); i++) {
      Term read = reads.term(i);
      if (read.kind == Term.Kind.DOMAIN && read.base().kind == Term.Kind.VARIABLE) {
        int size = Ids.isPlaceholder(reads.value(i)) ? 0 : values.size(reads.value(i));
        if (size > 1) {
          boolean whole = entriesOf(read.base(), reads) >= size;
          streak = whole && variable == read.variable ? streak + 1 : 0;
          variable = read.variable;
        }
        return;
      }
    }
  }

  private static int entriesOf(Term function, Reads reads) {
    int count = 0;
    for (int i = 0; i < reads.size(); i++) {
      count += reads.term(i).kind == Term.Kind.ENTRY && reads.term(i).base == function ? 1 : 0;
    }
    return count;
  }
}
