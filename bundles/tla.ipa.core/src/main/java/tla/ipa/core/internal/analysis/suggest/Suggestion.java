package tla.ipa.core.internal.analysis.suggest;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tla.ipa.core.internal.analysis.ActionModule;
import tla.ipa.core.internal.analysis.Copies;
import tla.ipa.core.internal.analysis.ImmutableActionModule;
import tla.ipa.core.internal.analysis.Interaction;
import tla.ipa.core.internal.analysis.Tracking;
import tla.ipa.core.internal.language.action.Effects;
import tla.ipa.core.internal.language.action.Leaf;
import tla.ipa.core.internal.language.action.Program;
import tla.ipa.core.internal.language.expr.Op;
import tla.ipa.core.internal.language.expr.Sets;
import tla.ipa.core.internal.language.expr.Substitution;

/**
 * Looks for the partition that hides the most state. Actions that depend on the same variable
 * belong together, so it sets aside the variables that most actions depend on, one by one, and
 * keeps the grouping whose runs promise to be smallest.
 */
public final class Suggestion {
  /** A split must promise at most this part of the direct check's cost. */
  private static final double WORTHWHILE = 0.5;

  private static final int MAX_CUTS = 24;
  private static final int MAX_MODULES = 8;

  private final Program program;
  private final List<Leaf> leaves;
  private final Map<Leaf, Set<String>> links = new IdentityHashMap<>();
  private final Map<String, Double> weights = new HashMap<>();

  private Suggestion(Program program) {
    this.program = program;
    this.leaves = program.actions().leaves();
    Set<String> read = new Interaction(modules(List.of(leaves))).dependencyVariables("0");
    for (Leaf leaf : leaves) {
      Set<String> linked = new TreeSet<>(leaf.effects().guards().keySet());
      for (String written : Sets.intersection(leaf.effects().writes().keySet(), read)) {
        linked.addAll(Sets.difference(leaf.effects().sourcesOf(written).keySet(), Set.of(written)));
      }
      links.put(leaf, linked);
    }
    Effects init = Effects.of(program.init());
    program.variableNames().forEach(variable -> weights.put(variable, weigh(variable, init)));
  }

  /** One module means that no split helps. */
  public static Tracking of(Program program) {
    return new Tracking(
        program, ModuleNames.name(Copies.gather(new Suggestion(program).best())), Set.of());
  }

  /**
   * A guess at the bits that the variable adds to a state, given that the others say much of it.
   */
  private double weigh(String variable, Effects init) {
    if (leaves.stream().noneMatch(leaf -> leaf.effects().writes().containsKey(variable))) {
      return 0;
    }
    boolean collection =
        init.assignmentsTo(variable).stream()
            .map(start -> Substitution.head(start.last()))
            .anyMatch(
                start ->
                    start.is(Op.SET)
                        || start.is(Op.FUNCTION)
                        || start.is(Op.TUPLE)
                        || start.is(Op.RECORD));
    return collection ? 1 : 0.5;
  }

  private List<List<Leaf>> best() {
    List<List<Leaf>> best = List.of(leaves);
    double bestCost = WORTHWHILE * cost(best);
    List<String> hubs = new ArrayList<>(program.variableNames());
    hubs.sort(
        Comparator.comparingLong(
            variable ->
                -links.values().stream().filter(linked -> linked.contains(variable)).count()));
    Set<Integer> sizes = new HashSet<>(Set.of(1));
    for (int cut = 0; cut <= Math.min(MAX_CUTS, hubs.size()); cut++) {
      List<List<Leaf>> groups = groups(Set.copyOf(hubs.subList(0, cut)));
      if (groups.size() <= 4 * MAX_MODULES && sizes.add(groups.size())) {
        groups = merged(groups);
        double cost = cost(groups);
        if (cost < bestCost) {
          best = groups;
          bestCost = cost;
        }
      }
    }
    return best;
  }

  /** Actions that depend on nothing but the shared variables join the group that they write to. */
  private List<List<Leaf>> groups(Set<String> shared) {
    Map<Set<String>, List<Leaf>> groups = new LinkedHashMap<>();
    List<Leaf> loose = new ArrayList<>();
    for (Leaf leaf : leaves) {
      Set<String> own = Sets.difference(links.getOrDefault(leaf, Set.of()), shared);
      List<Leaf> members = new ArrayList<>(List.of(leaf));
      for (Set<String> variables : List.copyOf(groups.keySet())) {
        if (!Collections.disjoint(variables, own)) {
          members.addAll(Objects.requireNonNull(groups.remove(variables)));
          own.addAll(variables);
        }
      }
      if (own.isEmpty()) {
        loose.add(leaf);
      } else {
        groups.put(own, members);
      }
    }
    for (Leaf leaf : loose) {
      Set<String> written = leaf.effects().writes().keySet();
      groups.entrySet().stream()
          .max(
              Comparator.comparingInt(
                  group ->
                      100 * Sets.intersection(written, group.getKey()).size()
                          + (int)
                              written.stream()
                                  .filter(
                                      v ->
                                          group.getValue().stream()
                                              .anyMatch(
                                                  member ->
                                                      member.effects().writes().containsKey(v)))
                                  .count()))
          .ifPresent(group -> group.getValue().add(leaf));
    }
    return groups.isEmpty() ? List.of(leaves) : List.copyOf(groups.values());
  }

  /** Merges the smallest group into another while that costs nothing, or there are too many. */
  private List<List<Leaf>> merged(List<List<Leaf>> start) {
    List<List<Leaf>> groups = new ArrayList<>(start);
    groups.sort(Comparator.comparingInt(List::size));
    for (int small = 0; small < groups.size() && groups.size() > 2; ) {
      List<List<Leaf>> best = groups;
      double bestCost = groups.size() > MAX_MODULES ? Double.MAX_VALUE : cost(groups);
      for (int other = groups.size() - 1;
          other > small && other >= groups.size() - MAX_MODULES;
          other--) {
        List<List<Leaf>> candidate = new ArrayList<>(groups);
        candidate.set(
            other,
            Stream.concat(groups.get(other).stream(), groups.get(small).stream())
                .collect(Collectors.toList()));
        candidate.remove(small);
        double cost = cost(candidate);
        if (cost <= bestCost) {
          best = candidate;
          bestCost = cost;
        }
      }
      small += best.size() == groups.size() ? 1 : 0;
      groups = best;
    }
    Map<Leaf, Integer> order = new IdentityHashMap<>();
    leaves.forEach(leaf -> order.put(leaf, order.size()));
    Comparator<Leaf> asInSpec = Comparator.comparingInt(leaf -> order.getOrDefault(leaf, 0));
    return groups.stream()
        .map(group -> group.stream().sorted(asInSpec).collect(Collectors.toList()))
        .sorted(Comparator.comparing(group -> group.get(0), asInSpec))
        .collect(Collectors.toList());
  }

  private double cost(List<List<Leaf>> groups) {
    Tracking tracking = new Tracking(program, modules(Copies.gather(groups)), Set.of());
    return tracking.modules().stream()
        .mapToDouble(
            module ->
                Math.pow(
                    2,
                    tracking.trackedBy(module.name()).stream()
                        .mapToDouble(v -> weights.getOrDefault(v, 0.0))
                        .sum()))
        .sum();
  }

  private static List<ActionModule> modules(List<List<Leaf>> groups) {
    return IntStream.range(0, groups.size())
        .<ActionModule>mapToObj(
            i -> ImmutableActionModule.of(Integer.toString(i), groups.get(i), Map.of()))
        .collect(Collectors.toList());
  }
}
