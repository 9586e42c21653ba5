package tla.ipa.core.internal.search.audit;

import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.internal.eval.value.EvaluationException;
import tla.ipa.core.internal.obligation.ImmutableObligation;
import tla.ipa.core.internal.obligation.Obligation;
import tla.ipa.core.internal.search.step.Stepper;

/** Follows behaviours of the spec in a run that is meant to have them all. */
final class Follower {
  /** With more states than this for one of the spec, it leaves the behaviour. */
  private static final int MOST_CANDIDATES = 64;

  /** Some states of the run, by how they look. */
  static final class Reach {
    private final Map<IntBuffer, List<int[]>> byLook = new HashMap<>();
    private boolean complete = true;

    /** Empty if the run has no such state. Null if that is not known. */
    @Nullable List<int[]> like(int[] look) {
      List<int[]> found = byLook.getOrDefault(IntBuffer.wrap(look), List.of());
      return !complete || found.size() > MOST_CANDIDATES ? null : found;
    }
  }

  private final Stepper stepper;
  private final int actions;
  private final int[] tracked;
  private final UnaryOperator<int[]> look;

  /**
   * @param look gives what a state of the run has in common with the one that it follows
   */
  Follower(Obligation run, Function<Obligation, Stepper> steppers, UnaryOperator<int[]> look) {
    this.look = look;
    stepper = steppers.apply(ImmutableObligation.copyOf(run).withProperties().withConstraints());
    actions = run.steps().size();
    tracked = run.tracked().stream().mapToInt(run.variables()::indexOf).toArray();
  }

  Reach starts() {
    Reach reach = new Reach();
    reach.complete = Starts.forSome(stepper, state -> add(reach, state));
    return reach;
  }

  /** Where a step or a stutter leads from these states. With none, nothing is known. */
  Reach after(@Nullable List<int[]> states, int length) {
    Reach reach = new Reach();
    reach.complete = states != null;
    try {
      for (int[] state : states == null ? List.<int[]>of() : states) {
        add(reach, state);
        stepper.moveTo(state, length);
        for (int action = 0; action < actions; action++) {
          stepper.successors(action).forEach(next -> add(reach, next));
        }
      }
    } catch (EvaluationException e) {
      // The run may never reach this state, or never evaluate this part of it.
      reach.complete = false;
    }
    return reach;
  }

  private void add(Reach reach, int[] state) {
    List<int[]> alike =
        reach.byLook.computeIfAbsent(IntBuffer.wrap(look.apply(state)), any -> new ArrayList<>());
    if (alike.size() <= MOST_CANDIDATES && alike.stream().noneMatch(known -> same(known, state))) {
      alike.add(state);
    }
  }

  private boolean same(int[] first, int[] second) {
    return IntStream.of(tracked).allMatch(variable -> first[variable] == second[variable]);
  }
}
