package tla.ipa.core.internal.eval;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.internal.eval.compile.RecursiveActions;
import tla.ipa.core.internal.eval.memo.ActionTrees;
import tla.ipa.core.internal.eval.memo.Caches;
import tla.ipa.core.internal.eval.memo.Calls;
import tla.ipa.core.internal.eval.memo.KeyedUse;
import tla.ipa.core.internal.eval.memo.Reads;
import tla.ipa.core.internal.eval.memo.Summaries;
import tla.ipa.core.internal.eval.memo.Term;
import tla.ipa.core.internal.eval.memo.Tree;
import tla.ipa.core.internal.eval.store.HashIndex;
import tla.ipa.core.internal.eval.value.EvaluationException;
import tla.ipa.core.internal.eval.value.Ids;
import tla.ipa.core.internal.eval.value.LossyCache;
import tla.ipa.core.internal.eval.value.Values;

/** One thread's evaluation of compiled code on a state, or on a step between two states. */
public final class Evaluation {

  private static final int POLL_INTERVAL = 1 << 14;
  private static final int PROBES_IN_A_TICK = 2;

  /** A site earns a credit whenever its tree is used, and pays this for each entry that it adds. */
  private static final int PRICE = 12;

  private static final long FIRST_CREDIT = 4_000L * PRICE;

  public final Values values;
  public final Caches caches;
  public final Surroundings surroundings;
  public final Calls calls = new Calls(this);
  public final ActionTrees actions = new ActionTrees(this);
  public final Summaries summaries = new Summaries(this);
  public final Reads reads = new Reads();
  public final KeyedUse keyed = new KeyedUse();
  public final LossyCache recent;

  /** The current state's variables, then the next state's. */
  public final int[] state;

  public long[] credits = {};
  public boolean recording;

  /** Changes whenever the state does. */
  public long stamp = 1;

  public int level;

  /** Why the last argument of a recursive operator that had no value had none. */
  private @Nullable EvaluationException failedArgument;

  /** What follows the recursive actions that are under way. */
  public RecursiveActions.@Nullable Rest rest;

  /** What the search knows the current state by. */
  private long origin;

  /** Where random operators draw. Each formula that has one starts it anew. */
  public SplittableRandom random = new SplittableRandom(0);

  /** Keeps the compiler from dropping the reads that fill the processor's cache. */
  public int fetched;

  public final int variableCount;
  private int generation;
  private int untilPoll = POLL_INTERVAL;

  /** The terms that trees have asked for since the last poll. They count as work too. */
  private long probes;

  /** How often Init has come to a test that may be tried before its turn. */
  int earlyTests;

  Evaluation(
      Values values, Caches caches, Surroundings surroundings, int variableCount, int recentBits) {
    this.values = values;
    this.caches = caches;
    this.surroundings = surroundings;
    this.variableCount = variableCount;
    recent = new LossyCache(recentBits);
    // Longer than it need be, so that no two threads write to one cache line.
    state = new int[2 * variableCount + 32];
  }

  /** Makes the first values of the array the current state. NONE leaves a variable unset. */
  public void setCurrent(int[] variables) {
    System.arraycopy(variables, 0, state, 0, variableCount);
    stamp++;
  }

  /** Sets the next state. Tests of one state are about this one. */
  public void setNext(int[] variables, int offset) {
    System.arraycopy(variables, offset, state, variableCount, variableCount);
    stamp++;
  }

  /** Sets the level of the current state: 1 for an initial one, and 0 before there is any. */
  public void setLevel(int level) {
    this.level = level;
  }

  /** Sets a number by which the {@link Surroundings} can find the way to the current state. */
  public void setOrigin(long origin) {
    this.origin = origin;
  }

  public long origin() {
    return origin;
  }

  /**
   * Makes the draws a function of the seed, the formula and these places of the state, so that a
   * second evaluation repeats them.
   */
  void startDraws(int formula, int from, int to) {
    long hash = HashIndex.mix(surroundings.seed() + formula);
    for (int i = from; i < to; i++) {
      hash = HashIndex.mix(31 * hash + state[i]);
    }
    random = surroundings.random().orElse(new SplittableRandom(hash));
  }

  /** One of the steps that the last action found. */
  public Effect effect(int index) {
    return actions.effects[index];
  }

  /** The value that the step gives its variable of that index, from the current state. */
  public int valueOf(Effect effect, int index) {
    int id = effect.writes[3 * index + 1];
    if (!Ids.isPlaceholder(id)) {
      return id;
    }
    int variable = effect.writes[3 * index + 2];
    if (variable < 0) {
      return storable(valueOf(caches.terms.get(id)));
    }
    int old = state[variable];
    int known = recent.get(id, old, 1);
    return known != Ids.NONE ? known : recent.put(id, old, 1, computed(caches.terms.get(id)));
  }

