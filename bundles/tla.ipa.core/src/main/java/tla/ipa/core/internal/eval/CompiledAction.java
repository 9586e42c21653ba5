package tla.ipa.core.internal.eval;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.internal.eval.memo.Task;
import tla.ipa.core.internal.eval.memo.Tree;
import tla.ipa.core.internal.language.expr.Exprs;

/** Some actions, compiled together. */
public final class CompiledAction {
  /** Whether its steps are given in TLC's order. */
  public final boolean ordered;

  private final List<Task> tasks;
  private volatile @Nullable Root root;

  private static final class Root {
    final Tree tree;
    final int generation;

    Root(Tree tree, int generation) {
      this.tree = tree;
      this.generation = generation;
    }
  }

  CompiledAction(List<Task> tasks, boolean ordered) {
    this.ordered = ordered;
    this.tasks = tasks;
  }

  /** Each of the actions on its own. They share their caches with this. */
  public List<CompiledAction> apart() {
    return Exprs.map(tasks, task -> new CompiledAction(List.of(task), ordered));
  }

  /** Finds the steps from the current state, for {@link Evaluation#effect}, and counts them. */
  public int findSteps(Evaluation evaluation) {
    evaluation.actions.effectCount = 0;
    visit(evaluation);
    if (ordered) {
      Arrays.sort(
          evaluation.actions.effects,
          0,
          evaluation.actions.effectCount,
          Effect.orderIn(evaluation.values));
    }
    evaluation.fetchWrites();
    return evaluation.actions.effectCount;
  }

  /** Leaves the steps that were found before as they are. */
  boolean hasStep(Evaluation evaluation) {
    int before = evaluation.actions.effectCount;
    try {
      visit(evaluation);
      return evaluation.actions.effectCount > before;
    } finally {
      evaluation.actions.effectCount = before;
    }
  }

  private void visit(Evaluation evaluation) {
    evaluation.actions.visit(treeIn(evaluation));
  }

  /** The first call for a tree records its start in the evaluation's state. */
  public Tree treeIn(Evaluation evaluation) {
    Root known = root;
    evaluation.prepare();
    if (known == null || known.generation != evaluation.caches.generation) {
      known = new Root(evaluation.actions.rootOf(tasks), evaluation.caches.generation);
      root = known;
    }
    return known.tree;
  }
}
