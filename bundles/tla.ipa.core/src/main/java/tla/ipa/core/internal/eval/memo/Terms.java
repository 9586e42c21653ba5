package tla.ipa.core.internal.eval.memo;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.internal.eval.compile.Unit;
import tla.ipa.core.internal.eval.value.Ids;

/** Makes each term once. Threads look terms up without a lock, and take it when they miss. */
public final class Terms {
  private Term[] byNumber;
  private Term[] table = new Term[1024];
  private int count;

  Terms(int variables) {
    count = Term.FIRST_NUMBER + variables;
    byNumber = new Term[count + 1024];
    for (int variable = 0; variable < variables; variable++) {
      byNumber[Term.FIRST_NUMBER + variable] = new Term(variable);
    }
  }

  int size() {
    return count;
  }

  public Term get(int id) {
    Term[] all = byNumber;
    int number = Ids.numberOfPlaceholder(id);
    Term term = number < all.length ? all[number] : null;
    return term != null ? term : getUnderLock(number);
  }

  private synchronized Term getUnderLock(int number) {
    return byNumber[number];
  }

  /** For EXCEPT, the second operand may be the id of a term. */
  public Term derived(Term.Kind kind, Term base, int operand, int second) {
    Term known = findDerived(kind, base, operand, second);
    if (known != null) {
      return known;
    }
    synchronized (this) {
      known = findDerived(kind, base, operand, second);
      Term inner = Ids.isPlaceholder(second) ? get(second) : null;
      return known != null
          ? known
          : add(new Term(Ids.placeholder(count), kind, base, operand, second, inner));
    }
  }

  Term call(Unit unit, int[] arguments) {
    Term known = findCall(unit, arguments);
    if (known != null) {
      return known;
    }
    synchronized (this) {
      known = findCall(unit, arguments);
      return known != null ? known : add(new Term(Ids.placeholder(count), unit, arguments));
    }
  }

  @Nullable Term findCall(Unit unit, int[] arguments) {
    Term[] all = table;
    for (int at = hash(unit, arguments); ; at++) {
      Term term = all[at & (all.length - 1)];
      if (term == null || (term.unit == unit && areEqual(term.arguments, arguments))) {
        return term;
      }
    }
  }

  private static boolean areEqual(int[] first, int[] second) {
    for (int i = 0; i < first.length; i++) {
      if (first[i] != second[i]) {
        return false;
      }
    }
    return true;
  }

  private @Nullable Term findDerived(Term.Kind kind, Term base, int operand, int second) {
    Term[] all = table;
    for (int at = hash(kind, base, operand, second); ; at++) {
      Term term = all[at & (all.length - 1)];
      if (term == null
          || (term.base == base
              && term.operand == operand
              && term.kind == kind
              && term.second == second)) {
        return term;
      }
    }
  }

  private Term add(Term term) {
    if (count == byNumber.length) {
      byNumber = Arrays.copyOf(byNumber, 2 * count);
    }
    byNumber[count++] = term;
    if (2 * count > table.length) {
      Term[] larger = new Term[Integer.highestOneBit(4 * count)];
      for (Term known : table) {
        if (known != null) {
          place(known, larger);
        }
      }
      table = larger;
    }
    place(term, table);
    return term;
  }

  private static void place(Term term, Term[] into) {
    int at =
        term.unit != null
            ? hash(term.unit, term.arguments)
            : hash(term.kind, term.base(), term.operand, term.second);
    while (into[at & (into.length - 1)] != null) {
      at++;
    }
    into[at & (into.length - 1)] = term;
  }

  private static int hash(Unit unit, int[] arguments) {
    long hash = stir(0, unit.site);
    for (int argument : arguments) {
      hash = stir(hash, argument);
    }
    return (int) (hash >>> 33);
  }

  private static int hash(Term.Kind kind, Term base, int operand, int second) {
    return (int) (stir(stir(stir(kind.ordinal(), base.id), operand), second) >>> 33);
  }

  private static long stir(long hash, int word) {
    return (Long.rotateLeft(hash, 23) + word) * 0x9e3779b97f4a7c15L;
  }
}
