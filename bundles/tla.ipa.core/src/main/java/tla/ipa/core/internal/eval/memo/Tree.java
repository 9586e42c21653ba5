package tla.ipa.core.internal.eval.memo;

import java.util.Collection;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.internal.eval.Effect;
import tla.ipa.core.internal.eval.value.Ids;
import tla.ipa.core.internal.eval.value.Order;

/**
 * What is known of an action or a loop, as a decision tree over the terms that it reads. Only the
 * paths that states have taken exist. Threads read it without a lock, and take one to add a child.
 */
public final class Tree {
  /** Goes on with the child for the value of its term. */
  public static final int BRANCH = 0;

  /** Takes its effects, and goes on with all its parts. */
  public static final int FORK = 1;

  /** Goes on with the child for each element of the value of its term. */
  public static final int EACH = 2;

  public static final int VALUE = 3;

  /** Knows nothing, so the task or the call is evaluated. */
  static final int UNCACHED = 4;

  private static final Tree[] NO_TREES = {};
  private static final Tree[] NO_CHILDREN = new Tree[1];
  private static final Effect[] NO_EFFECTS = {};

  /** What a branch has for a value that it {@link #rejects}. */
  static final Tree NOTHING = fork(Ids.NONE, List.of(), List.of());

  public final int kind;

  /** The value, or element, by which its parent leads here. */
  final int key;

  public final int site;

  /** Of a branch, how many terms its task reads before; of a value, that value. */
  public final int number;

  final @Nullable Term term;

  /** Null where several trees on one term are merged. Those are then its parts. */
  public final @Nullable Task task;

  public final Tree[] parts;
  public final Effect[] effects;

  /** Only a fork with several parts, or the root of a task, has them. */
  public final Summaries.@Nullable Root summaries;

  /** Of a branch, the one value of its term for which its task goes on, or else NONE. */
  final int awaited;

  private Tree[] children = NO_CHILDREN;
  private int childCount;
  private @Nullable GuardIndex index;

  private Tree(
      int kind,
      int key,
      int site,
      int number,
      @Nullable Term term,
      @Nullable Task task,
      Tree[] parts,
      Effect[] effects,
      Summaries.@Nullable Root summaries) {
    this(kind, key, site, number, term, task, parts, effects, summaries, Ids.NONE);
  }

  private Tree(
      int kind,
      int key,
      int site,
      int number,
      @Nullable Term term,
      @Nullable Task task,
      Tree[] parts,
      Effect[] effects,
      Summaries.@Nullable Root summaries,
      int awaited) {
    this.awaited = awaited;
    this.summaries = summaries;
    this.kind = kind;
    this.key = key;
    this.site = site;
    this.number = number;
    this.term = term;
    this.task = task;
    this.parts = parts;
    this.effects = effects;
  }

  static Tree branch(int key, int site, int depth, Term term, @Nullable Task task, int awaited) {
    Summaries.Root summaries = task != null && depth == 0 ? new Summaries.Root(3 * site) : null;
    return new Tree(BRANCH, key, site, depth, term, task, NO_TREES, NO_EFFECTS, summaries, awaited);
  }

  /**
   * The root of a call whose recordings read the variable before they start. They then read other
   * terms than one that just comes to the variable first. A root needs no key, so that marks it.
   */
  static Tree readingAhead(int site, Term variable) {
    return branch(variable.id, site, 0, variable, null, Ids.NONE);
  }

  /** For the root of a call. */
  boolean readsAhead() {
    return kind == BRANCH && key == term().id;
  }

  /** The task lacks its last value, which is the element. */
  static Tree each(int key, Term set, Task task) {
    return new Tree(EACH, key, task.site, 0, set, task, NO_TREES, NO_EFFECTS, null);
  }

  /** Takes trees of one kind on one term. */
  static Tree merged(int key, List<Tree> trees) {
    Tree first = trees.get(0);
    return new Tree(
        first.kind,
        key,
        first.site,
        0,
        first.term,
        null,
        trees.toArray(NO_TREES),
        NO_EFFECTS,
        new Summaries.Root(3 * first.site));
  }

  static Tree fork(int key, Collection<Effect> effects, List<Tree> parts) {
    return new Tree(
        FORK, key, 0, 0, null, null, parts.toArray(NO_TREES), effects.toArray(NO_EFFECTS), null);
  }

  /** A fork whose results are summarised, as far as that pays at the site. */
  static Tree summarised(int key, int site, Collection<Effect> effects, List<Tree> parts) {
    return new Tree(
        FORK,
        key,
        0,
        0,
        null,
        null,
        parts.toArray(NO_TREES),
        effects.toArray(NO_EFFECTS),
        new Summaries.Root(site));
  }

  /** The value of a call, or all effects of a fork, which take so many steps to find otherwise. */
  static Tree summary(int key, int value, Collection<Effect> effects, int steps) {
    return new Tree(
        VALUE, key, steps, value, null, null, NO_TREES, effects.toArray(NO_EFFECTS), null);
  }

  /** A summary has no site, and keeps this in its place. */
  int savedSteps() {
    return site;
  }

  static Tree value(int key, int value) {
    return new Tree(VALUE, key, 0, value, null, null, NO_TREES, NO_EFFECTS, null);
  }

  static Tree uncached(int key, @Nullable Task task) {
    return new Tree(UNCACHED, key, 0, 0, null, task, NO_TREES, NO_EFFECTS, null);
  }

  /** A tree that does what this does, to hang under another key. */
  Tree under(int otherKey) {
    return kind == FORK || kind == UNCACHED
        ? new Tree(kind, otherKey, 0, 0, null, task, parts, effects, summaries)
        : new Tree(FORK, otherKey, 0, 0, null, null, new Tree[] {this}, NO_EFFECTS, null);
  }

  public Term term() {
    return Objects.requireNonNull(term);
  }

  /** Whether the task is known to end at once, with no step, if the term has this value. */
  public boolean rejects(int value) {
    return awaited != Ids.NONE && value != awaited && canTell(value, awaited);
  }

  /** Whether the value of a term can be compared with one that is waited for. */
  static boolean canTell(int value, int awaited) {
    return value != Term.FAILED && Order.arePlainlyComparable(value, awaited);
  }

  boolean isEmpty() {
    return kind == FORK && parts.length == 0 && effects.length == 0;
  }

  /** Of a merged tree, the parts but some that reject the value. */
  synchronized Tree[] partsFor(int value) {
    if (index == null) {
      index = new GuardIndex(parts);
    }
    return index.partsFor(value);
  }

  public @Nullable Tree child(int value) {
    Tree[] all = children;
    for (int at = place(value); ; at++) {
      Tree child = all[at & (all.length - 1)];
      if (child == null || child.key == value) {
        return child;
      }
    }
  }

  /** Returns the child that has that key from now on, which may be another thread's. */
  synchronized Tree add(Tree child) {
    Tree known = child(child.key);
    if (known != null) {
      return known;
    }
    if (2 * ++childCount > children.length) {
      Tree[] larger = new Tree[Math.max(4, 2 * children.length)];
      for (Tree other : children) {
        if (other != null) {
          put(other, larger);
        }
      }
      children = larger;
    }
    put(child, children);
    return child;
  }

  private static void put(Tree child, Tree[] into) {
    int at = place(child.key);
    while (into[at & (into.length - 1)] != null) {
      at++;
    }
    into[at & (into.length - 1)] = child;
  }

  private static int place(int value) {
    return (int) ((value * 0x9e3779b97f4a7c15L) >>> 33);
  }
}
