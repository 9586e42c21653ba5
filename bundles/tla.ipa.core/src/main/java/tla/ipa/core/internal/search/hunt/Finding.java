package tla.ipa.core.internal.search.hunt;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import tla.ipa.core.internal.eval.value.ValueTrees;
import tla.ipa.core.internal.eval.value.Values;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.obligation.Obligation;
import tla.ipa.core.internal.obligation.RunOutcome;
import tla.ipa.core.internal.search.Shared;
import tla.ipa.core.internal.search.step.Behaviour;

/** A failure that a hunter has met, and the way to it. */
final class Finding {
  private final HuntSpace space;
  private final Waypoint end;
  private final Function<Behaviour, RunOutcome> ending;

  Finding(HuntSpace space, Waypoint end, Function<Behaviour, RunOutcome> ending) {
    this.space = space;
    this.end = end;
    this.ending = ending;
  }

  /** Takes the way again, with no cache, on the search's own values. No hunter may be at work. */
  Optional<RunOutcome> confirm(Shared shared, Obligation run) {
    List<int[]> way = space.statesTo(end);
    if (way.size() < end.length) {
      return Optional.empty();
    }
    List<Integer> actions = new ArrayList<>();
    for (Waypoint waypoint : end.way()) {
      for (long step : waypoint.steps) {
        actions.add(actions.isEmpty() ? -1 : Waypoint.actionOf(step));
      }
    }
    List<int[]> copies =
        shared.values.symmetry.unwatched(() -> Exprs.map(way, state -> copy(state, shared.values)));
    return Optional.of(new Behaviour(shared, run).follow(copies, actions, ending))
        .filter(outcome -> outcome.kind() != RunOutcome.Kind.UNSUPPORTED);
  }

  private int[] copy(int[] state, Values into) {
    return IntStream.of(state)
        .map(value -> ValueTrees.idOf(into, ValueTrees.treeOf(space.values, value)))
        .toArray();
  }
}
