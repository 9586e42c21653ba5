package tla.ipa.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** Rows of text in aligned columns. */
final class Table {
  private final List<List<String>> rows = new ArrayList<>();
  private final List<Integer> widths = new ArrayList<>();
  private final List<Integer> rightAligned;

  Table(Integer... rightAligned) {
    this.rightAligned = List.of(rightAligned);
  }

  Table row(String... cells) {
    rows.add(List.of(cells));
    for (int column = 0; column < cells.length; column++) {
      if (column == widths.size()) {
        widths.add(0);
      }
      widths.set(column, Math.max(widths.get(column), cells[column].length()));
    }
    return this;
  }

  List<String> lines() {
    return rows.stream().map(this::line).collect(Collectors.toList());
  }

  private String line(List<String> cells) {
    StringBuilder line = new StringBuilder();
    for (int column = 0; column < cells.size(); column++) {
      String cell = cells.get(column);
      String padding = " ".repeat(widths.get(column) - cell.length());
      line.append(rightAligned.contains(column) ? padding + cell : cell + padding).append("  ");
    }
    return line.toString().stripTrailing();
  }
}
