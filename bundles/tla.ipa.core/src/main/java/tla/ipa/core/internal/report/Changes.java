package tla.ipa.core.internal.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import tla.ipa.core.Failure;
import tla.ipa.core.Step;
import tla.ipa.core.TlaValue;

/** What one step of a trace changed, down to the entries of functions and the elements of sets. */
public final class Changes {
  private static final int SHORT = 60;

  private final List<String> lines = new ArrayList<>();

  private Changes() {}

  public static List<String> of(List<Step> trace, int index) {
    Map<String, TlaValue> before = index == 0 ? Map.of() : trace.get(index - 1).shown();
    Changes changes = new Changes();
    trace.get(index).shown().forEach((name, value) -> changes.compare(name, before, name, value));
    return changes.lines;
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

  private void compare(String path, Map<String, TlaValue> parent, String key, TlaValue now) {
    TlaValue old = parent.get(key);
    if (old == null) {
      lines.add(path + " = " + now.text());
    } else if (old.text().equals(now.text())) {
      return;
    } else if (old.kind() == TlaValue.Kind.SET && now.kind() == TlaValue.Kind.SET) {
      list(path + " loses ", missing(old, now));
      list(path + " gains ", missing(now, old));
    } else if (entryByEntry(old, now)) {
      Map<String, TlaValue> oldEntries = entries(old);
      Map<String, TlaValue> newEntries = entries(now);
      oldEntries.keySet().stream()
          .filter(entry -> !newEntries.containsKey(entry))
          .forEach(entry -> lines.add(path + entry + " is removed"));
      newEntries.forEach((entry, value) -> compare(path + entry, oldEntries, entry, value));
    } else {
      String was = old.kind() == TlaValue.Kind.ATOM ? "  (was " + old.text() + ")" : "";
      lines.add(path + " = " + now.text() + was);
    }
  }

  /** Short elements share a line. */
  private void list(String start, List<String> elements) {
    String all = String.join(", ", elements);
    (elements.size() > 1 && all.length() <= SHORT ? List.of(all) : elements)
        .forEach(element -> lines.add(start + element));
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
