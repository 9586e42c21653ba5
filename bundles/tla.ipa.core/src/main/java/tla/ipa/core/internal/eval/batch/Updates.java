package tla.ipa.core.internal.eval.batch;

import java.lang.invoke.VarHandle;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import tla.ipa.core.internal.eval.Evaluation;
import tla.ipa.core.internal.eval.memo.Term;
import tla.ipa.core.internal.eval.value.Drafts;
import tla.ipa.core.internal.eval.value.EvaluationException;
import tla.ipa.core.internal.eval.value.FunctionValues;
import tla.ipa.core.internal.eval.value.Ids;
import tla.ipa.core.internal.eval.value.Values;

/**
 * One thread's evaluation of many writes side by side. Each write is a term, taken apart into
 * operations on a stack. All writes do their next operation in one round, in stages that each read
 * their memory at once. The state of a write that fails here is evaluated on its own.
 */
final class Updates {
  /** How many values a write's stack holds. */
  private static final int DEPTH = 8;

  private static final int MOST = 256;

  private final Evaluation evaluation;
  private final Values values;
  private final Drafts drafts;

  // For each write. Its result ends at the bottom of its stack.
  private final Term[][] programs = new Term[MOST][];
  private final int[] bases = new int[MOST];
  private final int[] counters = new int[MOST];
  private final int[] tops = new int[MOST];
  private final int[] stacks = new int[MOST * DEPTH];
  private int count;

  /** Whether the top of the stack is the new domain of the function below it. */
  private final boolean[] extended = new boolean[MOST];

  /** The writes that are not done. */
  private final int[] active = new int[MOST];

  Updates(Evaluation evaluation) {
    this.evaluation = evaluation;
    values = evaluation.values;
    drafts = new Drafts(values);
  }

  void clear() {
    count = 0;
  }

  boolean isFull() {
    return count == MOST;
  }

  /** Takes a write's term, and the value of the one variable that it depends on. */
  void add(Term term, int base) {
    Term[] program = term.program;
    if (program == null) {
      program = programOf(term);
      VarHandle.releaseFence();
      term.program = program;
    }
    programs[count] = program;
    bases[count] = base;
    counters[count] = 0;
    extended[count] = false;
    tops[count] = count * DEPTH - 1;
    stacks[count++ * DEPTH] = Ids.NONE;
  }

  /** The parts of the term in postfix order, or none if the stack is too small for them. */
  private Term[] programOf(Term term) {
    List<Term> parts = new ArrayList<>();
    if (!addParts(term, 1, parts)) {
      return new Term[0];
    }
    // A new key goes first, so that the changes of other entries can go into its draft.
    for (int i = 1; i < parts.size(); i++) {
      for (int at = i; at > 0 && commute(parts.get(at - 1), parts.get(at)); at--) {
        Collections.swap(parts, at - 1, at);
      }
    }
    return parts.toArray(new Term[0]);
  }

  private boolean commute(Term except, Term extension) {
    return isPlainExcept(except)
        && (extension.kind == Term.Kind.EXTEND || extension.kind == Term.Kind.OVERRIDE)
        && values.isFunction(extension.operand)
        && values.size(extension.operand) == 1
        && values.functions.keyAt(extension.operand, 0) != except.operand;
  }

  private static boolean isPlainExcept(Term term) {
    return term.kind == Term.Kind.EXCEPT && term.inner == null;
  }

  private static boolean addParts(Term term, int depth, List<Term> parts) {
    boolean fits =
        depth < DEPTH
            && (term.base == null || addParts(term.base, depth, parts))
            && (term.inner == null || addParts(term.inner, depth + 1, parts));
    parts.add(term);
    return fits;
  }

  /** The value of the write with that number, or NONE. */
  int result(int write) {
    return stacks[write * DEPTH];
  }

