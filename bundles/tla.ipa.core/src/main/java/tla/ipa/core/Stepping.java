package tla.ipa.core;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.internal.analysis.project.Project;
import tla.ipa.core.internal.analysis.project.Sources;
import tla.ipa.core.internal.assist.stepping.HandSteps;
import tla.ipa.core.internal.eval.HaltException;
import tla.ipa.core.internal.eval.store.OutOfRoomException;
import tla.ipa.core.internal.language.spec.Spec;
import tla.ipa.core.internal.report.trace.StepSummaries;
import tla.ipa.core.internal.search.Failures;

/**
 * Takes the steps of a spec by hand. It holds no position: each call is given the behaviour so far,
 * which is empty before the initial state is chosen. Calls block, and may throw {@link
 * InputException}.
 */
public final class Stepping {
  private final Path file;
  private final Options options;
  private @Nullable HandSteps steps;
  private volatile BooleanSupplier cancelled = () -> false;

  /** The first call reads the spec. */
  public Stepping(Path file, Options options) {
    this.file = file;
    this.options = options;
  }

  public NextSteps next(List<Step> trace, BooleanSupplier stop) {
    return call(stop, known -> StepSummaries.addTo(known.next(trace), trace));
  }

  /** The guards that disable an action, for each value of its first parameter if it has few. */
  public List<Reason> guards(List<Step> trace, String action, BooleanSupplier stop) {
    return call(stop, known -> known.guards(trace, action));
  }

  /** The behaviour after the move. It shows the variables, and no ALIAS. */
  public List<Step> take(List<Step> trace, NextSteps.Move move, BooleanSupplier stop) {
    return call(stop, known -> known.take(trace, move.step()));
  }

  private synchronized <T> T call(BooleanSupplier stop, Function<HandSteps, T> work) {
    cancelled = stop;
    return Ipa.call(
        () -> {
          // It may have waited behind other calls.
          if (stop.getAsBoolean()) {
            throw new CancellationException("The step was not worked out.");
          }
          try {
            return work.apply(steps());
          } catch (HaltException | OutOfRoomException | StackOverflowError e) {
            // The tables may be full, so the next call starts anew.
            steps = null;
            throw new InputException(
                null, "The steps cannot be worked out: " + Failures.ofAbort(e).message());
          }
        });
  }

  private HandSteps steps() {
    if (steps == null) {
      Spec spec = Project.read(Sources.of(file, options.settings()), Map.of());
      steps = new HandSteps(spec, () -> cancelled.getAsBoolean());
    }
    return steps;
  }
}
