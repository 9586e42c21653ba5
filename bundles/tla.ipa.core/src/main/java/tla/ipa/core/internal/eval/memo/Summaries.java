package tla.ipa.core.internal.eval.memo;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.internal.eval.Effect;
import tla.ipa.core.internal.eval.Evaluation;
import tla.ipa.core.internal.eval.value.Ids;

/**
 * One thread's use of a second kind of tree, which goes from the parts of the state that a whole
 * fork or call reads straight to its result. That pays where many alternatives or inner calls read
 * the same few parts, and is given up where they read so much that few states agree.
 */
public final class Summaries {
  // Credits are in sixteenths of a step through a tree.
  private static final int STEP = 16;

  /** A step through a site's summaries costs more once the processor's cache cannot hold them. */
  private static final int NEAR = 3 * STEP / 2;

  private static final int FAR = 5 * STEP;
  private static final int NEAR_INSERTIONS = 1_500;
  private static final int INSERTION = 300 * STEP;
  private static final long FIRST_FUNDS = 200 * (long) INSERTION;

  /**
   * What each use of a site adds to its funds, so that even one that has not paid gets new tries.
   */
  private static final int ALLOWANCE = STEP;

  /** How far back the balance of a site's look-ups goes. */
  private static final long HORIZON = 5_000L * STEP;

  private static final int MOST_READS = 24;

  /** Where a fork or a call keeps its summaries. */
  public static final class Root {
    public final int site;
    public @Nullable Tree tree;

    Root(int site) {
      this.site = site;
    }
  }

  /** Whether reads are being noted. */
  public boolean noting;

  /** Counts the steps through trees while noting. */
  int work;

  private final Evaluation evaluation;

  /** For each site, what its recent look-ups have saved or lost, and what it may spend to grow. */
  private long[] balances = {};

  private long[] funds = {};
  private int[] insertions = {};
  private final Term[] reads = new Term[4 * MOST_READS];
  private int readCount;
  private boolean incomplete;

  public Summaries(Evaluation evaluation) {
    this.evaluation = evaluation;
  }

  public void prepare(int sites) {
    int known = funds.length;
    funds = Arrays.copyOf(funds, sites);
    balances = Arrays.copyOf(balances, sites);
    insertions = Arrays.copyOf(insertions, sites);
    Arrays.fill(funds, known, sites, FIRST_FUNDS);
  }

  /** Whether to look for a summary at the site, for so many states. */
  public boolean isWorthAsking(int site, int lanes) {
    return !noting && ((funds[site] += (long) ALLOWANCE * lanes) > 0 || balances[site] > 0);
  }

  public boolean canAfford(int site) {
    return funds[site] > 0 && !evaluation.caches.isOverfull();
  }

  /** Books look-ups that took so many steps, and saved so many. */
  public void account(int site, int saved, int steps) {
    long gain =
        (long) STEP * saved - (long) steps * (insertions[site] < NEAR_INSERTIONS ? NEAR : FAR);
    balances[site] = Math.max(-HORIZON, Math.min(HORIZON, balances[site] + gain));
    funds[site] += gain > 0 || balances[site] < 0 ? gain / 2 : 0;
  }

  /** The leaf for the current state, if there is one. */
  @Nullable Tree find(Root root) {
    int steps = 1;
    Tree tree = root.tree;
    for (; tree != null && tree.kind == Tree.BRANCH; steps++) {
      tree = tree.child(evaluation.probe(tree.term()));
    }
    account(root.site, tree == null ? 0 : tree.savedSteps(), steps);
    return tree;
  }

  /** Starts to note reads, if the site can pay for a new summary. */
  boolean start(Root root) {
    noting = canAfford(root.site);
    readCount = 0;
    work = 0;
    incomplete = false;
    return noting;
  }

  /** Files the result, a value or else effects, under the reads that were noted. */
  void finish(Root root, int value, List<Effect> effects) {
    funds[root.site] -= INSERTION + 2L * STEP * work;
    List<Term> needed = fewest();
    if (!incomplete && needed.size() <= MOST_READS && STEP * work > NEAR * (needed.size() + 1)) {
      insertions[root.site]++;
      insert(root, needed, value, new LinkedHashSet<>(effects));
    } else {
      funds[root.site] -= 8L * INSERTION;
    }
  }

  /** Notes a step through a tree. A call is not a read, but what its own tree reads is. */
  public void note(Term term) {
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

  /** The reads, with a function in place of its entries where half of those are read. */
  private List<Term> fewest() {
    List<Term> terms = new ArrayList<>(Arrays.asList(reads).subList(0, readCount));
    Map<Term, Integer> entries = new HashMap<>();
    for (int i = 0; i < terms.size(); i++) {
      Term term = terms.get(i);
      if (term.kind == Term.Kind.ENTRY
          && areMany(entries.merge(term.base(), 1, Integer::sum), term.base())) {
        terms.add(term.base());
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

  private boolean areMany(int entries, Term function) {
    int value = entries > 1 ? evaluation.probe(function) : Term.FAILED;
    return evaluation.values.isFunction(value)
        && entries == Math.max(2, (evaluation.values.size(value) + 1) / 2);
  }

  private static boolean isDecided(Term term, List<Term> known) {
    for (Term other : known) {
      if (decides(other, term)) {
        return true;
      }
    }
    return false;
  }

  private void insert(Root root, List<Term> needed, int value, Set<Effect> effects) {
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
    Tree path = Tree.summary(keys[needed.size()], value, effects, work);
    for (int i = needed.size() - 1; i >= 0; i--) {
      Tree branch = Tree.branch(keys[i], 0, 0, needed.get(i), null, Ids.NONE);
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
