package tla.ipa.core.internal.eval;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.internal.eval.value.Ids;

/**
 * One thread's use of a second kind of tree, which goes from the parts of the state that a whole
 * fork reads straight to all its effects. That pays where many alternatives read the same few
 * parts, and is given up where they read so much that few states agree.
 */
final class Summaries {
  // Credits are in sixteenths of a step through a tree.
  private static final int STEP = 16;

  /** A step through a summary costs more, as its nodes are seldom in the processor's cache. */
  private static final int LOOK_UP = 3 * STEP;

  private static final int INSERTION = 100 * STEP;
  private static final long FIRST_CREDIT = 1_500L * INSERTION;

  /** Below this a site's summaries are not even looked up, until it has earned a new try. */
  private static final long DEBT = -2_000L * LOOK_UP;

  private static final int MOST_READS = 24;

  /** Where a fork keeps its summaries. */
  static final class Root {
    final int site;
    @Nullable Tree tree;

    Root(int site) {
      this.site = site;
    }
  }

  /** Whether reads are being noted. */
  boolean noting;

  /** Counts the steps through trees while noting. */
  int work;

  private final Evaluation evaluation;
  private long[] credits = {};
  private final Term[] reads = new Term[4 * MOST_READS];
  private int readCount;
  private boolean incomplete;

  Summaries(Evaluation evaluation) {
    this.evaluation = evaluation;
  }

  void prepare(int sites) {
    int known = credits.length;
    credits = Arrays.copyOf(credits, sites);
    Arrays.fill(credits, known, sites, FIRST_CREDIT);
  }

  /** Adds the effects of the fork, unless it returns false. */
  boolean visit(Tree fork, Root root) {
    long[] own = credits;
    if (own[root.site] < DEBT || noting) {
      own[root.site]++;
      return false;
    }
    int cost = 0;
    Tree tree = root.tree;
    while (tree != null && tree.kind == Tree.BRANCH) {
      evaluation.nsum++; //STAT
 cost += LOOK_UP;
      tree = tree.child(evaluation.probe(tree.term()));
    }
    if (tree != null) {
      own[root.site] += STEP * tree.number - cost;
      evaluation.actions.addAll(tree.effects);
      return true;
    }
    own[root.site] -= cost + LOOK_UP;
    if (own[root.site] <= 0 || evaluation.caches.isOverfull()) {
      return false;
    }
    summarise(fork, root);
    return true;
  }

  /** Notes a step through a tree. A call is not a read, but what its own tree reads is. */
  void note(Term term) {
    work++;
    Term origin = term;
    while (origin.base != null) {
      origin = origin.base;
    }
    if (origin.kind == Term.Kind.CALL) {
      return;
    }
    for (int i = 0; i < readCount; i++) {
      if (decides(reads[i], term)) {
        return;
      }
    }
    incomplete |= readCount == reads.length;
    if (!incomplete) {
      reads[readCount++] = term;
    }
  }

  /** Something is evaluated that is not a function of the state. */
 void noteImpurity() {
    incomplete = true;
  }

  /** Whether the value of the first term settles that of the second. */
  private static boolean decides(Term known, Term other) {
    for (Term part = other; part != null; part = part.inner == null ? part.base : null) {
      if (part == known) {
        return true;
      }
    }
    return known.kind == Term.Kind.VARIABLE && known.variable == other.variable;
  }

  private void summarise(Tree fork, Root root) {
    ActionTrees actions = evaluation.actions;
    int start = actions.effectCount;
    readCount = 0;
    work = 0;
    incomplete = false;
    noting = true;
    try {
      actions.visitParts(fork);
    } finally {
      noting = false;
    }
    if (incomplete) {
      credits[root.site] -= INSERTION / 8;
      return;
    }
    List<Term> needed = fewest();
    credits[root.site] -= INSERTION;
    if (needed.size() <= MOST_READS && STEP * work > LOOK_UP * needed.size()) {
      List<Effect> effects = Arrays.asList(actions.effects).subList(start, actions.effectCount);
      insert(root, needed, new LinkedHashSet<>(effects));
    }
  }

  /** The reads, with a function in place of its entries where all of those are read. */
  private List<Term> fewest() {
    List<Term> terms = new ArrayList<>(Arrays.asList(reads).subList(0, readCount));
    for (int i = 0; i < terms.size(); i++) {
      Term term = terms.get(i);
      if (term.kind == Term.Kind.ENTRY && areAllRead(term.base(), terms)) {
        terms.set(i, term.base());
        i = -1;
      }
    }
    List<Term> needed = new ArrayList<>();
    for (Term term : terms) {
      if (!isDecided(term, needed)) {
        needed.removeIf(other -> decides(term, other));
        needed.add(term);
      }
    }
    return needed;
  }

  private boolean areAllRead(Term function, List<Term> terms) {
    int entries = 0;
    for (Term term : terms) {
      entries += term.kind == Term.Kind.ENTRY && term.base == function ? 1 : 0;
    }
    int value = entries > 1 ? evaluation.probe(function) : Term.FAILED;
    return evaluation.values.isFunction(value) && entries >= evaluation.values.size(value);
  }

  private static boolean isDecided(Term term, List<Term> known) {
    for (Term other : known) {
      if (decides(other, term)) {
        return true;
      }
    }
    return false;
  }

  private void insert(Root root, List<Term> needed, Set<Effect> effects) {
    Tree parent = null;
    int key = Ids.NONE;
    for (Tree tree = root.tree; tree != null; tree = tree.child(key)) {
      if (tree.kind != Tree.BRANCH) {
        return;
      }
      Term read = tree.term();
      needed.removeIf(term -> decides(read, term));
      parent = tree;
      key = evaluation.probe(read);
    }
    int[] keys = new int[needed.size() + 1];
    keys[0] = key;
    for (int i = 0; i < needed.size(); i++) {
      keys[i + 1] = evaluation.probe(needed.get(i));
    }
    Tree path = Tree.summary(keys[needed.size()], effects, work);
    for (int i = needed.size() - 1; i >= 0; i--) {
      Tree branch = Tree.branch(keys[i], 0, 0, needed.get(i), null);
      branch.add(path);
      path = branch;
    }
    evaluation.caches.count(needed.size() + 1 + effects.size() / 16);
    if (parent == null) {
      root.tree = path;
    } else {
      parent.add(path);
    }
  }
}
