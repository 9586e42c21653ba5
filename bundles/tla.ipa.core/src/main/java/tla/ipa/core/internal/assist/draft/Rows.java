package tla.ipa.core.internal.assist.draft;

import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import tla.ipa.core.internal.eval.value.Ids;
import tla.ipa.core.internal.eval.value.ValueTrees;
import tla.ipa.core.internal.eval.value.Values;

/** The rows of one site while they are learned, inside the fork. */
final class Rows {
  private final Table form;
  private final Values values;
  private final Map<Integer, Cell> cells = new LinkedHashMap<>();
  private final Cell none = new Cell();

  /** The rows that belong to one value of the context. */
  static final class Cell {
    private final Set<Integer> reports = new HashSet<>();
    private final Set<Integer> rows = new LinkedHashSet<>();
    private int set = Ids.NONE;

    /** The last pass in which it got a row. */
    int grownIn;
  }

  Rows(Table form, boolean hasHoles, Values values) {
    this.form = form;
    this.values = values;
    if (form.tightness == Table.Tightness.FREE && !hasHoles) {
      cellOf(new int[0]).rows.add(row(values.tuple(), values.tuple()));
    }
  }

  /** Takes what a concrete step from the state reported, and says whether the row is new. */
  boolean add(int[] state, int report, int pass) {
    Cell cell = cellOf(state);
    if (!cell.reports.add(report)) {
      return false;
    }
    int key = values.child(values.child(report, 0), form.tightness.ordinal());
    boolean added = cell.rows.add(row(key, values.child(report, 1)));
    if (added) {
      cell.set = Ids.NONE;
      cell.grownIn = pass;
    }
    return added;
  }

  Cell cellIn(int[] state) {
    return cells.getOrDefault(contextOf(state), none);
  }

  /** The set of the rows that the draft may use. */
  int allowed(Cell cell) {
    if (cell.set == Ids.NONE) {
      cell.set = values.sets.of(cell.rows.stream().mapToInt(Integer::intValue).toArray());
    }
    return cell.set;
  }

  Table table() {
    Table table = new Table(form.tightness, form.context);
    cells.forEach(
        (context, cell) -> {
          for (int row : cell.rows) {
            if (table.rows.size() > Table.MOST_ROWS) {
              return;
            }
            table.rows.add(
                IntStream.of(values.child(row, 1), values.child(row, 2), context)
                    .flatMap(tuple -> IntStream.of(values.children(tuple)))
                    .mapToObj(value -> ValueTrees.treeOf(values, value).text())
                    .collect(Collectors.toList()));
          }
        });
    return table;
  }

  private int row(int key, int holes) {
    return values.tuple(values.number(form.tightness.ordinal()), key, holes);
  }

  private Cell cellOf(int[] state) {
    return cells.computeIfAbsent(contextOf(state), context -> new Cell());
  }

  private int contextOf(int[] state) {
    int[] context = new int[form.context.length];
    Arrays.setAll(context, i -> state[form.context[i]]);
    return values.tuple(context);
  }
}