  /** TLC cannot store a state that holds an infinite set. */
  public boolean canStore(int value) {
    return !values.sets.hasMadeInfinite() || !values.sets.holdsInfinite(force(value));
  }

  private int storable(int value) {
    if (!canStore(value)) {
      throw EvaluationException.error("the value of a variable holds an infinite set");
    }
    return value;
  }

  /** Reads, all at once, the memory that the values of the steps will be looked up in. */
  void fetchWrites() {
    int sum = 0;
    for (int i = 0; i < actions.effectCount; i++) {
      int[] writes = actions.effects[i].writes;
      for (int at = 0; at < writes.length; at += 3) {
        sum +=
            Ids.isPlaceholder(writes[at + 1]) && writes[at + 2] >= 0
                ? recent.touch(writes[at + 1], state[writes[at + 2]], 1)
                : 0;
      }
    }
    fetched = sum;
  }

  /** The state after the step, as a new array. */
  public int[] successor(Effect effect) {
    int[] next = Arrays.copyOf(state, variableCount);
    for (int i = 0; i < effect.size(); i++) {
      next[effect.variable(i)] = valueOf(effect, i);
    }
    return next;
  }

  /** Catches up with code that was compiled, and caches that were dropped, since the last use. */
  void prepare() {
    if (credits.length < caches.siteCount() || generation != caches.generation) {
      int known = credits.length;
      credits = Arrays.copyOf(credits, caches.siteCount() + 16);
      Arrays.fill(credits, known, credits.length, FIRST_CREDIT);
      summaries.prepare(3 * credits.length);
      if (generation != caches.generation) {
        generation = caches.generation;
        recent.clear();
        stamp++;
        Arrays.setAll(credits, site -> Math.max(credits[site], FIRST_CREDIT / 4));
      }
    }
  }

  /** Whether the site's cache has paid well enough to grow. */
  public boolean mayGrow(int site) {
    return (credits[site] > 0 || summaries.noting) && !caches.isOverfull();
  }

  public void charge(int site, int entries) {
    credits[site] -= (long) PRICE * entries;
    caches.count(entries);
  }

  /**
   * Counts work, in about the cost of one turn of a loop. A search is scheduled, and a long
   * evaluation stopped, by that.
   */
  public void tick(int work) {
    untilPoll -= work;
    if (untilPoll < 0) {
      surroundings.spend(
          (long) POLL_INTERVAL - untilPoll + probes / PROBES_IN_A_TICK + recent.takeWork());
      probes = 0;
      untilPoll = POLL_INTERVAL;
      if (surroundings.mustStop()) {
        throw HaltException.stopped();
      }
    }
  }

  /**
   * It is not known which argument will be needed, so one that only TLC can evaluate comes first.
   */
  public void noteFailedArgument(EvaluationException cause) {
    if (failedArgument == null || failedArgument.kind() != EvaluationException.Kind.UNSUPPORTED) {
      failedArgument = cause;
    }
  }

  /** The value behind an id that may be a term's. The term is recorded as read. */
  public int force(int id) {
    return Ids.isPlaceholder(id) ? forceTerm(id) : id;
  }

  private int forceTerm(int id) {
    if (id == Term.FAILED && failedArgument != null && !failedArgument.isOfUnsetVariable()) {
      throw failedArgument;
    } else if (id == Term.FAILED || id == Term.IGNORED) {
      throw EvaluationException.unsupported(
          id == Term.FAILED
              ? "an argument of a recursive operator that cannot be evaluated on its own"
              : "a variable that the run does not track");
    }
    if (summaries.noting) {
      summaries.note(caches.terms.get(id));
    }
    if (!recording) {
      return valueOf(caches.terms.get(id));
    }
    int value = reads.valueOr(id);
    if (value != id) {
      return value;
    }
    Term term = caches.terms.get(id);
    value = Term.FAILED;
    try {
      value = valueOf(term);
      return value;
    } finally {
      reads.add(term, value);
    }
  }

  /**
   * Fails if the id is that of a write which does. TLC evaluates one whether it is needed or not.
   */
  public void requireDefined(int id) {
    if (Term.isTerm(id)) {
      Term update = caches.terms.get(id);
      if (update.kind.isUpdate() || update.kind == Term.Kind.CALL) {
        force(caches.terms.derived(Term.Kind.DEFINED, update, Ids.NONE, Ids.NONE).id);
      }
    }
  }

