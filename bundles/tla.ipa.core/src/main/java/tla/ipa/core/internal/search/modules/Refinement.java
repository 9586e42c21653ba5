package tla.ipa.core.internal.search.modules;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import tla.ipa.core.internal.analysis.Hiding;
import tla.ipa.core.internal.analysis.ImmutableSplit;
import tla.ipa.core.internal.analysis.Split;
import tla.ipa.core.internal.analysis.Tracking;
import tla.ipa.core.internal.language.action.Effects;
import tla.ipa.core.internal.language.action.Leaf;
import tla.ipa.core.internal.language.action.Program;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.language.expr.Sets;
import tla.ipa.core.internal.obligation.Obligation;
import tla.ipa.core.internal.obligation.Origin;
import tla.ipa.core.internal.search.replay.Replay;
import tla.ipa.core.internal.search.replay.Replays;
import tla.ipa.core.internal.search.step.TransitionSystem;

/** A split, and how a spurious counterexample changes it. */
final class Refinement {
  /** After this many, keeping variables is not getting anywhere, and modules are merged. */
  private static final int MAX_KEEPS = 3;

  private static final int WIDEST_GAP = 16;

  private static final String KEPT = "kept ";

  private final ImmutableSplit split;
  private final List<String> changes;

  Refinement(Split split, List<String> changes) {
    this.split = ImmutableSplit.copyOf(split);
    this.changes = List.copyOf(changes);
  }

  static Refinement of(Split split) {
    return new Refinement(split, List.of());
  }

  Split split() {
    return split;
  }

  /** What was changed so far, and why, a sentence each. */
  List<String> changes() {
    return changes;
  }

  /**
   * The trace broke at a step that something out of sight prevents. A variable that is hidden
   * outright comes back. One that the step's module hides is kept. Failing that, the module joins
   * the one whose run found the trace. A run with counters tells wider gaps apart.
   */
  Refinement after(Replays.Parting parting, Program program, TransitionSystem spec) {
    if (!split.counters().isEmpty()) {
      return of(split.gap() < WIDEST_GAP ? split.withGap(2 * split.gap()) : Split.none(program));
    }
    Optional<Origin> culprit = parting.culprit;
    String cause =
        culprit
            .map(
                origin -> "the spec could not follow a counterexample at " + origin.action().name())
            .orElse("a counterexample was not the spec's");
    Set<String> hidden = split.modules().size() == 1 ? Set.of() : split.hidden();
    if (culprit.filter(origin -> origin.action().weakened()).isPresent()) {
      hidden = stillHidden(culprit.get().action(), parting.replay, program, spec);
    }
    if (!hidden.equals(split.hidden())) {
      return changed(
          split.withHidden(hidden),
          "tracked " + String.join(", ", Sets.difference(split.hidden(), hidden)),
          cause);
    }
    Tracking tracking = split.trackingOf(program);
    Optional<String> other =
        culprit.flatMap(Origin::module).filter(name -> !name.equals(parting.finder));
    if (other.isPresent()
        && changes.stream().filter(change -> change.startsWith(KEPT)).count() < MAX_KEEPS) {
      Effects effects = culprit.orElseThrow().action().effects();
      Optional<String> guard =
          Sets.intersection(effects.guards().keySet(), tracking.hiddenIn(other.get())).stream()
              .max(Comparator.comparing(variable -> effects.writes().containsKey(variable)));
      if (guard.isPresent()) {
        return changed(
            split.withKeep(Sets.union(split.keep(), Set.of(guard.get()))),
            KEPT + guard.get(),
            cause);
      }
    }
    String partner = other.orElseGet(() -> closestTo(parting.finder, tracking));
    Map<String, List<String>> fewer = new LinkedHashMap<>(split.modules());
    Set<String> merged =
        Sets.union(
            Objects.requireNonNull(fewer.remove(partner)),
            fewer.getOrDefault(parting.finder, List.of()));
    fewer.put(
        parting.finder,
        List.copyOf(Sets.intersection(Exprs.map(program.actions().leaves(), Leaf::name), merged)));
    return changed(
        split.withModules(fewer), "merged module " + partner + " into " + parting.finder, cause);
  }

  /** Brings back the variable that stops the step in most of the states where the replay stuck. */
  private Set<String> stillHidden(
      Leaf weakened, Replay replay, Program program, TransitionSystem spec) {
    Leaf original =
        program.actions().leaves().stream()
            .filter(
                leaf ->
                    leaf.name().equals(weakened.name()) && leaf.slice().equals(weakened.slice()))
            .findFirst()
            .orElseThrow();
    Set<String> read = Sets.intersection(split.hidden(), original.effects().guards().keySet());
    Set<String> best =
        new Hiding(program, Sets.difference(split.hidden(), read), split.keep()).hidden();
    int mostStopped = 0;
    for (String variable : read.size() > 1 ? read : Set.<String>of()) {
      Hiding hiding =
          new Hiding(program, Sets.difference(split.hidden(), Set.of(variable)), split.keep());
      Set<String> ignored = Sets.difference(spec.obligation.variables(), spec.obligation.tracked());
      int stopped =
          replay.statesStuckWith(
              spec.evaluator.actions(
                  List.of(hiding.weakened(original).body()), ignored, Obligation.Form.NORMAL));
      if (stopped > mostStopped
          || (stopped == mostStopped && stopped > 0 && hiding.hidden().size() > best.size())) {
        mostStopped = stopped;
        best = hiding.hidden();
      }
    }
    return best.equals(split.hidden()) ? Set.of() : best;
  }

  /** The module that writes most of what the given one depends on. */
  private static String closestTo(String finder, Tracking tracking) {
    Set<String> tracked = tracking.trackedBy(finder);
    return tracking.modules().stream()
        .filter(module -> !module.name().equals(finder))
        .max(
            Comparator.comparingLong(
                module ->
                    module.actions().stream()
                        .flatMap(leaf -> leaf.effects().writes().keySet().stream())
                        .filter(tracked::contains)
                        .count()))
        .orElseThrow()
        .name();
  }

  private Refinement changed(Split other, String change, String cause) {
    return new Refinement(
        other, List.copyOf(Sets.union(changes, List.of(change + ", because " + cause))));
  }
}
