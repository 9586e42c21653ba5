package tla.ipa.core.internal.report.trace;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.Change;
import tla.ipa.core.Failure;
import tla.ipa.core.Step;
import tla.ipa.core.TlaValue;
import tla.ipa.core.internal.api.ImmutableChange;

/** What one step of a trace changed, down to the entries of functions and the elements of sets. */
public final class Changes {
  private static final int SHORT = 60;

  private final List<Change> changes = new ArrayList<>();

  private Changes() {}

  public static List<Change> of(List<Step> trace, int index) {
    return between(index == 0 ? Map.of() : trace.get(index - 1).shown(), trace.get(index).shown());
  }

  public static List<Change> between(Map<String, TlaValue> before, Map<String, TlaValue> after) {
    Changes found = new Changes();
    after.forEach((name, value) -> found.compare(List.of(name), before.get(name), value));
    return found.changes;
  }

  /** How a lasso goes on after its last state. States are numbered from 1. */
  public static Optional<String> ending(Failure failure) {
    int length = failure.trace().size();
    return failure.loop().stream()
        .mapToObj(
            index ->
                index == length - 1
                    ? "The behaviour stays in state " + length + " for ever."
                    : "State "
                        + length
                        + " is state "
                        + (index + 1)
                        + " again, and the steps between them repeat for ever.")
        .findFirst();
  }

  /** The place is a variable, and then the way into it. */
  private void compare(List<String> place, @Nullable TlaValue old, TlaValue now) {
    if (old == null) {
      add(place, "= " + now.text());
    } else if (old.text().equals(now.text())) {
      return;
    } else if (old.kind() == TlaValue.Kind.SET && now.kind() == TlaValue.Kind.SET) {
      list(place, "loses ", missing(old, now));
      list(place, "gains ", missing(now, old));
    } else if (entryByEntry(old, now)) {
      Map<String, TlaValue> oldEntries = entries(old);
      Map<String, TlaValue> newEntries = entries(now);
      oldEntries.keySet().stream()
          .filter(entry -> !newEntries.containsKey(entry))
          .forEach(entry -> add(below(place, entry), "is removed"));
      newEntries.forEach(
          (entry, value) -> compare(below(place, entry), oldEntries.get(entry), value));
    } else {
      String was = old.kind() == TlaValue.Kind.ATOM ? "  (was " + old.text() + ")" : "";
      add(place, "= " + now.text() + was);
    }
  }

  private void add(List<String> place, String effect) {
    changes.add(ImmutableChange.of(place.get(0), place.subList(1, place.size()), effect));
  }

  private static List<String> below(List<String> place, String entry) {
    List<String> longer = new ArrayList<>(place);
    longer.add(entry);
    return longer;
  }

  /** Short elements share a line. */
  private void list(List<String> place, String verb, List<String> elements) {
    String all = String.join(", ", elements);
    (elements.size() > 1 && all.length() <= SHORT ? List.of(all) : elements)
        .forEach(element -> add(place, verb + element));
  }

  /** A queue that lost its head has changed everywhere, and reads better as a whole. */
  private static boolean entryByEntry(TlaValue old, TlaValue now) {
    return old.kind() == now.kind()
        && !old.keys().isEmpty()
        && !now.keys().isEmpty()
        && (now.kind() != TlaValue.Kind.SEQUENCE || now.keys().size() >= old.keys().size());
  }

  private static Map<String, TlaValue> entries(TlaValue value) {
    Map<String, TlaValue> entries = new LinkedHashMap<>();
    for (int i = 0; i < value.keys().size(); i++) {
      String key = value.keys().get(i);
      entries.put(
          value.kind() == TlaValue.Kind.RECORD ? "." + key : "[" + key + "]",
          value.children().get(i));
    }
    return entries;
  }

  private static List<String> missing(TlaValue set, TlaValue from) {
    Set<String> present = from.children().stream().map(TlaValue::text).collect(Collectors.toSet());
    return set.children().stream()
        .map(TlaValue::text)
        .filter(element -> !present.contains(element))
        .collect(Collectors.toList());
  }
}