  /** Applies an operator to a value, or else makes the term for that. */
  public int derive(Term.Kind kind, int base, int operand, int second) {
    if (!Term.isTerm(base)) {
      return Term.apply(values, kind, force(base), operand);
    }
    Term from = caches.terms.get(base);
    if (from.kind == Term.Kind.EXCEPT && !kind.isUpdate()) {
      int before = reads.valueOr(from.base().id);
      if (kind == Term.Kind.ENTRY && operand == from.operand) {
        if (force(derive(Term.Kind.IN_DOMAIN, before, operand, 0)) == Ids.TRUE) {
          return from.second;
        }
      } else {
        requireDefined(from.inner == null ? Ids.NONE : base);
        return derive(kind, before, operand, second);
      }
    }
    if (from.kind == Term.Kind.EXCEPT && kind == Term.Kind.EXCEPT && operand == from.operand) {
      from = from.base();
    }
    if (from.kind == Term.Kind.DOMAIN && kind == Term.Kind.CONTAINS) {
      return derive(Term.Kind.IN_DOMAIN, from.base().id, operand, 0);
    }
    return reads.valueOr(caches.terms.derived(kind, from, operand, second).id);
  }

  /** The value on which the tree branches. */
  public int step(Tree tree) {
    credits[tree.site]++;
    if (summaries.noting) {
      summaries.note(tree.term());
    }
    return probe(tree.term());
  }

  /** The term's value, or FAILED. A failure is met again by the evaluation that follows a miss. */
  public int probe(Term term) {
    probes++;
    return valueOrFailed(term);
  }

  private int valueOrFailed(Term term) {
    if (term.kind == Term.Kind.ENTRY) {
      return probe(term, valueOrFailed(term.base()));
    }
    try {
      return valueOf(term);
    } catch (EvaluationException e) {
      return Term.FAILED;
    }
  }

  /** As {@link #probe(Term)}, from the value of the base, for a term with no inner one. */
  public int probe(Term term, int base) {
    try {
      return base == Term.FAILED
          ? base
          : term.kind == Term.Kind.ENTRY ? entryOrFailed(term, base) : derived(term, base);
    } catch (EvaluationException e) {
      return Term.FAILED;
    }
  }

  public int valueOf(Term term) {
    Term base = term.base;
    if (base == null) {
      return term.unit == null ? variable(term.variable) : calls.valueOf(term);
    }
    int of = base.kind == Term.Kind.VARIABLE ? variable(base.variable) : valueOf(base);
    return term.kind == Term.Kind.ENTRY ? entry(term, of) : derived(term, of);
  }

  public int entry(Term term, int function) {
    int found = entryOrFailed(term, function);
    return found != Term.FAILED ? found : values.functions.apply(function, term.operand);
  }

  /** A summary may ask for an entry that a state lacks, and an exception would cost far more. */
  private int entryOrFailed(Term term, int function) {
    int found = values.entryAt(function, term.shape);
    if (found != Ids.NONE) {
      return found;
    }
    found = values.functions.lookUp(function, term.operand);
    if (found == Ids.NONE) {
      return Term.FAILED;
    } else if (term.shape == 0) {
      term.shape = values.shapeOf(function, term.operand);
    }
    return found;
  }

  private int derived(Term term, int of) {
    if (term.inner != null) {
      return computed(term);
    }
    if (term.kind.isCheap() || (term.kind == Term.Kind.DOMAIN && !values.isTuple(of))) {
      return Term.apply(values, term.kind, of, term.operand);
    }
    int known = recent.get(term.id, of, 0);
    return known != Ids.NONE ? known : missed(term, of);
  }

  private int missed(Term term, int of) {

    return recent.put(term.id, of, 0, applied(term, of));
  }

  private int computed(Term term) {

    if (term.kind == Term.Kind.VARIABLE) {
      return variable(term.variable);
    }
    return applied(term, valueOf(term.base()));
  }

  private int applied(Term term, int base) {
    if (term.kind != Term.Kind.EXCEPT) {
      return term.kind == Term.Kind.SLICE
          ? term.sliceOf(values, base)
          : Term.apply(values, term.kind, base, term.operand);
    }
    int index = values.functions.indexOf(base, term.operand);
    return index < 0
        ? exceptOutsideDomain(base)
        : values.functions.replaced(
            base, index, term.inner == null ? term.second : valueOf(term.inner));
  }

  public int variable(int index) {
    int value = state[index];
    if (value == Ids.NONE) {
      throw EvaluationException.unsupported("a variable that the run does not track");
    }
    return value;
  }

  /** As in TLC, it leaves the function as it is, but is likely a mistake. */
  public int exceptOutsideDomain(int function) {
    surroundings.warn("an EXCEPT names an entry that its function lacks, and so changes nothing");
    return function;
  }
}
