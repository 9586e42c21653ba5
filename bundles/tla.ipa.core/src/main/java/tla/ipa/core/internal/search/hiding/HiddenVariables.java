package tla.ipa.core.internal.search.hiding;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import tla.ipa.core.internal.analysis.Hiding;
import tla.ipa.core.internal.analysis.ImmutableSplit;
import tla.ipa.core.internal.analysis.Split;
import tla.ipa.core.internal.eval.Surroundings;
import tla.ipa.core.internal.language.action.Leaf;
import tla.ipa.core.internal.language.action.Program;
import tla.ipa.core.internal.language.expr.Sets;
import tla.ipa.core.internal.obligation.Goal;
import tla.ipa.core.internal.obligation.Origin;
import tla.ipa.core.internal.obligation.ReductionChange;
import tla.ipa.core.internal.search.reduce.FalseAlarm;
import tla.ipa.core.internal.search.reduce.ReducedSpec;
import tla.ipa.core.internal.search.reduce.Reduction;
import tla.ipa.core.internal.search.reduce.Refinement;

/** Does without variables that only guards read, as {@link Hiding} weakens those guards. */
public final class HiddenVariables implements Reduction {
  public static final String NAME = "hidden variables";

  public static final Proposer PROPOSER =
      new Proposer() {
        @Override
        public String name() {
          return NAME;
        }

        @Override
        public List<Reduction> propose(ReducedSpec spec, Surroundings surroundings) {
          Set<String> hidden = HidingTrials.worthHiding(spec.program, surroundings);
          return hidden.isEmpty() ? List.of() : List.of(new HiddenVariables(hidden, Set.of()));
        }

        @Override
        public Reduction restore(List<List<String>> settings) {
          return new HiddenVariables(
              new LinkedHashSet<>(settings.get(0)), new LinkedHashSet<>(settings.get(1)));
        }
      };

  private final Set<String> hidden;

  /** The variables that the user wants tracked. */
  private final Set<String> keep;

  private HiddenVariables(Set<String> hidden, Set<String> keep) {
    this.hidden = hidden;
    this.keep = keep;
  }

  public static Reduction of(Split split) {
    return new HiddenVariables(split.hidden(), split.keep());
  }

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public List<String> subjects() {
    return List.copyOf(hidden);
  }

  @Override
  public List<List<String>> settings() {
    return List.of(subjects(), List.copyOf(keep));
  }

  @Override
  public ReducedSpec rewrite(ReducedSpec spec) {
    return hidden.isEmpty()
        ? spec
        : spec.withProgram(new Hiding(spec.program, hidden, keep).program());
  }

  /** A weakened step is not counted on to rule out a deadlock. */
  @Override
  public Set<Goal> preserves() {
    return Set.of(Goal.SAFETY, Goal.DEADLOCK);
  }

  @Override
  public Optional<Split> addTo(Split composition) {
    return Optional.of(ImmutableSplit.copyOf(composition).withHidden(hidden));
  }

  /**
   * If the trace broke at a weakened step, a variable that its guard reads comes back. Otherwise
   * all do, unless there are modules to blame.
   */
  @Override
  public Optional<Refinement> refine(FalseAlarm alarm) {
    Optional<Leaf> weakened = alarm.parting.culprit.map(Origin::action).filter(Leaf::weakened);
    if (hidden.isEmpty() || (weakened.isEmpty() && !alarm.reduced.isLone())) {
      return Optional.empty();
    }
    Set<String> left = weakened.map(leaf -> stillHidden(leaf, alarm)).orElse(Set.of());
    return Optional.of(
        new Refinement(
            new HiddenVariables(left, keep),
            ReductionChange.Kind.TRACKED,
            Sets.difference(hidden, left),
            alarm));
  }

  /** Brings back the variable that stops the step in most of the states where the replay stuck. */
  private Set<String> stillHidden(Leaf weakened, FalseAlarm alarm) {
    Program program = alarm.program;
    Leaf original =
        program.actions().leaves().stream()
            .filter(
                leaf ->
                    leaf.name().equals(weakened.name()) && leaf.slice().equals(weakened.slice()))
            .findFirst()
            .orElseThrow();
    Set<String> read = Sets.intersection(hidden, original.effects().guards().keySet());
    Set<String> best = new Hiding(program, Sets.difference(hidden, read), keep).hidden();
    int mostStopped = 0;
    for (String variable : read.size() > 1 ? read : Set.<String>of()) {
      Hiding hiding = new Hiding(program, Sets.difference(hidden, Set.of(variable)), keep);
      int stopped = alarm.parting.replay.statesStuckWith(hiding.weakened(original).body());
      if (stopped > mostStopped
          || (stopped == mostStopped && stopped > 0 && hiding.hidden().size() > best.size())) {
        mostStopped = stopped;
        best = hiding.hidden();
      }
    }
    return best.equals(hidden) ? Set.of() : best;
  }
}
