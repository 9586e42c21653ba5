package tla.ipa.core.internal.eval.batch;

import java.util.Arrays;
import java.util.Objects;
import tla.ipa.core.internal.eval.Evaluation;
import tla.ipa.core.internal.eval.memo.CallKey;
import tla.ipa.core.internal.eval.memo.Summaries;
import tla.ipa.core.internal.eval.memo.Term;
import tla.ipa.core.internal.eval.memo.Tree;
import tla.ipa.core.internal.eval.value.EvaluationException;
import tla.ipa.core.internal.eval.value.Ids;
import tla.ipa.core.internal.eval.value.Values;

/**
 * The values of terms in the states of a {@link Batch}. A term is evaluated only in the lanes that
 * ask for it, and once for all those that agree on its base. A failure is the value FAILED.
 */
final class Columns {
  private static final int SLOTS = 1 << 12;
  private static final long NO_SPAN = 0;
  private static final int MANY_SETS = 6;
  private static final int SMALL_SET = 64;

  final Groups groups = new Groups();
  final BatchSummaries summaries;

  private final Batch batch;
  private final Evaluation evaluation;

  /** Four longs a slot: the stamp and the term, the lanes that are known, and their span. */
  private final long[] slots = new long[4 * SLOTS];

  private long stamp;
  private final int[] byLane = new int[Batch.LANES];

  /** The results of the calls that are being looked up. Calls nest, and their lists cannot. */
  private int[] results = new int[256];

  private long[] resultLanes = new long[results.length];
  private int resultCount;
  private final BatchSummaries.Sink summarySink =
      (summary, lanes) -> addResult(summary.number, lanes);

  Columns(Batch batch, Evaluation evaluation) {
    this.batch = batch;
    this.evaluation = evaluation;
    summaries = new BatchSummaries(evaluation, this);
  }

  /** Forgets all values. */
  void clear() {
    groups.clear();
    resultCount = 0;
    stamp += 1L << 32;
    if (stamp == 0) {
      Arrays.fill(slots, 0);
    }
  }

  /** The span of the term's groups. They cover these lanes, and perhaps more. */
  long of(Term term, long lanes) {
    int slot = 4 * (Ids.numberOfPlaceholder(term.id) & (SLOTS - 1));
    return slots[slot] == stamp + term.id && (lanes & ~slots[slot + 1]) == 0
        ? slots[slot + 2]
        : extend(term, lanes, slot);
  }

  private long extend(Term term, long lanes, int slot) {
    boolean begun = slots[slot] == stamp + term.id;
    long known = begun ? slots[slot + 1] : 0;
    long earlier = begun ? slots[slot + 2] : NO_SPAN;
    if (term.kind == Term.Kind.VARIABLE) {
      known = addVariable(term.variable);
    } else if (term.kind == Term.Kind.CALL || term.inner != null) {
      addResults(term, lanes & ~known, earlier);
      known |= lanes;
    } else if (term.kind == Term.Kind.SLICE && isOfManySets(term)) {
      addSlices(term, lanes & ~known, earlier);
      known |= lanes;
    } else if (term.kind == Term.Kind.CONTAINS && isToldByElements(term, lanes)) {
      long having = having(term.base(), term.operand);
      groups.open(NO_SPAN);
      groups.append(Ids.TRUE, having);
      groups.append(Ids.FALSE, batch.all() & ~having);
      known = batch.all();
    } else {
      known |= addDerived(term, lanes & ~known, known, earlier);
    }
    slots[slot] = stamp + term.id;
    slots[slot + 1] = known;
    slots[slot + 2] = groups.close();
    return slots[slot + 2];
  }

  private long addVariable(int variable) {
    groups.open(NO_SPAN);
    for (int lane = 0; lane < batch.size(); lane++) {
      int value = batch.variable(lane, variable);
      byLane[lane] = value == Ids.NONE ? Term.FAILED : value;
    }
    groups.addAll(byLane, batch.size());
    return batch.all();
  }

  private long addDerived(Term term, long wanted, long known, long earlier) {
    long base = of(term.base(), wanted);
    groups.open(earlier);
    long added = 0;
    for (int at = Groups.startOf(base); (wanted & ~added) != 0; at++) {
      long some = groups.lanes[at];
      if ((some & wanted) != 0) {
        groups.add(evaluation.probe(term, groups.values[at]), some & ~known);
        added |= some;
      }
    }
    return added;
  }

  /** If so, it is quicker to go by the elements of the sets that it is a slice of. */
  private boolean isOfManySets(Term slice) {
    Term whole = slice;
    while (whole.kind == Term.Kind.SLICE) {
      whole = whole.base();
    }
    if (!whole.isPlainRead()) {
      return false;
    }
    long sets = of(whole, batch.all());
    return Groups.endOf(sets) - Groups.startOf(sets) >= MANY_SETS;
  }

