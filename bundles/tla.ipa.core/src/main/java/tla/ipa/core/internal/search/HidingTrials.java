package tla.ipa.core.internal.search;

import java.util.LinkedHashSet;
import java.util.Set;
import java.util.function.BooleanSupplier;
import tla.ipa.core.internal.analysis.Hiding;
import tla.ipa.core.internal.analysis.suggest.Sample;
import tla.ipa.core.internal.language.action.Program;
import tla.ipa.core.internal.language.expr.Sets;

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
  private Set<String> hidden = Set.of();
  private double wholeSize;
  private double size;

  HidingTrials(Program program, BooleanSupplier stop) {
    this.program = program;
    this.stop = stop;
    untried = new LinkedHashSet<>(Hiding.candidates(program));
  }

  /** Does one trial, and says whether there was one to do. */
  boolean advance() {
    if (wholeSize == 0 && !untried.isEmpty()) {
      wholeSize = Math.max(1, Sampler.sample(program, SAMPLE, stop).size());
      size = wholeSize;
      return true;
    }
    // A variable can go only after those that are computed from it.
    for (String variable : untried) {
      Hiding hiding = new Hiding(program, Sets.union(hidden, Set.of(variable)), Set.of());
      if (hiding.hidden().contains(variable)) {
        untried.remove(variable);
        Sample sample = Sampler.sample(hiding.program(), SAMPLE, stop);
        if (!sample.showsFailure() && sample.size() <= NOISE * size) {
          hidden = hiding.hidden();
          size = sample.size();
        }
        return true;
      }
    }
    return false;
  }

  /** None if hiding does not pay. */
  Set<String> hidden() {
    return size <= WORTHWHILE * wholeSize ? hidden : Set.of();
  }
}
