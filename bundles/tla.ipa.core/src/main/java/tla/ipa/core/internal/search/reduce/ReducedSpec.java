package tla.ipa.core.internal.search.reduce;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import tla.ipa.core.Run;
import tla.ipa.core.internal.analysis.ImmutableSplit;
import tla.ipa.core.internal.analysis.Split;
import tla.ipa.core.internal.analysis.Tracking;
import tla.ipa.core.internal.language.action.Program;
import tla.ipa.core.internal.obligation.ImmutableObligation;
import tla.ipa.core.internal.obligation.ModuleRun;
import tla.ipa.core.internal.obligation.Obligation;
import tla.ipa.core.internal.obligation.SearchPlan;
import tla.ipa.core.internal.obligation.WholeRun;
import tla.ipa.core.internal.search.Shared;
import tla.ipa.core.internal.search.space.LoneSpace;

/**
 * What a reduction rewrites: a program, its modules, and how a run that is alone holds its states.
 */
public final class ReducedSpec {
  public final Program program;
  private final Split split;
  private final BiFunction<Shared, Obligation, LoneSpace> spaces;

  private ReducedSpec(
      Program program, Split split, BiFunction<Shared, Obligation, LoneSpace> spaces) {
    this.program = program;
    this.split = split;
    this.spaces = spaces;
  }

  /** With nothing reduced. */
  public static ReducedSpec of(Program program) {
    return new ReducedSpec(program, Split.none(program), LoneSpace::new);
  }

  /** The other has the same actions. */
  public ReducedSpec withProgram(Program other) {
    return new ReducedSpec(other, split, spaces);
  }

  /** Takes the names of each module's actions, and the variables that all runs are to track. */
  public ReducedSpec withModules(Map<String, List<String>> modules, Set<String> keep) {
    return new ReducedSpec(
        program, ImmutableSplit.builder().modules(modules).keep(keep).build(), spaces);
  }

  public ReducedSpec withSpace(BiFunction<Shared, Obligation, LoneSpace> other) {
    return new ReducedSpec(program, split, other);
  }

  /** Whether it has one run. */
  public boolean isLone() {
    return split.modules().size() == 1;
  }

  public Tracking tracking() {
    return split.trackingOf(program);
  }

  /** Its runs. */
  public SearchPlan plan() {
    if (!isLone()) {
      return ModuleRun.together(tracking()).build();
    }
    String module = split.modules().keySet().iterator().next();
    return SearchPlan.of(
        ImmutableObligation.copyOf(WholeRun.reduced(tracking()))
            .withName(module.equals(Split.WHOLE) ? Run.REDUCED : module));
  }

  /** For the one run of its plan. */
  public LoneSpace newSpace(Shared shared, Obligation run) {
    return spaces.apply(shared, run);
  }
}