  /**
   * Whether the lanes' sets are many and small, so that one list of their elements answers a test
   * for a member in all lanes. It does not if the test might fail.
   */
  private boolean isToldByElements(Term test, long lanes) {
    Term set = test.base();
    if (Long.bitCount(lanes) < MANY_SETS || set.kind == Term.Kind.SLICE || !isOfManySets(set)) {
      return false;
    }
    Values values = evaluation.values;
    int first = groups.values[Groups.startOf(of(set, lanes))];
    if (!values.isSet(first) || values.size(first) > SMALL_SET) {
      return false;
    }
    long elements = elementsOf(set, lanes);
    try {
      for (int at = Groups.startOf(elements); at < Groups.endOf(elements); at++) {
        int element = groups.values[at];
        if (element == Term.FAILED || Ids.isTypedModelValue(element)) {
          return false;
        }
        values.order.compare(test.operand, element);
      }
      return !Ids.isTypedModelValue(test.operand);
    } catch (EvaluationException e) {
      return false;
    }
  }

  /** Makes the slice once for all lanes that have the same elements in it. */
  private void addSlices(Term slice, long wanted, long earlier) {
    long elements = elementsOf(slice, wanted);
    int[] members = new int[Groups.endOf(elements) - Groups.startOf(elements)];
    groups.open(earlier);
    for (long left = wanted; left != 0; ) {
      int lane = Long.numberOfTrailingZeros(left);
      long alike = left;
      int count = 0;
      for (int at = Groups.startOf(elements); at < Groups.endOf(elements); at++) {
        long has = groups.lanes[at] >>> lane & 1;
        members[count] = groups.values[at];
        count += (int) has;
        alike &= groups.lanes[at] ^ (has - 1);
      }
      boolean failed = count == 1 && members[0] == Term.FAILED;
      groups.add(failed ? Term.FAILED : evaluation.values.sets.of(members, count), alike);
      left ^= alike;
    }
  }

  /**
   * The span of the elements of a set. A lane in which it is no set has just the element FAILED.
   */
  long elementsOf(Term set, long lanes) {
    int slot = elementSlotOf(set);
    if (slots[slot] == stamp + set.id + 1 && (lanes & ~slots[slot + 1]) == 0) {
      return slots[slot + 2];
    }
    long known = set.isPlainRead() ? batch.all() : lanes;
    if (set.kind == Term.Kind.SLICE && isOfManySets(set)) {
      addSliceElements(set, elementsOf(set.base(), known));
    } else {
      addElements(of(set, known), known);
    }
    slots[slot] = stamp + set.id + 1;
    slots[slot + 1] = known;
    slots[slot + 2] = groups.close();
    return slots[slot + 2];
  }

  /**
   * Lanes whose set is known to have the element, so that a union with it changes nothing. It looks
   * only at elements that were listed before.
   */
  long having(Term set, int element) {
    int slot = elementSlotOf(set);
    long lanes = 0;
    if (slots[slot] == stamp + set.id + 1) {
      for (int at = Groups.startOf(slots[slot + 2]); at < Groups.endOf(slots[slot + 2]); at++) {
        lanes |= groups.values[at] == element ? groups.lanes[at] : 0;
      }
    }
    return lanes;
  }

  private static int elementSlotOf(Term set) {
    return 4 * (~Ids.numberOfPlaceholder(set.id) & (SLOTS - 1));
  }

  private void addSliceElements(Term slice, long elements) {
    groups.open(NO_SPAN);
    for (int at = Groups.startOf(elements); at < Groups.endOf(elements); at++) {
      if (slice.keeps(evaluation.values, groups.values[at])) {
        groups.append(groups.values[at], groups.lanes[at]);
      }
    }
  }

  private void addElements(long sets, long lanes) {
    Values values = evaluation.values;
    groups.open(NO_SPAN);
    for (int at = Groups.startOf(sets); at < Groups.endOf(sets); at++) {
      long some = groups.lanes[at] & lanes;
      int set = groups.values[at];
      if (some != 0 && !values.isSet(set)) {
        groups.add(Term.FAILED, some);
      } else if (some != 0) {
        for (int i = 0, size = values.size(set); i < size; i++) {
          groups.add(values.child(set, i), some);
        }
      }
    }
  }

  private void addResults(Term term, long wanted, long earlier) {
    int first = resultCount;
    CallKey key = term.key();
    if (key == null) {
      addUnknown(term, wanted);
    } else {
      addByKey(term, key, wanted);
    }
    groups.open(earlier);
    for (int at = first; at < resultCount; at++) {
      groups.add(results[at], resultLanes[at]);
    }
    resultCount = first;
  }

