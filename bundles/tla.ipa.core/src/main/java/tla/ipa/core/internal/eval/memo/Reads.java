package tla.ipa.core.internal.eval.memo;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.internal.eval.value.Ids;

/** The terms that an evaluation has read, with their values. Recordings nest. */
public final class Reads {
  /** A longer path through a tree would cost about as much as evaluating. */
  private static final int MOST = 200;

  private Term[] terms = new Term[256];
  private int[] values = new int[256];
  private int[] awaited = new int[256];
  private int start;
  private int end;

  /** Starts a recording, and returns what {@link #close} needs. */
  int open() {
    int outer = start;
    start = end;
    return outer;
  }

  void close(int outer) {
    end = start;
    start = outer;
  }

  public void add(Term term, int value) {
    if (isCutShort()) {
      return;
    }
    if (end == terms.length) {
      terms = Arrays.copyOf(terms, 2 * end);
      values = Arrays.copyOf(values, 2 * end);
      awaited = Arrays.copyOf(awaited, 2 * end);
    }
    awaited[end] = Ids.NONE;
    terms[end] = term;
    values[end++] = value;
  }

  /** Notes that the recording goes on only if the term, which it has just read, has this value. */
  void await(int term, int value) {
    if (size() > 0 && terms[end - 1].id == term) {
      awaited[end - 1] = value;
    }
  }

  /** The value that the term was read with, or else its id. */
  public int valueOr(int id) {
    for (int i = end - 1; i >= start; i--) {
      if (terms[i].id == id && values[i] != Term.FAILED) {
        return values[i];
      }
    }
    return id;
  }

  int size() {
    return end - start;
  }

  Term term(int index) {
    return terms[start + index];
  }

  int value(int index) {
    return values[start + index];
  }

  /** Whether fewer reads might decide as much. */
  boolean isWorthSummary() {
    return size() > 2 || (size() > 0 && terms[end - 1].kind == Term.Kind.CALL);
  }

  /** Whether some reads may be missing, so that the result must not be cached. */
  boolean isCutShort() {
    return size() >= MOST;
  }

  /** The key of the leaf that this recording leads to. */
  int lastValue() {
    return size() == 0 ? Ids.NONE : values[end - 1];
  }

  /** The branches below the parent, or from the root, that lead to the leaf. */
  Tree pathTo(Tree leaf, @Nullable Tree parent, int site, @Nullable Task task) {
    int first = parent == null ? 0 : parent.number + 1;
    if (parent != null && (first > size() || terms[start + parent.number] != parent.term)) {
      throw new IllegalStateException("two evaluations in one state read different terms");
    }
    Tree below = leaf;
    for (int depth = size() - 1; depth >= first; depth--) {
      int key = depth == 0 ? Ids.NONE : values[start + depth - 1];
      Tree branch =
          Tree.branch(key, site, depth, terms[start + depth], task, awaited[start + depth]);
      branch.add(below);
      below = branch;
    }
    return below;
  }
}
