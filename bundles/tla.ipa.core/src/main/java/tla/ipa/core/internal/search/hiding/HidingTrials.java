package tla.ipa.core.internal.search.hiding;

import java.util.LinkedHashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.internal.analysis.Hiding;
import tla.ipa.core.internal.analysis.suggest.Sample;
import tla.ipa.core.internal.eval.Surroundings;
import tla.ipa.core.internal.language.action.Program;
import tla.ipa.core.internal.language.expr.Sets;
import tla.ipa.core.internal.obligation.WholeRun;
import tla.ipa.core.internal.search.scout.Sampler;

/**
 * Tries to hide one more variable at a time. It stays hidden if random walks then break no
 * property, and the spec seems no larger for it.
 */
final class HidingTrials {
  private static final int SAMPLE = 4_000;

  /** An estimate may be off by this factor. */
  private static final double NOISE = 1.15;

  private static final double WORTHWHILE = 0.5;

  private HidingTrials() {}

  /** None if hiding does not pay. */
  static Set<String> worthHiding(Program program, Surroundings surroundings) {
    Set<String> untried = new LinkedHashSet<>(Hiding.candidates(program));
    if (untried.isEmpty()) {
      return Set.of();
    }
    double wholeSize = Math.max(1, Sampler.ofSize(program, SAMPLE, surroundings).take().size());
    double size = wholeSize;
    Set<String> hidden = Set.of();
    for (Hiding trial = next(program, hidden, untried);
        trial != null;
        trial = next(program, hidden, untried)) {
      Sample sample = new Sampler(WholeRun.unsplit(trial.program()), SAMPLE, surroundings).take();
      if (!sample.showsFailure() && sample.size() <= NOISE * size) {
        hidden = trial.hidden();
        size = sample.size();
      }
    }
    return size <= WORTHWHILE * wholeSize ? hidden : Set.of();
  }

  /**
   * Removes a variable from the untried ones. It can go only after those that are computed from it.
   */
  private static @Nullable Hiding next(Program program, Set<String> hidden, Set<String> untried) {
    for (String variable : untried) {
      Hiding hiding = new Hiding(program, Sets.union(hidden, Set.of(variable)), Set.of());
      if (hiding.hidden().contains(variable)) {
        untried.remove(variable);
        return hiding;
      }
    }
    return null;
  }
}
