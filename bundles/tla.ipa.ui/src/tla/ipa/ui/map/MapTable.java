package tla.ipa.ui.map;

import static java.util.stream.Collectors.toList;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.graphics.Rectangle;
import tla.ipa.core.Analysis;
import tla.ipa.core.ModuleSummary;
import tla.ipa.core.Variable;

/** A row for each variable and a column for each module, where arrows would be a tangle. */
final class MapTable implements MapPicture {
  static final int CELL = 30;
  private static final int MOST_ARROWS = 24;
  private static final int GAP = 20;

  final Analysis analysis;
  final int lineHeight;

  /** The names of the modules, which are the key to the columns' badges. */
  final Map<ModuleSummary, Rectangle> keys = new LinkedHashMap<>();

  final Map<Variable, Rectangle> rows = new LinkedHashMap<>();

  /** The rows go on in a further block where the view is too low. Each has a line of badges. */
  final List<Rectangle> headers = new ArrayList<>();

  private final Point minimumSize;

  MapTable(Analysis analysis, GC gc, Point room) {
    this.analysis = analysis;
    lineHeight = gc.getFontMetrics().getHeight() + 2;
    Set<Variable> variables = new LinkedHashSet<>(MapLayout.crossing(analysis));
    analysis.variables().stream()
        .filter(it -> it.kind() == Variable.Kind.INTERNAL)
        .forEach(variables::add);
    int width =
        variables.stream().mapToInt(it -> gc.stringExtent(it.name()).x).max().orElse(0)
            + MapLayout.PADDING
            + CELL * analysis.modules().size();
    int top = placeKeys(gc, Math.max(room.x, width));
    int fitting = Math.max(1, (room.y - top - MapLayout.MARGIN) / lineHeight - 2);
    int blocks =
        Math.max(
            1, Math.min(Math.floorDiv(variables.size() - 1, fitting) + 1, room.x / (width + GAP)));
    int perBlock = Math.floorDiv(variables.size() - 1, blocks) + 1;
    for (Variable variable : variables) {
      int x = MapLayout.MARGIN + rows.size() / perBlock * (width + GAP);
      if (rows.size() % perBlock == 0) {
        headers.add(new Rectangle(x, top, width, lineHeight));
      }
      rows.put(
          variable,
          new Rectangle(x, top + (1 + rows.size() % perBlock) * lineHeight, width, lineHeight));
    }
    minimumSize =
        new Point(blocks * (width + GAP), top + (perBlock + 2) * lineHeight + MapLayout.MARGIN);
  }

  static boolean isNeededFor(Analysis analysis) {
    return MapLayout.crossing(analysis).stream()
            .flatMap(
                variable ->
                    analysis.modules().stream()
                        .flatMap(module -> Access.of(module, variable).stream()))
            .count()
        > MOST_ARROWS;
  }

  /** Returns where the lines of names end. */
  private int placeKeys(GC gc, int room) {
    int x = MapLayout.MARGIN;
    int y = MapLayout.PADDING;
    for (ModuleSummary module : analysis.modules()) {
      int width = gc.stringExtent(module.name()).x + CELL;
      if (x + width > room && !keys.isEmpty()) {
        x = MapLayout.MARGIN;
        y += lineHeight + 2;
      }
      keys.put(module, new Rectangle(x, y, width, lineHeight));
      x += width + MapLayout.PADDING;
    }
    return y + lineHeight + MapLayout.PADDING / 2;
  }

  Rectangle cell(Rectangle row, ModuleSummary module) {
    int fromRight = analysis.modules().size() - analysis.modules().indexOf(module);
    return new Rectangle(row.x + row.width - fromRight * CELL, row.y, CELL, row.height);
  }

  @Override
  public Point minimumSize() {
    return minimumSize;
  }

  @Override
  public void paint(MapPainter painter) {
    painter.table(this);
  }

  @Override
  public Optional<Object> at(int x, int y) {
    Stream<Object> columns =
        analysis.modules().stream()
            .filter(
                module -> headers.stream().anyMatch(header -> cell(header, module).contains(x, y)))
            .map(Object.class::cast);
    Stream<Object> boxes =
        Stream.of(keys, rows)
            .flatMap(all -> all.entrySet().stream())
            .filter(box -> box.getValue().contains(x, y))
            .map(Map.Entry::getKey);
    return Stream.concat(columns, boxes).findFirst();
  }

  @Override
  public List<Object> values() {
    return Stream.concat(keys.keySet().stream(), rows.keySet().stream()).collect(toList());
  }
}
