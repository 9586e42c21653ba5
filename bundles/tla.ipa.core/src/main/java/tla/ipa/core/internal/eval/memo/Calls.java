package tla.ipa.core.internal.eval.memo;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.internal.eval.Evaluation;
import tla.ipa.core.internal.eval.HaltException;
import tla.ipa.core.internal.eval.compile.Unit;
import tla.ipa.core.internal.eval.value.Ids;

/** One thread's calls of units, through the trees of their known results. */
public final class Calls {
  public static final int MAX_DEPTH = 20_000;
  private static final int CURRENT = 1 << 10;

  private final Evaluation evaluation;

  // The results in the current state, so that each is looked up once.
  private final int[] currentIds = new int[CURRENT];
  private final int[] currentValues = new int[CURRENT];
  private final long[] currentStamps = new long[CURRENT];

  private int depth;

  public Calls(Evaluation evaluation) {
    this.evaluation = evaluation;
  }

  public int value(Unit unit, int[] arguments) {
    if (!unit.cached) {
      return run(unit, arguments, evaluation.recording);
    }
    if (evaluation.recording && unit.dependsOnState) {
      return evaluation.force(symbolic(unit, arguments));
    }
    evaluation.credits[unit.site] += 2;
    Term term = evaluation.caches.terms.findCall(unit, arguments);
    if (term == null && evaluation.mayGrow(unit.site)) {
      evaluation.charge(unit.site, 1);
      term = evaluation.caches.terms.call(unit, arguments);
    }
    return term == null ? run(unit, arguments, false) : valueOf(term);
  }

  public int symbolic(Unit unit, int[] arguments) {
    return unit.cached && unit.dependsOnState
        ? evaluation.reads.valueOr(evaluation.caches.terms.call(unit, arguments).id)
        : value(unit, arguments);
  }

  public int valueOf(Term call) {
    Tree results = call.results;
    if (results != null && results.kind == Tree.VALUE) {
      return results.number;
    }
    int place = Ids.numberOfPlaceholder(call.id) & (CURRENT - 1);
    if (currentStamps[place] == evaluation.stamp
        && currentIds[place] == call.id
        && !evaluation.summaries.noting) {
      return currentValues[place];
    }
    CallKey key = evaluation.summaries.noting ? null : call.key();
    int value = key != null ? recalled(call, key) : found(call);
    currentStamps[place] = evaluation.stamp;
    currentIds[place] = call.id;
    currentValues[place] = value;
    return value;
  }

  private int recalled(Term call, CallKey key) {
    int first = evaluation.state[key.first];
    int second = evaluation.state[key.second];
    if (key.confirms(first, second)) {
      return Ids.TRUE;
    } else if (!evaluation.keyed.isWorthAsking(call.site(), 1)) {
      return found(call);
    }
    int known = evaluation.recent.get(call.id, first, second);
    int misses = known == Ids.NONE ? 1 : 0;
    evaluation.keyed.account(call.site(), 1 - misses, misses);
    return misses == 0 ? known : evaluation.recent.put(call.id, first, second, found(call));
  }

  private int found(Term call) {
    return call.summaries != null && evaluation.summaries.isWorthAsking(call.summaries.site, 1)
        ? summarised(call, call.summaries)
        : lookUp(call, call.results);
  }

  private int summarised(Term call, Summaries.Root root) {
    Summaries summaries = evaluation.summaries;
    Tree known = summaries.find(root);
    if (known != null || !summaries.start(root)) {
      return known != null ? known.number : lookUp(call, call.results);
    }
    int value;
    try {
      value = lookUp(call, call.results);
    } finally {
      summaries.noting = false;
    }
    summaries.finish(root, value, List.of());
    return value;
  }

  private int lookUp(Term call, @Nullable Tree results) {
    Tree parent = null;
    Tree tree = results;
    while (tree != null && tree.kind == Tree.BRANCH) {
      parent = tree;
      tree = tree.child(evaluation.step(tree));
    }
    return tree != null && tree.kind == Tree.VALUE
        ? tree.number
        : missed(call, results, parent, tree == null);
  }

  private int missed(Term call, @Nullable Tree root, @Nullable Tree last, boolean cacheable) {
    Unit unit = Objects.requireNonNull(call.unit);
    if (!cacheable || !evaluation.mayGrow(unit.site)) {
      return run(unit, call.arguments, false);
    }
    Term whole = unit.wholeRead.variable(evaluation);
    Tree top = root;
    Tree parent = last;
    if (whole != null && (root == null || !root.readsAhead())) {
      // A tree that was begun before the unit read the variable whole is replaced.
      top = Tree.readingAhead(unit.site, whole);
      parent = top;
    }
    Reads reads = evaluation.reads;
    int outer = reads.open();
    try {
      if (top != null && top.readsAhead()) {
        readFirst(top.term());
      }
      int value = run(unit, call.arguments, true);
      unit.wholeRead.hear(reads, evaluation.values);
      int key = reads.lastValue();
      Tree leaf = reads.isCutShort() ? Tree.uncached(key, null) : Tree.value(key, value);
      Tree path = reads.pathTo(leaf, parent, unit.site, null);
      evaluation.charge(unit.site, reads.size() - (parent == null ? -1 : parent.number));
      if (reads.isWorthSummary() && call.summaries == null) {
        call.summaries = new Summaries.Root(3 * unit.site);
      }
      if (parent == null) {
        call.results = path;
      } else {
        parent.add(path);
      }
      if (top != root) {
        call.results = top;
      }
      return value;
    } finally {
      reads.close(outer);
    }
  }

  private void readFirst(Term variable) {
    if (evaluation.summaries.noting) {
      evaluation.summaries.note(variable);
    }
    evaluation.reads.add(variable, evaluation.probe(variable));
  }

  private int run(Unit unit, int[] arguments, boolean recording) {
    if (depth == MAX_DEPTH) {
      throw HaltException.tooDeep(MAX_DEPTH);
    }
    evaluation.tick(4);
    boolean outer = evaluation.recording;
    evaluation.recording = recording;
    depth++;
    try {
      return unit.run(evaluation, arguments);
    } finally {
      depth--;
      evaluation.recording = outer;
    }
  }
}
