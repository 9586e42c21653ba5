package tla.ipa.core.internal.draft;

import java.nio.IntBuffer;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tla.ipa.core.internal.search.Values;
import tla.ipa.core.internal.value.TlcValues;
import tlc2.value.impl.IntValue;
import tlc2.value.impl.SetEnumValue;
import tlc2.value.impl.TupleValue;
import tlc2.value.impl.Value;

/** The rows of one site while they are learned, inside the fork. */
final class Rows {
  private final Table form;
  private final Values values;
  private final Map<IntBuffer, Cell> cells = new LinkedHashMap<>();
  private final Cell none = new Cell();

  /** The rows that belong to one value of the context. */
  private static final class Cell {
    final Set<Integer> reports = new HashSet<>();
    final Set<Integer> rows = new TreeSet<>();
    int set = Values.NONE;
  }

  Rows(Table form, boolean hasHoles, Values values) {
    this.form = form;
    this.values = values;
    if (form.tightness == Table.Tightness.FREE && !hasHoles) {
      cellOf(new int[0]).rows.add(row(new TupleValue(new Value[0]), new TupleValue(new Value[0])));
    }
  }

  /** Takes what a concrete step from the state reported, and says whether the row is new. */
  boolean add(int[] state, int report) {
    Cell cell = cellOf(state);
    if (!cell.reports.add(report)) {
      return false;
    }
    Value[] parts = elements(values.get(report));
    boolean added = cell.rows.add(row(elements(parts[0])[form.tightness.ordinal()], parts[1]));
    cell.set = added ? Values.NONE : cell.set;
    return added;
  }

  /** The number of the set of rows that the draft may use in the state. */
  int allowedIn(int[] state) {
    Cell cell = cells.getOrDefault(Survey.key(state, form.context), none);
    if (cell.set == Values.NONE) {
      Value[] rows = cell.rows.stream().map(values::get).toArray(Value[]::new);
      cell.set = values.intern(new SetEnumValue(rows, false));
    }
    return cell.set;
  }

  Table table() {
    Table table = new Table(form.tightness, form.context);
    cells.forEach(
        (context, cell) -> {
          for (int row : cell.rows) {
            Value[] parts = elements(values.get(row));
            Stream<Value> all =
                Stream.of(
                        Stream.of(elements(parts[1])),
                        Stream.of(elements(parts[2])),
                        IntStream.of(context.array()).mapToObj(values::get))
                    .flatMap(part -> part);
            table.rows.add(
                all.map(value -> TlcValues.of(value).text()).collect(Collectors.toList()));
          }
        });
    return table;
  }

  private int row(Value key, Value holes) {
    return values.intern(
        new TupleValue(new Value[] {IntValue.gen(form.tightness.ordinal()), key, holes}));
  }

  private Cell cellOf(int[] state) {
    return cells.computeIfAbsent(Survey.key(state, form.context), context -> new Cell());
  }

  private static Value[] elements(Value tuple) {
    return ((TupleValue) tuple.toTuple()).elems;
  }
}
