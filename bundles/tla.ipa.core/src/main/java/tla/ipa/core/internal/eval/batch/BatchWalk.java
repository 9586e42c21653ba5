package tla.ipa.core.internal.eval.batch;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Objects;
import tla.ipa.core.internal.eval.CompiledAction;
import tla.ipa.core.internal.eval.Effect;
import tla.ipa.core.internal.eval.Evaluation;
import tla.ipa.core.internal.eval.memo.ActionTrees;
import tla.ipa.core.internal.eval.memo.Summaries;
import tla.ipa.core.internal.eval.memo.Task;
import tla.ipa.core.internal.eval.memo.Term;
import tla.ipa.core.internal.eval.memo.Tree;
import tla.ipa.core.internal.eval.value.EvaluationException;

/**
 * Takes all lanes of a {@link Batch} through the tree of an action together. They part only where
 * they differ in what the tree reads, so a node is visited once for all that reach it.
 */
public final class BatchWalk {
  /** The steps that were found, each with the lanes that have it. */
  Effect[] effects = new Effect[256];

  public long[] effectLanes = new long[effects.length];
  public int effectCount;

  /** The lanes in which an evaluation failed, so that their steps are not known. */
  public long failed;

  private final Batch batch;
  private final Evaluation evaluation;
  private final Columns columns;
  private final Groups groups;
  private final BatchSummaries summaries;
  private final BatchSummaries.Sink summarySink = this::addAll;

  /** Where each step was put last, so that one that is found in several ways is taken once. */
  private final int[] hints = new int[1 << 10];

  BatchWalk(Batch batch, Evaluation evaluation, Columns columns) {
    this.batch = batch;
    this.evaluation = evaluation;
    this.columns = columns;
    groups = columns.groups;
    summaries = columns.summaries;
  }

  public void findSteps(CompiledAction action, long lanes) {
    effectCount = 0;
    failed = 0;
    batch.enter(Long.numberOfTrailingZeros(lanes));
    try {
      walk(action.treeIn(evaluation), lanes);
    } catch (EvaluationException e) {
      failed = lanes;
    }
    if (action.ordered) {
      sort();
    }
  }

  private void sort() {
    Integer[] places = new Integer[effectCount];
    Arrays.setAll(places, place -> place);
    Effect[] found = Arrays.copyOf(effects, effectCount);
    long[] lanes = Arrays.copyOf(effectLanes, effectCount);
    Arrays.sort(
        places, Comparator.comparing(place -> found[place], Effect.orderIn(evaluation.values)));
    for (int i = 0; i < effectCount; i++) {
      effects[i] = found[places[i]];
      effectLanes[i] = lanes[places[i]];
    }
  }

  private void walk(Tree tree, long lanes) {
    summaries.work++;
    Summaries.Root root = tree.summaries;
    if (root == null) {
      walkPlainly(tree, lanes);
      return;
    }
    long left = summaries.isWorthAsking(root, lanes) ? summarised(tree, root, lanes) : lanes;
    if (left != 0) {
      int before = summaries.work;
      walkPlainly(tree, left);
      summaries.walked(root, left, before);
    }
  }

  /** Returns the lanes that have no summary, and get none. */
  private long summarised(Tree tree, Summaries.Root root, long lanes) {
    long left = summaries.find(root, lanes, summarySink);
    for (; left != 0 && evaluation.summaries.canAfford(root.site); left &= left - 1) {
      alone(Long.lowestOneBit(left), () -> evaluation.actions.visitSummarised(tree, root));
    }
    return left;
  }

  private void addAll(Tree tree, long lanes) {
    for (Effect effect : tree.effects) {
      add(effect, lanes);
    }
  }

  private void walkPlainly(Tree tree, long lanes) {
    if (tree.kind == Tree.BRANCH) {
      branch(tree, lanes);
    } else if (tree.kind == Tree.FORK) {
      addAll(tree, lanes);
      for (Tree part : tree.parts) {
        walk(part, lanes);
      }
    } else if (tree.kind == Tree.EACH) {
      each(tree, lanes);
    } else {
      runEach(Objects.requireNonNull(tree.task), lanes);
    }
  }

  private void branch(Tree tree, long lanes) {
    evaluation.credits[tree.site] += Long.bitCount(lanes);
    int at = Groups.startOf(columns.of(tree.term(), lanes));
    for (long left = lanes; left != 0; left &= ~groups.lanes[at]) {
      at = groups.firstWith(at, left);
      descend(tree, groups.values[at], groups.lanes[at] & left);
    }
  }

  private void each(Tree tree, long lanes) {
    evaluation.credits[tree.site] += Long.bitCount(lanes);
    long elements = columns.elementsOf(tree.term(), lanes);
    for (int at = Groups.startOf(elements); at < Groups.endOf(elements); at++) {
      long some = groups.lanes[at] & lanes;
      if (groups.values[at] == Term.FAILED) {
        failed |= some;
      } else if (some != 0) {
        descend(tree, groups.values[at], some);
      }
    }
  }

  private void descend(Tree tree, int value, long lanes) {
    Tree child = tree.child(value);
    if (child != null) {
      walk(child, lanes);
    } else if (!tree.rejects(value)) {
      grow(tree, value, lanes);
    }
  }

  /** The first lane that can be evaluated gives the child. */
  private void grow(Tree tree, int value, long lanes) {
    for (long left = lanes; left != 0; left &= left - 1) {
      batch.enter(Long.numberOfTrailingZeros(left));
      Tree child;
      try {
        child = evaluation.actions.grow(tree, value);
      } catch (EvaluationException e) {
        failed |= Long.lowestOneBit(left);
        continue;
      }
      walk(child, left);
      return;
    }
  }

  private void runEach(Task task, long lanes) {
    for (long left = lanes & ~failed; left != 0; left &= left - 1) {
      summaries.work += 4;
      alone(Long.lowestOneBit(left), () -> task.run(evaluation));
    }
  }

  /** Has one lane find steps as a state on its own does. */
  private void alone(long lane, Runnable search) {
    ActionTrees actions = evaluation.actions;
    batch.enter(Long.numberOfTrailingZeros(lane));
    actions.effectCount = 0;
    try {
      search.run();
    } catch (EvaluationException e) {
      failed |= lane;
    }
    for (int i = 0; i < actions.effectCount; i++) {
      add(actions.effects[i], lane);
    }
  }

  private void add(Effect effect, long lanes) {
    int hint = effect.hashCode() & (hints.length - 1);
    int known = hints[hint];
    if (known < effectCount && effects[known].equals(effect)) {
      effectLanes[known] |= lanes;
      return;
    }
    hints[hint] = effectCount;
    if (effectCount == effects.length) {
      effects = Arrays.copyOf(effects, 2 * effectCount);
      effectLanes = Arrays.copyOf(effectLanes, 2 * effectCount);
    }
    effects[effectCount] = effect;
    effectLanes[effectCount++] = lanes;
  }
}
