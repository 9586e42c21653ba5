package tla.ipa.core.internal.search.scout;

import java.util.LinkedHashSet;
import java.util.Set;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.internal.analysis.Hiding;
import tla.ipa.core.internal.analysis.suggest.Sample;
import tla.ipa.core.internal.language.action.Program;
import tla.ipa.core.internal.language.expr.Sets;
import tla.ipa.core.internal.obligation.WholeRun;

/**
 * Tries to hide one more variable at a time. It stays hidden if random walks then break no
 * property, and the spec seems no larger for it.
 */
final class HidingTrials {
  private static final int SAMPLE = 4_000;

  /** An estimate may be off by this factor. */
  private static final double NOISE = 1.15;

  private static final double WORTHWHILE = 0.5;

  private final Program program;
  private final BooleanSupplier stop;
  private final Set<String> untried;
  private @Nullable Sampler trial;
  private Set<String> onTrial = Set.of();
  private Set<String> hidden = Set.of();
  private double wholeSize;
  private double size;

  HidingTrials(Program program, BooleanSupplier stop) {
    this.program = program;
    this.stop = stop;
    untried = new LinkedHashSet<>(Hiding.candidates(program));
    trial = untried.isEmpty() ? null : Sampler.of(program, SAMPLE, stop);
  }

  /** Does one round, and says whether the trials have ended. */
  boolean advance(long deadline) {
    if (trial != null && trial.advance(deadline)) {
      judge(trial.sample());
      trial = nextTrial();
    }
    return trial == null;
  }

  private void judge(Sample sample) {
    if (onTrial.isEmpty()) {
      wholeSize = Math.max(1, sample.size());
      size = wholeSize;
    } else if (!sample.showsFailure() && sample.size() <= NOISE * size) {
      hidden = onTrial;
      size = sample.size();
    }
  }

  private @Nullable Sampler nextTrial() {
    // A variable can go only after those that are computed from it.
    for (String variable : untried) {
      Hiding hiding = new Hiding(program, Sets.union(hidden, Set.of(variable)), Set.of());
      if (hiding.hidden().contains(variable)) {
        untried.remove(variable);
        onTrial = hiding.hidden();
        return new Sampler(WholeRun.unsplit(hiding.program()), SAMPLE, stop);
      }
    }
    return null;
  }

  /** None if hiding does not pay. */
  Set<String> hidden() {
    return size <= WORTHWHILE * wholeSize ? hidden : Set.of();
  }
}
