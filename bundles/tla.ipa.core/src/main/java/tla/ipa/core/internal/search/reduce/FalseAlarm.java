package tla.ipa.core.internal.search.reduce;

import java.util.List;
import tla.ipa.core.internal.language.action.Program;
import tla.ipa.core.internal.obligation.ReductionChange;
import tla.ipa.core.internal.search.replay.Replays;

/** A counterexample under some reductions, which the spec could not follow. */
public final class FalseAlarm {
  public final Replays.Parting parting;

  /** The spec before the reductions, and after them all. */
  public final Program program;

  public final ReducedSpec reduced;

  /** What earlier false alarms have changed. */
  public final List<ReductionChange> earlier;

  FalseAlarm(
      Replays.Parting parting,
      Program program,
      ReducedSpec reduced,
      List<ReductionChange> earlier) {
    this.parting = parting;
    this.program = program;
    this.reduced = reduced;
    this.earlier = earlier;
  }
}
