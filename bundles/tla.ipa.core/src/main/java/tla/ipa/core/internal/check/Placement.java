package tla.ipa.core.internal.check;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import tla.ipa.core.Run;
import tla.ipa.core.internal.analysis.Tracking;
import tla.ipa.core.internal.language.spec.Condition;
import tla.ipa.core.internal.obligation.ModuleRun;
import tla.ipa.core.internal.obligation.Obligation;

/** Decides which run checks each conjunct of the properties, and remembers what is settled. */
final class Placement {
  private final Tracking tracking;
  private final List<String> runs = new ArrayList<>();
  private final Set<String> unmatched = new LinkedHashSet<>();
  private final Map<Condition, Set<String>> candidates = new LinkedHashMap<>();

  /** With one module named, only that module's run is planned. */
  Placement(Tracking tracking, Optional<String> onlyModule) {
    this.tracking = tracking;
    unmatched.addAll(onlyModule.map(Set::of).orElse(tracking.program().abstractions().keySet()));
    // A is the smallest run, so a property is cheapest there.
    if (onlyModule.isEmpty()) {
      runs.add(Run.ABSTRACT);
    }
    runs.addAll(unmatched);
    for (Condition property : tracking.program().properties()) {
      Set<String> able =
          runs.stream()
              .filter(run -> tracking.tracks(run, property))
              .collect(Collectors.toCollection(LinkedHashSet::new));
      if (!able.isEmpty() || onlyModule.isEmpty()) {
        candidates.put(property, able);
      }
    }
  }

  /** The runs that are needed now; none when all is settled or nothing is left to try. */
  synchronized List<Obligation> next() {
    List<Obligation> obligations = new ArrayList<>();
    for (String run : runs) {
      List<Condition> properties = new ArrayList<>(candidates.keySet());
      properties.removeIf(
          property -> !candidatesOf(property).stream().findFirst().equals(Optional.of(run)));
      if (unmatched.contains(run) || !properties.isEmpty()) {
        obligations.add(ModuleRun.written(tracking, run, properties));
      }
    }
    return obligations;
  }

  synchronized void passed(Obligation obligation) {
    unmatched.remove(obligation.name());
    obligation.properties().forEach(candidates::remove);
  }

  /** The run cannot show this property, though another may. */
  synchronized void exclude(String run, Condition property) {
    candidatesOf(property).remove(run);
  }

  /** The run cannot be finished, whatever it checks. */
  synchronized void abandon(String run) {
    runs.remove(run);
    candidates.values().forEach(able -> able.remove(run));
  }

  /** The properties that no run has shown. */
  synchronized Set<Condition> open() {
    return new LinkedHashSet<>(candidates.keySet());
  }

  synchronized boolean isProof() {
    return unmatched.isEmpty() && candidates.isEmpty();
  }

  private Set<String> candidatesOf(Condition property) {
    return candidates.getOrDefault(property, new HashSet<>());
  }
}
