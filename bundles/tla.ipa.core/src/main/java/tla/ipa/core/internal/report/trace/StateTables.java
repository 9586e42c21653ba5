package tla.ipa.core.internal.report.trace;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tla.ipa.core.Chart;
import tla.ipa.core.StateTable;
import tla.ipa.core.Step;
import tla.ipa.core.TlaValue;
import tla.ipa.core.internal.analysis.network.Channel;
import tla.ipa.core.internal.analysis.network.Message;
import tla.ipa.core.internal.analysis.network.Network;
import tla.ipa.core.internal.analysis.network.Parts;
import tla.ipa.core.internal.api.ImmutableCell;
import tla.ipa.core.internal.api.ImmutableStateTable;
import tla.ipa.core.internal.api.ImmutableVariableRow;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.language.value.TlaValues;

/** Sorts the states of a trace into tables of nodes by variables. */
public final class StateTables {
  private static final int MOST_NODES = 24;

  private final List<Step> trace;
  private final Network network;
  private final List<String> columns = new ArrayList<>();

  /** The network is that of the trace's variables. An ALIAS has one of its own. */
  public StateTables(List<Step> trace, Network ofVariables) {
    this.trace = trace;
    boolean aliased = trace.stream().anyMatch(step -> !step.alias().isEmpty());
    Network found = aliased ? Network.of(Exprs.map(trace, Step::shown), Map.of()) : ofVariables;
    // With very many nodes, a variable reads better as a whole.
    network = found.nodes().all().size() > MOST_NODES ? Network.ofTrace(List.of()) : found;
    columns.addAll(network.nodes().all());
    columns.add(Chart.OTHER);
  }

  public boolean isNetwork(String variable) {
    return network.channels().stream().anyMatch(channel -> channel.variable().equals(variable));
  }

  public StateTable at(int step) {
    Map<String, TlaValue> before = trace.get(Math.max(0, step - 1)).shown();
    List<StateTable.VariableRow> rows = new ArrayList<>();
    trace
        .get(step)
        .shown()
        .forEach(
            (variable, value) -> {
              Map<String, Map<String, StateTable.Cell>> old =
                  new Rows(variable, before.getOrDefault(variable, value)).cells;
              new Rows(variable, value)
                  .cells.forEach(
                      (name, cells) ->
                          rows.add(row(variable, name, cells, old.getOrDefault(name, Map.of()))));
            });
    rows.sort(
        Comparator.comparing(
                (StateTable.VariableRow row) -> row.cells().keySet().equals(Set.of(Chart.OTHER)))
            .thenComparing(row -> isNetwork(row.variable())));
    return ImmutableStateTable.of(columns, rows);
  }

  private static StateTable.VariableRow row(
      String variable,
      String name,
      Map<String, StateTable.Cell> now,
      Map<String, StateTable.Cell> before) {
    Map<String, StateTable.Cell> cells = new LinkedHashMap<>(now);
    cells.replaceAll(
        (column, cell) -> {
          StateTable.Cell old = before.get(column);
          return old != null && old.value().text().equals(cell.value().text())
              ? cell
              : ImmutableCell.copyOf(cell).withBefore(old == null ? "" : old.text());
        });
    return ImmutableVariableRow.of(variable, name, cells);
  }

  /** The rows of one value of a variable. */
  private final class Rows {
    /** By the row's name, and then by column. */
    final Map<String, Map<String, StateTable.Cell>> cells = new LinkedHashMap<>();

    private final TlaValue whole;

    Rows(String variable, TlaValue whole) {
      this.whole = whole;
      add(List.of(variable), whole);
    }

    private void add(List<String> path, TlaValue value) {
      String name = String.join(".", path);
      Optional<Channel> channel = channelAt(path);
      if (channel.isPresent()) {
        addMessages(name, channel.get());
      } else if (network.nodes().variables().contains(path) && isOfNodes(value)) {
        addNodes(name, value);
      } else if (value.kind() == TlaValue.Kind.RECORD && hasNodesBelow(path)) {
        for (int i = 0; i < value.keys().size(); i++) {
          List<String> longer = new ArrayList<>(path);
          longer.add(value.keys().get(i));
          add(longer, value.children().get(i));
        }
      } else {
        put(name, Chart.OTHER, value, ValueText.brief(value.text()));
      }
    }

    private void addNodes(String name, TlaValue function) {
      List<String> nodes = Parts.arguments(function);
      List<TlaValue> entries = function.children();
      boolean byField =
          entries.stream()
              .allMatch(
                  entry ->
                      entry.kind() == TlaValue.Kind.RECORD
                          && entry.keys().equals(entries.get(0).keys())
                          && !isOfNodes(entry));
      for (int i = 0; i < nodes.size(); i++) {
        TlaValue entry = entries.get(i);
        for (int j = 0; j < (byField ? entry.keys().size() : 1); j++) {
          TlaValue part = byField ? entry.children().get(j) : entry;
          String row = byField ? name + "." + entry.keys().get(j) : name;
          put(row, nodes.get(i), part, ValueText.brief(part.text()));
        }
      }
    }

    /** What is in flight, under its receiver. */
    private void addMessages(String name, Channel channel) {
      Map<String, List<Message>> inboxes = new LinkedHashMap<>();
      columns.forEach(column -> inboxes.put(column, new ArrayList<>()));
      for (Message message : channel.messagesIn(whole)) {
        inboxes
            .computeIfAbsent(message.receiver().orElse(Chart.OTHER), same -> new ArrayList<>())
            .addAll(Traffic.copies(message.count(), message));
      }
      inboxes.forEach(
          (column, messages) ->
              put(
                  name,
                  column,
                  TlaValues.sequence(Exprs.map(messages, Message::value)),
                  String.join(", ", Exprs.map(messages, StateTables::describe))));
    }

    private void put(String row, String column, TlaValue value, String text) {
      cells
          .computeIfAbsent(row, same -> new LinkedHashMap<>())
          .put(column, ImmutableCell.of(value, text, Optional.empty()));
    }
  }

  private boolean isOfNodes(TlaValue function) {
    return !function.keys().isEmpty() && columns.containsAll(Parts.arguments(function));
  }

  private static String describe(Message message) {
    String type = ChartBuilder.typeOf(message);
    if (message.sender().isPresent()) {
      return type + " from " + ValueText.nameOf(message.sender().get());
    }
    return message.type().isEmpty() || message.receiver().isPresent() || message.ends().isEmpty()
        ? type
        : type + "(" + String.join(", ", message.ends()) + ")";
  }

  /** The channel that is all there is at the path: only nodes lead on to its containers. */
  private Optional<Channel> channelAt(List<String> path) {
    return network.channels().stream()
        .filter(channel -> fieldsOf(channel).equals(path))
        .filter(
            channel ->
                channel.path().stream()
                    .skip(path.size() - 1L)
                    .allMatch(step -> step.startsWith("[")))
        .findFirst();
  }

  private boolean hasNodesBelow(List<String> path) {
    return Stream.concat(
            network.nodes().variables().stream(),
            network.channels().stream().map(StateTables::fieldsOf))
        .anyMatch(
            other -> other.size() > path.size() && other.subList(0, path.size()).equals(path));
  }

  private static List<String> fieldsOf(Channel channel) {
    return Stream.concat(
            Stream.of(channel.variable()),
            channel.path().stream().takeWhile(step -> !step.startsWith("[")))
        .collect(Collectors.toList());
  }
}
