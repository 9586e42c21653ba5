package tla.ipa.core.internal.check;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import tla.ipa.core.internal.analysis.ActionModule;
import tla.ipa.core.internal.analysis.ImmutableActionModule;
import tla.ipa.core.internal.analysis.Tracking;
import tla.ipa.core.internal.language.action.Effects;
import tla.ipa.core.internal.language.action.Leaf;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.language.expr.Sets;
import tla.ipa.core.internal.obligation.Origin;
import tla.ipa.core.internal.obligation.RunOutcome;
import tla.ipa.core.internal.obligation.SearchPlan;

/** The modules and kept variables of a learned check, and how a spurious trace changes them. */
final class Refinement {
  /** After this many, keeping variables is not getting anywhere, and modules are merged. */
  private static final int MAX_KEEPS = 3;

  private final Tracking tracking;
  private final Set<String> keep;
  private final List<String> changes;

  Refinement(Tracking tracking, Set<String> keep, List<String> changes) {
    this.tracking = tracking;
    this.keep = keep;
    this.changes = changes;
  }

  Tracking tracking() {
    return tracking;
  }

  Set<String> keep() {
    return keep;
  }

  /** What was changed so far, and why, a sentence each. */
  List<String> changes() {
    return changes;
  }

  /**
   * The trace broke at a step whose module hides what prevents it. That is kept, unless the module
   * would then hide nothing; otherwise the module joins the one whose run found the trace.
   */
  Refinement after(RunOutcome spurious, SearchPlan plan) {
    List<ActionModule> modules = tracking.tagged();
    ActionModule finder = modules.get(spurious.run().orElseThrow());
    Optional<Origin> culprit =
        spurious.step().stream()
            .mapToObj(step -> plan.runs().get(spurious.stepRun().orElseThrow()).origins().get(step))
            .findFirst();
    String cause =
        culprit
            .map(
                origin -> "the spec could not follow a counterexample at " + origin.action().name())
            .orElse("a counterexample was not the spec's");
    if (culprit.isPresent() && changes.size() < MAX_KEEPS) {
      Set<String> hidden = tracking.hiddenIn(culprit.get().module().orElseThrow());
      Effects effects = culprit.get().action().effects();
      Optional<String> guard =
          effects.guards().keySet().stream()
              .filter(hidden::contains)
              .max(Comparator.comparing(variable -> effects.writes().containsKey(variable)));
      if (guard.isPresent() && !culprit.get().module().orElseThrow().equals(finder.name())) {
        Set<String> more = Sets.union(keep, Set.of(guard.get()));
        return changed(modules, more, "kept " + guard.get() + ", because " + cause);
      }
    }
    String partner =
        culprit
            .flatMap(Origin::module)
            .filter(name -> !name.equals(finder.name()))
            .orElseGet(() -> closestTo(finder));
    Set<String> merged =
        Sets.union(
            Exprs.map(finder.actions(), Leaf::name),
            modules.stream()
                .filter(module -> module.name().equals(partner))
                .flatMap(module -> module.actions().stream())
                .map(Leaf::name)
                .collect(Collectors.toList()));
    List<Leaf> leaves =
        tracking.program().actions().leaves().stream()
            .filter(leaf -> merged.contains(leaf.name()))
            .collect(Collectors.toList());
    List<ActionModule> fewer =
        modules.stream()
            .filter(module -> !module.name().equals(partner))
            .<ActionModule>map(
                module ->
                    module.name().equals(finder.name())
                        ? ImmutableActionModule.of(finder.name(), leaves, Map.of())
                        : module)
            .collect(Collectors.toList());
    return changed(
        fewer, keep, "merged module " + partner + " into " + finder.name() + ", because " + cause);
  }

  /** The module that writes most of what the given one depends on. */
  private String closestTo(ActionModule finder) {
    Set<String> tracked = tracking.trackedBy(finder.name());
    return tracking.modules().stream()
        .filter(module -> !module.name().equals(finder.name()))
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

  private Refinement changed(List<ActionModule> modules, Set<String> kept, String change) {
    return new Refinement(
        new Tracking(tracking.program(), modules, kept),
        kept,
        List.copyOf(Sets.union(changes, List.of(change))));
  }
}
