package tla.ipa.core.internal.search.symmetry;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.internal.analysis.Reordering;
import tla.ipa.core.internal.eval.CompiledAction;
import tla.ipa.core.internal.eval.Evaluator;
import tla.ipa.core.internal.eval.compile.InitChoices;
import tla.ipa.core.internal.eval.value.Values;
import tla.ipa.core.internal.language.expr.Expr;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.language.expr.Op;
import tla.ipa.core.internal.language.expr.Sets;
import tla.ipa.core.internal.language.spec.Condition;
import tla.ipa.core.internal.obligation.ImmutableObligation;
import tla.ipa.core.internal.obligation.Obligation;
import tla.ipa.core.internal.search.Shared;
import tla.ipa.core.internal.search.space.Explorer;
import tla.ipa.core.internal.search.space.LoneExplorer;
import tla.ipa.core.internal.search.space.LoneSpace;

/**
 * The space of a run whose declared SYMMETRY may be broken. One state still stands for all its
 * images, but what is known to depend on the order of the values is evaluated in every order. So it
 * has every state of the spec, and perhaps more. Whatever else depends on the order ends its work
 * with a {@link SymmetryWatch.BrokenException}.
 */
public final class ReorderedSpace extends LoneSpace {
  private final Obligation original;
  private final Permutations group;
  private final Representatives images;

  /** For each permutation, the steps that depend on the order. Only a deadlock needs them apart. */
  private final List<CompiledAction> ordered = new ArrayList<>();

  private final boolean overreaches;

  ReorderedSpace(Shared shared, Obligation original, Reordering reordering) {
    super(shared, rewritten(original, reordering));
    this.original = original;
    group = Objects.requireNonNull(symmetry.permutations);
    images = new Representatives(shared.values, group, 14);
    overreaches = rewritable(original).stream().anyMatch(reordering::dependsOnOrder);
    for (int i = 0; overreaches && shared.plan.seeksDeadlock() && i < group.order(); i++) {
      int permutation = i;
      ordered.add(
          run.evaluator.actions(
              Exprs.map(original.steps(), step -> reordering.inOrder(step, permutation)),
              Sets.difference(original.variables(), original.tracked()),
              original.form()));
    }
  }

  static List<Expr> rewritable(Obligation run) {
    List<Expr> all = new ArrayList<>(run.steps());
    all.addAll(Exprs.map(run.properties(), Condition::formula));
    all.addAll(Exprs.map(run.constraints(), Condition::formula));
    return all;
  }

  /**
   * Each action comes twice: as far as it keeps the symmetry, and after all those, the rest of it.
   */
  private static Obligation rewritten(Obligation run, Reordering reordering) {
    ImmutableObligation.Builder result =
        ImmutableObligation.builder()
            .from(run)
            .steps(Exprs.map(run.steps(), reordering::inAnyOrder))
            .properties(
                Exprs.map(run.properties(), test -> test.with(e -> reordering.test(e, Op.AND))))
            .constraints(
                Exprs.map(run.constraints(), test -> test.with(e -> reordering.test(e, Op.OR))));
    int count = run.steps().size();
    if (run.steps().stream().anyMatch(reordering::dependsOnOrder)) {
      result
          .addAllSteps(Exprs.map(run.steps(), reordering::inSomeOrder))
          .addAllOrigins(run.origins());
      IntStream.range(count, 2 * count).forEach(result::addInexact);
    }
    return result.build();
  }

  /** Whether it may have states, or failures, that the spec does not. */
  public boolean overreaches() {
    return overreaches;
  }

  /** All work on it is done in this way. */
  public void watched(Runnable work) {
    shared.values.symmetry.watchingOnly(group.atoms(), work);
  }

  @Override
  public synchronized int permuted(int permutation, int value) {
    Values values = shared.values;
    return values.tuple(
        IntStream.of(values.sets.elements(value))
            .boxed()
            .sorted(
                (a, b) ->
                    values.order.compare(
                        images.image(permutation, a), images.image(permutation, b)))
            .mapToInt(Integer::intValue)
            .toArray());
  }

  @Override
  protected Explorer newExplorer() {
    return new LoneExplorer(this) {
      /**
       * These are real states, so their choice may depend on the order. It has an evaluator of its
       * own, or the steps would find its constants worked out and unwatched.
       */
      @Override
      protected void forEachInitialState(
          Consumer<int[]> taker, InitChoices.@Nullable Sharing sharing, boolean first) {
        Evaluator own =
            Evaluator.caching(
                values,
                original.background().constants(),
                original.variables(),
                ReorderedSpace.this,
                shared.cacheBytes());
        List<int[]> states = new ArrayList<>();
        values.symmetry.unwatched(
            () -> {
              own.initialStates(original.init(), original.form())
                  .forEach(own.newEvaluation(12), states::add);
              return states;
            });
        states.forEach(taker);
      }

      @Override
      protected void expanded(long number, boolean idle) {
        super.expanded(number, idle && (ordered.isEmpty() || hasIdleImage()));
      }

      private boolean hasIdleImage() {
        evaluation.setCurrent(before);
        return ordered.stream().anyMatch(steps -> steps.findSteps(evaluation) == 0);
      }
    };
  }
}
