package tla.ipa.core.internal.analysis.network;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import tla.ipa.core.TlaValue;

/** What the fields of a collection's elements hold, if those are taken for messages. */
final class MessageFields {
  private final Set<String> nodes;
  private final List<TlaValue> elements = new ArrayList<>();
  private final List<List<String>> indices = new ArrayList<>();

  /** By field, and then by the number of the element. */
  private final Map<String, Map<Integer, TlaValue>> columns = new LinkedHashMap<>();

  MessageFields(Series collection, Set<String> nodes) {
    this.nodes = nodes;
    collection
        .byIndices()
        .forEach(
            (at, values) -> {
              Set<String> seen = new HashSet<>();
              for (TlaValue value : values) {
                boolean bag = value.kind() == TlaValue.Kind.FUNCTION;
                for (int i = 0; i < value.children().size(); i++) {
                  String text = bag ? value.keys().get(i) : value.children().get(i).text();
                  if (seen.add(text)) {
                    add(at, bag ? Parts.parsed(text) : value.children().get(i));
                  }
                }
              }
            });
  }

  boolean areRecords() {
    return elements.stream().allMatch(element -> element.kind() == TlaValue.Kind.RECORD);
  }

  /** Whether some are records or tuples. */
  boolean areCompound() {
    return !columns.isEmpty();
  }

  /** Whether they are strings or model values, and no nodes. */
  boolean areWords() {
    return elements.stream().allMatch(this::isLabel);
  }

  /** Once a sender and a receiver are named, any other node in a message is its content. */
  Map<String, Channel.Role> ends() {
    Map<String, Channel.Role> named = new LinkedHashMap<>();
    Map<String, Channel.Role> others = new LinkedHashMap<>();
    outermostFirst()
        .forEach(
            field -> {
              Channel.Role role = NameHints.roleOf(field);
              if (role != Channel.Role.UNKNOWN) {
                if (valuesOf(field).anyMatch(this::mayBeAddress)
                    && !(field.contains(".") && named.containsValue(role))) {
                  named.put(field, role);
                }
              } else if (!field.contains(".") && valuesOf(field).allMatch(this::isNode)) {
                others.put(field, role);
              }
            });
    int told = new HashSet<>(named.values()).size() + indices.get(0).size();
    // Any small number looks like a numbered node.
    others
        .keySet()
        .removeIf(
            field ->
                told > 1
                    || (valuesOf(field).anyMatch(value -> Parts.isNumber(value.text()))
                        && (!named.isEmpty() || NameHints.isQuantity(field))));
    named.putAll(others);
    return named;
  }

  /** One that is called so, or else one whose word tells which other fields there are. */
  Optional<String> typeField() {
    return outermostFirst()
        .filter(field -> NameHints.isType(field) && valuesOf(field).allMatch(Parts::isWord))
        .findFirst()
        .or(
            () ->
                outermostFirst()
                    .filter(field -> valuesOf(field).allMatch(this::isLabel) && tellsShape(field))
                    .findFirst());
  }

  /** The role of the field that holds the same node as that index, in every element. */
  Channel.Role roleOfIndex(int index) {
    for (Map.Entry<String, Channel.Role> end : ends().entrySet()) {
      if (end.getValue() != Channel.Role.UNKNOWN
          && column(end.getKey()).entrySet().stream()
              .allMatch(
                  cell -> cell.getValue().text().equals(indices.get(cell.getKey()).get(index)))) {
        return end.getValue();
      }
    }
    return Channel.Role.UNKNOWN;
  }

  private boolean tellsShape(String field) {
    Map<String, Set<List<String>>> shapes = new HashMap<>();
    column(field)
        .forEach(
            (element, word) ->
                shapes
                    .computeIfAbsent(word.text(), same -> new HashSet<>())
                    .add(elements.get(element).keys()));
    return column(field).size() == elements.size()
        && shapes.values().stream().allMatch(ofWord -> ofWord.size() == 1)
        && (new HashSet<>(shapes.values()).size() > 1
            || (Parts.isNumber(field)
                && valuesOf(field).allMatch(word -> word.text().startsWith("\""))));
  }

  private void add(List<String> at, TlaValue element) {
    Parts.fields(element)
        .forEach(
            (field, value) ->
                columns
                    .computeIfAbsent(field, same -> new LinkedHashMap<>())
                    .put(elements.size(), value));
    elements.add(element);
    indices.add(at);
  }

  private Stream<String> outermostFirst() {
    return columns.keySet().stream().sorted(Comparator.comparing(field -> field.contains(".")));
  }

  private Map<Integer, TlaValue> column(String field) {
    return columns.getOrDefault(field, Map.of());
  }

  private Stream<TlaValue> valuesOf(String field) {
    return column(field).values().stream();
  }

  private boolean isNode(TlaValue value) {
    return nodes.contains(value.text());
  }

  private boolean isLabel(TlaValue value) {
    return Parts.isWord(value) && !isNode(value);
  }

  /** A node that has no variables is known only by its name in a message. */
  private boolean mayBeAddress(TlaValue value) {
    return isNode(value) || Parts.isWord(value);
  }
}
