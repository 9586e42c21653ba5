package tla.ipa.core.internal.search.space;

import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.internal.eval.Evaluation;
import tla.ipa.core.internal.language.action.Effects;
import tla.ipa.core.internal.language.expr.UnsupportedSpecException;
import tla.ipa.core.internal.obligation.Obligation;
import tla.ipa.core.internal.search.Shared;
import tla.ipa.core.internal.search.key.StateKey;
import tla.ipa.core.internal.search.key.StateView;
import tla.ipa.core.internal.search.step.Counterexample;

/**
 * The space of a run that is searched on its own. A record holds every variable as the step left
 * it, and a state is known by its {@link StateKey}.
 */
public class LoneSpace extends Space {
  public final StateView view;

  private @Nullable Function<Evaluation, StepListener> listeners;

  public LoneSpace(Shared shared, Obligation obligation) {
    super(shared, obligation, obligation.variables().size(), StateKey.SEGMENTS, false);
    view = new StateView(run);
  }

  /** For the thread that has the evaluation. */
  public final StateKey newKey(Evaluation evaluation) {
    return symmetry.newKey(view, evaluation);
  }

  /** Has each thread tell its steps to a listener of its own. It must come before any state. */
  public final void listenWith(Function<Evaluation, StepListener> newListener) {
    if (!storesStatesAsTheyCome() || (!symmetry.isNone() && !run.obligation.liveness().isEmpty())) {
      throw new UnsupportedSpecException(null, "the graph of a run whose states stand for others");
    }
    Function<Evaluation, StepListener> earlier = listeners;
    listeners =
        earlier == null
            ? newListener
            : evaluation -> earlier.apply(evaluation).andThen(newListener.apply(evaluation));
  }

  final @Nullable StepListener newListener(Evaluation evaluation) {
    return listeners == null ? null : listeners.apply(evaluation);
  }

  /** For work that evaluates a step once more. A run that has effects has but one thread. */
  final void withoutEffects(Runnable work) {
    Effects before = effects;
    effects = shared.workers.count() == 1 ? Effects.RECALLED : before;
    work.run();
    effects = before;
  }

  protected boolean storesStatesAsTheyCome() {
    return true;
  }

  /** The state that has come furthest, if the space follows a log. */
  public Optional<Counterexample> furthestInLog() {
    return Optional.empty();
  }

  /** Whether it follows a log, and some state has come to the last entry. */
  public boolean hasReachedEndOfLog() {
    return false;
  }

  @Override
  protected boolean keepsLevelsApart() {
    return true;
  }

  @Override
  protected Explorer newExplorer() {
    return new LoneExplorer(this);
  }
}
