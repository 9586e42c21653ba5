package tla.ipa.core.internal.search.space;

import tla.ipa.core.internal.eval.value.EvaluationException;
import tla.ipa.core.internal.obligation.Obligation;
import tla.ipa.core.internal.search.Shared;

/** A space of an {@link Exploration}. */
final class GuidedSpace extends LoneSpace {
  private final Exploration.Guide guide;

  /** The states below this number have been expanded before. */
  private long known;

  GuidedSpace(Shared shared, Obligation obligation, Exploration.Guide guide) {
    super(shared, obligation);
    this.guide = guide;
  }

  @Override
  void rewind() {
    known = Math.max(known, counts().states() - counts().queued());
    super.rewind();
  }

  @Override
  protected boolean keepsLevelsApart() {
    return false;
  }

  @Override
  protected Explorer newExplorer() {
    return new LoneExplorer(this) {
      @Override
      protected boolean enter(int[] record, long number) {
        return guide.prepare(before, number < known);
      }

      @Override
      boolean expandsInBatches() {
        return false;
      }

      @Override
      protected void taken(int step) {
        guide.taken(step, before, after);
      }

      @Override
      protected void stepsFailed(long number) {
        for (int step = 0; step < run.obligation.steps().size(); step++) {
          try {
            System.arraycopy(before, 0, after, 0, run.size);
            takeSteps(run.findSteps(evaluation, step), number);
          } catch (EvaluationException e) {
            guide.failed(step);
          }
        }
      }
    };
  }
}