  void evaluate() {
    evaluation.fetched += values.touch(bases, count);
    int left = 0;
    for (int write = 0; write < count; write++) {
      active[left] = write;
      left += programs[write].length > 0 && bases[write] != Ids.NONE ? 1 : 0;
    }
    while (left > 0) {
      left = round(left);
    }
  }

  /** Takes each write on to its next draft or its end, and says how many have a draft. */
  private int round(int activeCount) {
    drafts.clear();
    int waiting = 0;
    for (int i = 0; i < activeCount; i++) {
      int write = active[i];
      try {
        active[waiting] = write;
        waiting += advance(write) ? 1 : 0;
      } catch (EvaluationException e) {
        stacks[write * DEPTH] = Ids.NONE;
      }
    }
    drafts.store();
    for (int i = 0; i < waiting; i++) {
      stacks[tops[active[i]]] = drafts.idOf(i);
    }
    return waiting;
  }

  private boolean advance(int write) {
    Term[] program = programs[write];
    while (counters[write] < program.length) {
      Term term = program[counters[write]++];
      int value = term.base == null ? push(write, bases[write]) : operate(write, term);
      stacks[tops[write]] = value;
      if (value == Ids.NONE) {
        return true;
      }
    }
    return false;
  }

  private int push(int write, int value) {
    tops[write]++;
    return value;
  }

  /**
   * Leaves the top of the stack where the result belongs, and returns that, or NONE for a draft.
   */
  private int operate(int write, Term term) {
    int second = term.inner == null ? term.second : stacks[tops[write]--];
    int base = stacks[tops[write]];
    switch (term.kind) {
      case ENTRY:
        return evaluation.entry(term, base);
      case EXCEPT:
        int index = values.functions.indexOf(base, term.operand);
        return index < 0
            ? evaluation.exceptOutsideDomain(base)
            : replace(write, base, index, second);
      case UNION:
        return values.sets.sizeOf(term.operand) == 1
            ? drafts.with(base, values.child(term.operand, 0))
            : values.sets.union(base, term.operand);
      case APPEND:
        return values.isTuple(base)
            ? drafts.appending(base, term.operand)
            : Term.apply(values, term.kind, base, term.operand);
      case EXTEND:
      case OVERRIDE:
        return extend(write, term, base);
      default:
        return Term.apply(values, term.kind, base, term.operand);
    }
  }

  private int replace(int write, int function, int index, int result) {
    int known = drafts.replacing(function, index, result);
    if (known == Ids.NONE) {
      replaceMore(write, function);
    }
    return known;
  }

  /**
   * Puts further entries that get a plain value into the last draft. That has the keys of the
   * function, or the elements of the set.
   */
  private void replaceMore(int write, int keys) {
    Term[] program = programs[write];
    for (;
        counters[write] < program.length && isPlainExcept(program[counters[write]]);
        counters[write]++) {
      Term next = program[counters[write]];
      int place =
          values.isSet(keys)
              ? values.functions.plainIndexIn(keys, next.operand)
              : values.functions.plainIndexOf(keys, next.operand);
      if (place < 0) {
        return;
      }
      drafts.replaceToo(place, next.second);
    }
  }

  /** A new key takes two rounds: one for the domain, and one for the function. */
  private int extend(int write, Term term, int top) {
    FunctionValues functions = values.functions;
    int key = functions.sizeOf(term.operand) == 1 ? functions.keyAt(term.operand, 0) : Ids.NONE;
    if (extended[write]) {
      extended[write] = false;
      drafts.extending(stacks[--tops[write]], top, key, values.child(term.operand, 0));
      replaceMore(write, top);
      return Ids.NONE;
    }
    if (key == Ids.NONE
        || values.isNumber(key)
        || values.isTuple(top)
        || drafts.with(functions.domain(top), key) != Ids.NONE) {
      return Term.apply(values, term.kind, top, term.operand);
    }
    extended[write] = true;
    counters[write]--;
    return push(write, Ids.NONE);
  }
}