  private void addByKey(Term call, CallKey key, long wanted) {
    long lanes = key.compares ? confirm(key, wanted) : wanted;
    if (!evaluation.keyed.isWorthAsking(call.site(), Long.bitCount(lanes))) {
      addUnknown(call, lanes);
      return;
    }
    long unknown = recall(call, key, lanes);
    evaluation.keyed.account(call.site(), Long.bitCount(lanes ^ unknown), Long.bitCount(unknown));
    int first = resultCount;
    addUnknown(call, unknown);
    for (int at = first; at < resultCount; at++) {
      for (long left = results[at] == Term.FAILED ? 0 : resultLanes[at];
          left != 0;
          left &= left - 1) {
        int lane = Long.numberOfTrailingZeros(left);
        evaluation.recent.put(
            call.id,
            batch.variable(lane, key.first),
            batch.variable(lane, key.second),
            results[at]);
      }
    }
  }

  /** Returns the lanes in which the two values differ. */
  private long confirm(CallKey key, long lanes) {
    long equal = 0;
    for (long left = lanes; left != 0; left &= left - 1) {
      int lane = Long.numberOfTrailingZeros(left);
      boolean same =
          key.confirms(batch.variable(lane, key.first), batch.variable(lane, key.second));
      equal |= same ? 1L << lane : 0;
    }
    if (equal != 0) {
      addResult(Ids.TRUE, equal);
    }
    return lanes ^ equal;
  }

  /** Returns the lanes for whose key no result is known. */
  private long recall(Term call, CallKey key, long lanes) {
    long unknown = 0;
    int last = Ids.NONE;
    for (long left = lanes; left != 0; left &= left - 1) {
      int lane = Long.numberOfTrailingZeros(left);
      int known =
          evaluation.recent.get(
              call.id, batch.variable(lane, key.first), batch.variable(lane, key.second));
      if (known == Ids.NONE) {
        unknown |= 1L << lane;
      } else if (known == last) {
        resultLanes[resultCount - 1] |= 1L << lane;
      } else {
        addResult(known, 1L << lane);
        last = known;
      }
    }
    return unknown;
  }

  private void addUnknown(Term term, long wanted) {
    Summaries.Root root = term.summaries;
    long left =
        wanted != 0 && root != null && summaries.isWorthAsking(root, wanted)
            ? summarised(term, root, wanted)
            : wanted;
    while (left != 0 && term.results == null) {
      left = evaluateFirst(term, left);
    }
    if (left != 0) {
      int before = summaries.work;
      lookUp(term, Objects.requireNonNull(term.results), left);
      if (root != null) {
        summaries.walked(root, left, before);
      }
    }
  }

  /** Returns the lanes that have no summary, and get none. */
  private long summarised(Term call, Summaries.Root root, long lanes) {
    long left = summaries.find(root, lanes, summarySink);
    while (left != 0 && evaluation.summaries.canAfford(root.site)) {
      left = evaluateFirst(call, left);
    }
    return left;
  }

  private void lookUp(Term call, Tree tree, long lanes) {
    summaries.work++;
    if (tree.kind == Tree.VALUE) {
      addResult(tree.number, lanes);
    } else if (tree.kind != Tree.BRANCH) {
      for (long left = lanes; left != 0; ) {
        left = evaluateFirst(call, left);
      }
    } else {
      evaluation.credits[tree.site] += Long.bitCount(lanes);
      int at = Groups.startOf(of(tree.term(), lanes));
      for (long left = lanes; left != 0; left &= ~groups.lanes[at]) {
        at = groups.firstWith(at, left);
        lookUpChild(call, tree, groups.values[at], groups.lanes[at] & left);
      }
    }
  }

  private void lookUpChild(Term call, Tree parent, int value, long lanes) {
    for (long left = lanes; left != 0; left = evaluateFirst(call, left)) {
      Tree child = parent.child(value);
      if (child != null) {
        lookUp(call, child, left);
        return;
      }
    }
  }

  /** Evaluates the term in one lane, which may teach its tree the rest, and returns the others. */
  private long evaluateFirst(Term term, long lanes) {
    summaries.work += 4;
    batch.enter(Long.numberOfTrailingZeros(lanes));
    addResult(evaluation.probe(term), Long.lowestOneBit(lanes));
    return lanes & (lanes - 1);
  }

  private void addResult(int value, long lanes) {
    if (resultCount == results.length) {
      results = Arrays.copyOf(results, 2 * resultCount);
      resultLanes = Arrays.copyOf(resultLanes, 2 * resultCount);
    }
    results[resultCount] = value;
    resultLanes[resultCount++] = lanes;
  }
}
