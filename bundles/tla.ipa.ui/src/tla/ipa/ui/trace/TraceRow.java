package tla.ipa.ui.trace;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.Failure;
import tla.ipa.core.Step;
import tla.ipa.core.TlaValue;

/** A step of a trace, or a part of a value in its state. */
final class TraceRow {
  /** How a value differs from the one a step before. */
  enum Change {
    NONE(""),
    CHANGED("changed"),
    ADDED("added"),
    REMOVED("removed");

    final String word;

    Change(String word) {
      this.word = word;
    }
  }

  final @Nullable TraceRow parent;
  final Step step;
  final String name;
  final Change change;

  /** Whether it is a step that recurs for ever. */
  final boolean inLoop;

  final @Nullable TlaValue value;
  final @Nullable TlaValue before;

  private final Map<String, TlaValue> state;
  private final Map<String, TlaValue> stateBefore;
  private @Nullable List<TraceRow> children;

  private TraceRow(
      Step step,
      int number,
      Map<String, TlaValue> state,
      Map<String, TlaValue> stateBefore,
      boolean inLoop) {
    this.state = state;
    this.inLoop = inLoop;
    this.parent = null;
    this.step = step;
    this.name = String.valueOf(number);
    this.change = Change.NONE;
    this.value = null;
    this.before = null;
    this.stateBefore = stateBefore;
  }

  private TraceRow(
      TraceRow parent, String name, TlaValue value, @Nullable TlaValue before, Change change) {
    this.inLoop = false;
    this.parent = parent;
    this.step = parent.step;
    this.name = name;
    this.change = change;
    this.value = value;
    this.before = before;
    this.state = Map.of();
    this.stateBefore = Map.of();
  }

  static List<TraceRow> of(Failure failure, TraceExpressions expressions) {
    List<TraceRow> rows = new ArrayList<>();
    for (Step step : failure.trace()) {
      int i = rows.size();
      Map<String, TlaValue> state = new LinkedHashMap<>(expressions.at(i));
      state.putAll(step.shown());
      rows.add(
          new TraceRow(
              step,
              i + 1,
              state,
              i == 0 ? state : rows.get(i - 1).state,
              i > failure.loop().orElse(i)));
    }
    return rows;
  }

  /** Returns the variable that this is, or is a part of. */
  Optional<String> variable() {
    return parent == null ? Optional.empty() : parent.variable().or(() -> Optional.of(name));
  }

  List<TraceRow> children() {
    if (children == null) {
      children = value == null ? compare(state, stateBefore, false) : parts(value);
    }
    return children;
  }

  private List<TraceRow> parts(TlaValue whole) {
    TlaValue earlier = before != null && before.kind() == whole.kind() ? before : whole;
    return compare(byKey(whole), byKey(earlier), whole.kind() == TlaValue.Kind.SET);
  }

  private List<TraceRow> compare(
      Map<String, TlaValue> now, Map<String, TlaValue> earlier, boolean elements) {
    Set<String> keys = new LinkedHashSet<>(now.keySet());
    keys.addAll(earlier.keySet());
    List<TraceRow> rows = new ArrayList<>();
    for (String key : keys) {
      TlaValue is = now.get(key);
      TlaValue was = earlier.get(key);
      String label = elements ? "∈" : key;
      if (is == null) {
        rows.add(new TraceRow(this, label, Objects.requireNonNull(was), null, Change.REMOVED));
      } else if (was == null) {
        rows.add(new TraceRow(this, label, is, null, Change.ADDED));
      } else {
        boolean same = is.text().equals(was.text());
        rows.add(new TraceRow(this, label, is, was, same ? Change.NONE : Change.CHANGED));
      }
    }
    return rows;
  }

  /** An element of a set is its own key. */
  private static Map<String, TlaValue> byKey(TlaValue whole) {
    Map<String, TlaValue> parts = new LinkedHashMap<>();
    for (int i = 0; i < whole.children().size(); i++) {
      TlaValue part = whole.children().get(i);
      parts.put(whole.keys().isEmpty() ? part.text() : whole.keys().get(i), part);
    }
    return parts;
  }

  /** Returns the whole value, or the whole state of a step. */
  String text() {
    return value != null
        ? value.text()
        : state.entrySet().stream()
            .map(entry -> "/\\ " + entry.getKey() + " = " + entry.getValue().text())
            .collect(joining("\n"));
  }
}
