package tla.ipa.core.internal.report.trace;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import tla.ipa.core.Chart;
import tla.ipa.core.StateTable;
import tla.ipa.core.TableLine;
import tla.ipa.core.internal.api.ImmutableTableLine;
import tla.ipa.core.internal.language.expr.Exprs;

/** Sets a table in a given width. Cells wrap, and a shared value runs across all columns. */
public final class TableLines {
  private static final String GAP = "  ";
  private static final int LEAST_COLUMN = 12;
  private static final int LONGEST_EARLIER = 24;

  /** A row with a higher cell than this has its nodes one below the other. */
  private static final int HIGHEST_CELL = 3;

  /** The rows share so many lines, so a value is the more complete the fewer are shown. */
  private static final int MOST_LINES = 400;

  private static final int LEAST_LINES_OF_CELL = 8;

  private final List<StateTable.VariableRow> rows;
  private final List<String> nodes;
  private final int names;
  private final int column;
  private final int across;
  private final int mostLines;
  private final List<TableLine> lines = new ArrayList<>();

  private TableLines(StateTable table, Predicate<String> wanted, int width) {
    rows =
        table.rows().stream()
            .filter(row -> wanted.test(row.variable()))
            .collect(Collectors.toList());
    nodes = new ArrayList<>(table.columns());
    nodes.removeIf(
        node ->
            node.equals(Chart.OTHER)
                || rows.stream().noneMatch(row -> row.cells().containsKey(node)));
    int longest = rows.stream().mapToInt(row -> row.name().length()).max().orElse(0);
    names = Math.min(longest + 2, Math.max(LEAST_COLUMN, width / 3));
    across = Math.max(LEAST_COLUMN, width - names - GAP.length());
    column = Math.max(LEAST_COLUMN, (width - names) / Math.max(1, nodes.size()) - GAP.length());
    mostLines = Math.max(LEAST_LINES_OF_CELL, MOST_LINES / Math.max(1, rows.size() * rows.size()));
  }

  /** The first line has the nodes' names. */
  public static List<TableLine> of(StateTable table, Predicate<String> wanted, int width) {
    TableLines text = new TableLines(table, wanted, width);
    StringBuilder titles = new StringBuilder(padded("", text.names));
    text.nodes.forEach(
        node ->
            titles
                .append(GAP)
                .append(padded(ValueText.cut(ValueText.nameOf(node), text.column), text.column)));
    text.lines.add(ImmutableTableLine.of(-1, "", titles.toString().stripTrailing(), List.of()));
    IntStream.range(0, text.rows.size()).forEach(text::addRow);
    return text.lines;
  }

  /** A dot marks a change for those who cannot see a tint. */
  private void addRow(int index) {
    StateTable.VariableRow row = rows.get(index);
    Deque<String> name =
        new ArrayDeque<>(ValueText.wrapped((row.changed() ? "• " : "  ") + row.name(), names, 3));
    List<List<String>> cells = Exprs.map(nodes, node -> linesOf(row, node, "", column));
    if (nodes.size() < 2 || cells.stream().allMatch(cell -> cell.size() <= HIGHEST_CELL)) {
      add(index, name, nodes, cells);
    } else {
      for (String node : nodes) {
        String label = ValueText.nameOf(node) + ": ";
        add(index, name, List.of(node), List.of(linesOf(row, node, label, across)));
      }
    }
    add(index, name, List.of(Chart.OTHER), List.of(linesOf(row, Chart.OTHER, "", across)));
    name.forEach(rest -> lines.add(ImmutableTableLine.of(index, row.variable(), rest, List.of())));
  }

  private void add(int index, Deque<String> name, List<String> columns, List<List<String>> cells) {
    StateTable.VariableRow row = rows.get(index);
    int height = cells.stream().mapToInt(List::size).max().orElse(0);
    for (int line = 0; line < height; line++) {
      StringBuilder text = new StringBuilder(padded(name.isEmpty() ? "" : name.pop(), names));
      List<Integer> changed = new ArrayList<>();
      for (int i = 0; i < columns.size(); i++) {
        String part = line < cells.get(i).size() ? cells.get(i).get(line) : "";
        StateTable.Cell cell = row.cells().get(columns.get(i));
        text.append(GAP);
        if (!part.isEmpty() && cell != null && cell.before().isPresent()) {
          changed.addAll(List.of(text.length(), text.length() + part.length()));
        }
        text.append(padded(part, column));
      }
      lines.add(
          ImmutableTableLine.of(index, row.variable(), text.toString().stripTrailing(), changed));
    }
  }

  private List<String> linesOf(StateTable.VariableRow row, String key, String label, int width) {
    StateTable.Cell cell = row.cells().get(key);
    if (cell == null || (cell.text().isEmpty() && cell.before().isEmpty())) {
      return List.of();
    }
    String was =
        cell.before()
            .filter(old -> !old.isEmpty() && old.length() <= LONGEST_EARLIER)
            .map(old -> " (was " + old + ")")
            .orElse("");
    return ValueText.wrapped(
        label + (cell.text().isEmpty() ? "none" : cell.text()) + was, width, mostLines);
  }

  private static String padded(String text, int width) {
    return text + " ".repeat(Math.max(0, width - text.length()));
  }
}
