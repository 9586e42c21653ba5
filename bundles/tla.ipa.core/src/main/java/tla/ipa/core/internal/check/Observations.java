package tla.ipa.core.internal.check;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tla.ipa.core.CheckResult;
import tla.ipa.core.Mode;
import tla.ipa.core.internal.analysis.Tracking;
import tla.ipa.core.internal.language.action.Leaf;
import tla.ipa.core.internal.obligation.Obligation;
import tla.ipa.core.internal.obligation.Observation;

/** What the runs that passed saw: which actions fired, and which abstract actions matched them. */
final class Observations {
  private final Tracking tracking;
  private final Map<String, Set<String>> matches = new HashMap<>();

  /** As module and action, because the copies of one action may be in several modules. */
  private final Set<List<String>> idle = new HashSet<>();

  private final Set<String> needed = new HashSet<>();

  Observations(Tracking tracking) {
    this.tracking = tracking;
  }

  synchronized void add(Obligation obligation, Set<Integer> observed) {
    Set<List<String>> unfired = new HashSet<>();
    List<Observation> possible = obligation.observations();
    possible.forEach(seen -> unfired.add(List.of(seen.module(), seen.action())));
    for (int number : new TreeSet<>(observed)) {
      Observation seen = possible.get(number);
      unfired.remove(List.of(seen.module(), seen.action()));
      if (tracking.program().abstractions().containsKey(seen.module())) {
        seen.matchedBy()
            .ifPresent(
                matches.computeIfAbsent(seen.action(), action -> new LinkedHashSet<>())::add);
      }
      seen.matchedBy().ifPresent(match -> needed.add(seen.module() + "." + match));
    }
    // Every run has all the spec's behaviours, so one run without the action is enough.
    idle.addAll(unfired);
  }

  synchronized Map<String, List<String>> actionMap() {
    Map<String, List<String>> map = new LinkedHashMap<>();
    actions()
        .filter(matches::containsKey)
        .forEach(action -> map.put(action, List.copyOf(matches.getOrDefault(action, Set.of()))));
    return map;
  }

  /** Takes how it was shown, as the end of a sentence. */
  synchronized CheckResult proof(String how) {
    return Results.proof(Mode.WRITTEN, how)
        .actionMap(actionMap())
        .neverFired(neverFired())
        .unneededAbstractActions(unneeded())
        .build();
  }

  private List<String> neverFired() {
    return actions().filter(this::isIdle).collect(Collectors.toList());
  }

  private boolean isIdle(String action) {
    return tracking.modules().stream()
        .filter(module -> module.actionNames().contains(action))
        .allMatch(module -> idle.contains(List.of(module.name(), action)));
  }

  private List<String> unneeded() {
    List<String> all = new ArrayList<>();
    tracking
        .program()
        .abstractions()
        .forEach(
            (module, abstraction) ->
                abstraction.actions().leaves().stream()
                    .filter(leaf -> leaf.body().facts().isAction())
                    .forEach(leaf -> all.add(module + "." + leaf.name())));
    all.removeAll(needed);
    return all;
  }

  private Stream<String> actions() {
    return tracking.program().actions().leaves().stream().map(Leaf::name).distinct();
  }
}
