package tla.ipa.core.internal.eval.memo;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.internal.eval.Effect;
import tla.ipa.core.internal.eval.Evaluation;
import tla.ipa.core.internal.eval.value.Ids;
import tla.ipa.core.internal.eval.value.Values;

/**
 * One thread's walk through the trees of actions, which it extends where a state takes a new path.
 *
 * <p>A task is recorded up to its first choice, or its end. Each way to go on from that choice is a
 * task of its own, so alternatives do not multiply. Those that read the same term next are merged,
 * so that it is read once.
 */
public final class ActionTrees {
  /** A choice among more values is made anew in each state. */
  private static final int WIDEST_FORK = 4_096;

  /** A fork with this many parts stays whole inside another, so that it has its own summaries. */
  private static final int WIDE = 24;

  public Effect[] effects = new Effect[64];
  public int effectCount;

  /** While tracing, the names and values that the action has chosen so far. */
  public final List<Map.Entry<String, Integer>> chosen = new ArrayList<>();

  private final Evaluation evaluation;

  // How the task that is being recorded has ended.
  private @Nullable Effect effect;
  private List<Task> alternatives = List.of();
  private int domain;

  /** Whether the task that is being recorded has set a variable, whose value may yet fail. */
  private boolean written;

  public ActionTrees(Evaluation evaluation) {
    this.evaluation = evaluation;
  }

  public void take(Effect taken) {
    if (evaluation.recording) {
      effect = taken;
    } else {
      add(taken);
    }
  }

  public void noteWrite() {
    written = true;
  }

  /** Hears that the task ends unless the term, which it has just read, has this value. */
  public void await(int term, int value) {
    // Only a number, a string or an untyped model value is plainly comparable with its like.
    if (!written && Tree.canTell(value, value)) {
      evaluation.reads.await(term, value);
    }
  }

  public boolean hasRecordedStep() {
    return effect != null;
  }

  private void add(Effect taken) {
    if (effectCount == effects.length) {
      effects = Arrays.copyOf(effects, 2 * effectCount);
    }
    effects[effectCount++] = taken;
  }

  /** Ends a recording at a disjunction. */
  public void split(List<Task> tasks) {
    alternatives = tasks;
  }

  /** Ends a recording at a choice from a set, which may be a term. */
  public void split(Task task, int set) {
    alternatives = List.of(task);
    domain = set;
  }

  private void addAll(Effect[] taken) {
    if (effectCount + taken.length > effects.length) {
      effects = Arrays.copyOf(effects, 2 * (effectCount + taken.length));
    }
    for (Effect one : taken) {
      effects[effectCount++] = one;
    }
  }

  public void visit(Tree tree) {
    if (tree.summaries != null && evaluation.summaries.isWorthAsking(tree.summaries.site, 1)) {
      visitSummarised(tree, tree.summaries);
    } else {
      walk(tree);
    }
  }

  private void walk(Tree root) {
    Tree tree = root;
    while (tree.kind == Tree.BRANCH) {
      tree = childOf(tree, evaluation.step(tree));
    }
    if (tree.kind != Tree.FORK) {
      visitRest(tree);
    } else if (tree != root && tree.summaries != null) {
      visit(tree);
    } else {
      addAll(tree.effects);
      for (Tree part : tree.parts) {
        visit(part);
      }
    }
  }

  public void visitSummarised(Tree tree, Summaries.Root root) {
    Summaries summaries = evaluation.summaries;
    Tree known = summaries.find(root);
    if (known != null) {
      addAll(known.effects);
    } else if (summaries.start(root)) {
      int start = effectCount;
      try {
        walk(tree);
      } finally {
        summaries.noting = false;
      }
      summaries.finish(root, Ids.NONE, Arrays.asList(effects).subList(start, effectCount));
    } else {
      walk(tree);
    }
  }

  private void visitRest(Tree tree) {
    if (tree.kind == Tree.UNCACHED) {
      if (!Objects.requireNonNull(tree.task).cacheable) {
        evaluation.summaries.noteImpurity();
      }

      Objects.requireNonNull(tree.task).run(evaluation);
      return;
    }
    Values values = evaluation.values;
    int set = evaluation.step(tree);
    set = set == Term.FAILED ? evaluation.valueOf(tree.term()) : set;
    for (int i = 0, size = values.sets.sizeOf(set); i < size; i++) {
      evaluation.summaries.work++;
      visit(childOf(tree, values.child(set, i)));
    }
  }

  private Tree childOf(Tree tree, int value) {
    Tree child = tree.child(value);
    return child != null ? child : tree.rejects(value) ? Tree.NOTHING : grow(tree, value);
  }

  /** The child for a value that the state has, and the tree lacks. */
  public Tree grow(Tree tree, int value) {
    return grow(tree, value, true);
  }

  private Tree grow(Tree tree, int value, boolean keepsEmpty) {
    Task task = tree.task;
    if (task == null) {
      return growMerged(tree, value);
    }
    if (tree.kind == Tree.EACH) {
      if (evaluation.caches.isOverfull()) {
        return Tree.uncached(value, task.choosing(value));
      }
      evaluation.caches.count(1);
      return tree.add(rootOf(task.choosing(value)).under(value));
    }
    if (!evaluation.mayGrow(tree.site)) {
      return Tree.uncached(value, task);
    }
    Tree path = record(task, tree, keepsEmpty);
    return keepsEmpty || !path.isEmpty() ? tree.add(path) : path;
  }

