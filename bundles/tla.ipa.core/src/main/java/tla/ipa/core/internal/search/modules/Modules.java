package tla.ipa.core.internal.search.modules;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tla.ipa.core.internal.analysis.ImmutableSplit;
import tla.ipa.core.internal.analysis.Split;
import tla.ipa.core.internal.analysis.Tracking;
import tla.ipa.core.internal.analysis.suggest.Sample;
import tla.ipa.core.internal.analysis.suggest.Suggestion;
import tla.ipa.core.internal.eval.Surroundings;
import tla.ipa.core.internal.language.action.Effects;
import tla.ipa.core.internal.language.action.Leaf;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.language.expr.Sets;
import tla.ipa.core.internal.obligation.Goal;
import tla.ipa.core.internal.obligation.Origin;
import tla.ipa.core.internal.obligation.ReductionChange;
import tla.ipa.core.internal.search.reduce.FalseAlarm;
import tla.ipa.core.internal.search.reduce.ReducedSpec;
import tla.ipa.core.internal.search.reduce.Reduction;
import tla.ipa.core.internal.search.reduce.Refinement;
import tla.ipa.core.internal.search.scout.Sampler;

/** Splits the actions into modules. Each has a run of its own, with the others as learned edges. */
public final class Modules implements Reduction {
  public static final String NAME = "modules";

  public static final Proposer PROPOSER =
      new Proposer() {
        @Override
        public String name() {
          return NAME;
        }

        @Override
        public List<Reduction> propose(ReducedSpec spec, Surroundings surroundings) {
          Sample sample = Sampler.ofSize(spec.program, surroundings).take();
          return new Suggestion(spec.program, sample, surroundings::spend)
              .splits().stream()
                  .limit(SPLITS_PROPOSED)
                  .map(Modules::of)
                  .collect(Collectors.toList());
        }

        @Override
        public Reduction restore(List<List<String>> settings) {
          Map<String, List<String>> modules = new LinkedHashMap<>();
          settings.stream()
              .skip(1)
              .forEach(row -> modules.put(row.get(0), row.subList(1, row.size())));
          return new Modules(modules, new LinkedHashSet<>(settings.get(0)));
        }
      };

  private static final int SPLITS_PROPOSED = 2;

  /** After this many, keeping variables is not getting anywhere, and modules are merged. */
  private static final int MAX_KEEPS = 3;

  private final Map<String, List<String>> modules;
  private final Set<String> keep;

  private Modules(Map<String, List<String>> modules, Set<String> keep) {
    this.modules = modules;
    this.keep = keep;
  }

  public static Reduction of(Split split) {
    return new Modules(split.modules(), split.keep());
  }

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public List<String> subjects() {
    return modules.size() == 1 ? List.of() : List.copyOf(modules.keySet());
  }

  /** The kept variables, and then each module's name with its actions. */
  @Override
  public List<List<String>> settings() {
    List<List<String>> rows = new ArrayList<>(List.of(List.copyOf(keep)));
    modules.forEach(
        (name, actions) ->
            rows.add(
                Stream.concat(Stream.of(name), actions.stream()).collect(Collectors.toList())));
    return rows;
  }

  @Override
  public ReducedSpec rewrite(ReducedSpec spec) {
    return spec.withModules(modules, keep);
  }

  @Override
  public Set<Goal> preserves() {
    return Set.of(Goal.SAFETY, Goal.DEADLOCK);
  }

  @Override
  public Optional<Split> addTo(Split composition) {
    return Optional.of(ImmutableSplit.copyOf(composition).withModules(modules).withKeep(keep));
  }

  /**
   * The trace broke at a step that something out of sight prevents. A variable that the step's
   * module hides is kept. Failing that, the module joins the one whose run found the trace.
   */
  @Override
  public Optional<Refinement> refine(FalseAlarm alarm) {
    if (modules.size() == 1) {
      return Optional.empty();
    }
    Tracking tracking = alarm.reduced.tracking();
    String finder = alarm.parting.finder;
    Optional<String> other =
        alarm.parting.culprit.flatMap(Origin::module).filter(name -> !name.equals(finder));
    return other
        .flatMap(module -> keepingAGuard(tracking.hiddenIn(module), alarm))
        .or(
            () ->
                Optional.of(
                    merging(other.orElseGet(() -> closestTo(finder, tracking)), finder, alarm)));
  }

  private Optional<Refinement> keepingAGuard(Set<String> internal, FalseAlarm alarm) {
    if (alarm.earlier.stream().filter(change -> change.kind() == ReductionChange.Kind.KEPT).count()
        >= MAX_KEEPS) {
      return Optional.empty();
    }
    Effects effects = alarm.parting.culprit.orElseThrow().action().effects();
    return Sets.intersection(effects.guards().keySet(), internal).stream()
        .max(Comparator.comparing(variable -> effects.writes().containsKey(variable)))
        .map(List::of)
        .map(
            guard ->
                new Refinement(
                    new Modules(modules, Sets.union(keep, guard)),
                    ReductionChange.Kind.KEPT,
                    guard,
                    alarm));
  }

  private Refinement merging(String partner, String finder, FalseAlarm alarm) {
    Map<String, List<String>> fewer = new LinkedHashMap<>(modules);
    Set<String> merged =
        Sets.union(
            Objects.requireNonNull(fewer.remove(partner)), fewer.getOrDefault(finder, List.of()));
    fewer.put(
        finder,
        List.copyOf(
            Sets.intersection(Exprs.map(alarm.program.actions().leaves(), Leaf::name), merged)));
    return new Refinement(
        new Modules(fewer, keep), ReductionChange.Kind.MERGED, List.of(partner, finder), alarm);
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
}