  private Tree growMerged(Tree tree, int value) {
    // That most of many parts do nothing is kept once, in the merged tree.
    boolean wide = tree.kind == Tree.BRANCH && tree.parts.length >= WIDE;
    List<Tree> children = new ArrayList<>();
    boolean lasting = true;
    for (Tree part : wide ? tree.partsFor(value) : tree.parts) {
      if (part.rejects(value)) {
        continue;
      }
      // A part is reached only through here, so it earns what the merged tree does.
      evaluation.credits[part.site] =
          Math.max(evaluation.credits[part.site], Math.min(1, evaluation.credits[tree.site]));
      Tree child = part.child(value);
      child = child != null ? child : grow(part, value, !wide);
      if (!child.isEmpty()) {
        lasting &= part.child(value) == child;
        children.add(child);
      }
    }
    if (!lasting) {
      return Tree.fork(value, List.of(), children);
    }
    evaluation.caches.count(1);
    return tree.add(merge(value, 3 * tree.site + 1, children));
  }

  /** The tree of all these tasks. */
  public Tree rootOf(List<Task> tasks) {
    List<Tree> roots = new ArrayList<>(tasks.size());
    for (Task task : tasks) {
      roots.add(rootOf(task));
    }
    return merge(Ids.NONE, tasks.isEmpty() ? 0 : 3 * tasks.get(0).site + 2, roots);
  }

  private Tree rootOf(Task task) {
    Tree known = evaluation.caches.byTask.get(task);
    if (known != null) {
      return known;
    }
    Tree root = task.cacheable ? record(task, null, true) : Tree.uncached(Ids.NONE, task);
    return Objects.requireNonNullElse(evaluation.caches.byTask.putIfAbsent(task, root), root);
  }

  /** Evaluates the task, and returns the path that it took below the parent. */
  private Tree record(Task task, @Nullable Tree parent, boolean keepsEmpty) {
    Reads reads = evaluation.reads;
    evaluation.tick(16);
    int outer = reads.open();
    try {
      effect = null;
      written = false;
      alternatives = List.of();
      domain = Ids.NONE;
      evaluation.recording = true;
      task.run(evaluation);
      evaluation.recording = false;
      int key = reads.lastValue();
      Tree leaf = reads.isCutShort() ? Tree.uncached(key, task) : leaf(key, task);
      Tree path = reads.pathTo(leaf, parent, task.site, task);
      if (keepsEmpty || !path.isEmpty()) {
        evaluation.charge(task.site, reads.size() - (parent == null ? -1 : parent.number));
      }
      return path;
    } finally {
      evaluation.recording = false;
      reads.close(outer);
    }
  }

  private Tree leaf(int key, Task task) {
    List<Task> tasks = alternatives;
    int set = domain;
    if (tasks.isEmpty()) {
      return Tree.fork(key, effect == null ? List.of() : List.of(effect), List.of());
    }
    boolean listed = set != Ids.NONE && !Ids.isPlaceholder(set);
    if (listed && evaluation.values.sets.sizeOf(set) > WIDEST_FORK) {
      return Tree.uncached(key, task);
    }
    List<Object> choice = List.of(tasks.get(0), set);
    Tree tree = evaluation.caches.byChoice.get(choice);
    if (tree == null) {
      if (Ids.isPlaceholder(set)) {
        tree = Tree.each(Ids.NONE, evaluation.caches.terms.get(set), tasks.get(0));
      } else {
        tree = rootOf(listed ? choosingEach(tasks.get(0), set) : tasks);
      }
      evaluation.charge(task.site, 2 + tree.parts.length / 8);
      evaluation.caches.byChoice.put(choice, tree);
    }
    return tree.key == key ? tree : tree.under(key);
  }

  private List<Task> choosingEach(Task task, int set) {
    List<Task> tasks = new ArrayList<>();
    for (int element : evaluation.values.children(set)) {
      tasks.add(task.choosing(element));
    }
    return tasks;
  }

  private static Tree merge(int key, int site, List<Tree> trees) {
    Set<Effect> effects = new LinkedHashSet<>();
    Map<Object, Set<Tree>> groups = new LinkedHashMap<>();
    for (Tree tree : trees) {
      collect(tree, effects, groups);
    }
    List<Tree> parts = new ArrayList<>(groups.size());
    boolean alone = effects.isEmpty() && groups.size() == 1;
    for (Set<Tree> group : groups.values()) {
      Tree first = group.iterator().next();
      if (group.size() > 1 && alone) {
        return Tree.merged(key, List.copyOf(group));
      }
      parts.add(group.size() == 1 ? first : Tree.merged(key, List.copyOf(group)));
    }
    return parts.size() > 1
        ? Tree.summarised(key, site, effects, parts)
        : Tree.fork(key, effects, parts);
  }

  private static void collect(Tree tree, Set<Effect> effects, Map<Object, Set<Tree>> groups) {
    if (tree.kind == Tree.FORK && tree.parts.length >= WIDE) {
      groups.put(tree.parts, Set.of(tree));
    } else if (tree.kind == Tree.FORK) {
      Collections.addAll(effects, tree.effects);
      for (Tree part : tree.parts) {
        collect(part, effects, groups);
      }
    } else {
      Object group = tree.term == null ? tree : tree.kind == Tree.EACH ? tree.term.id : tree.term;
      groups.computeIfAbsent(group, same -> new LinkedHashSet<>()).add(tree);
    }
  }
}
