package tla.ipa.ui.map;

import static java.util.stream.Collectors.toList;
import static java.util.stream.Collectors.toSet;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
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

/** Puts the modules in two columns, and the variables that cross between modules in the middle. */
final class MapLayout implements MapPicture {
  static final int MARGIN = 12;
  static final int PADDING = 8;

  private static final int GAP = 10;
  private static final int LEAST_SPAN = 48;
  private static final int MOST_SPAN = 200;

  final Analysis analysis;
  final int lineHeight;
  final Map<ModuleSummary, Rectangle> cards = new LinkedHashMap<>();
  final Map<Variable, Rectangle> pills = new LinkedHashMap<>();

  /** The lines of the cards. */
  final Map<Variable, Rectangle> internals = new LinkedHashMap<>();

  private final Point minimumSize;

  MapLayout(Analysis analysis, GC gc, Point room) {
    this.analysis = analysis;
    lineHeight = gc.getFontMetrics().getHeight() + 1;
    List<Rectangle> left = new ArrayList<>();
    List<Rectangle> right = new ArrayList<>();
    for (ModuleSummary module : analysis.modules()) {
      cards.put(module, card(module, gc));
      (height(left) <= height(right) ? left : right).add(cards.get(module));
    }
    crossing(analysis).forEach(it -> pills.put(it, pill(it, gc)));
    List<Rectangle> middle = new ArrayList<>(pills.values());

    int columns = width(left) + width(middle) + width(right);
    int legend = lineHeight + MARGIN;
    int tallest = Math.max(height(middle), Math.max(height(left), height(right)));
    minimumSize = new Point(columns + 2 * (LEAST_SPAN + MARGIN), tallest + legend + 2 * MARGIN);
    int span = Math.max(LEAST_SPAN, Math.min(MOST_SPAN, (room.x - columns) / 2 - MARGIN));
    int x = Math.max(MARGIN, (room.x - columns) / 2 - span);
    for (List<Rectangle> column : List.of(left, middle, right)) {
      place(column, x, Math.max(room.y, minimumSize.y) - legend);
      x += width(column) + span;
    }
    cards.forEach(this::placeInternals);
  }

  @Override
  public void paint(MapPainter painter) {
    painter.graph(this);
  }

  @Override
  public Point minimumSize() {
    return minimumSize;
  }

  /** Returns the interaction variables, and then the internal ones that another module writes. */
  static List<Variable> crossing(Analysis analysis) {
    Set<String> written =
        analysis.modules().stream().flatMap(it -> it.foreignWrites().stream()).collect(toSet());
    return analysis.variables().stream()
        .filter(it -> it.kind() == Variable.Kind.INTERACTION || written.contains(it.name()))
        .sorted(Comparator.comparing(Variable::kind))
        .collect(toList());
  }

  int headerHeight() {
    return lineHeight + PADDING;
  }

  @Override
  public Optional<Object> at(int x, int y) {
    return Stream.of(pills, internals, cards)
        .flatMap(boxes -> boxes.entrySet().stream())
        .filter(box -> box.getValue().contains(x, y))
        .<Object>map(Map.Entry::getKey)
        .findFirst();
  }

  @Override
  public List<Object> values() {
    return Stream.concat(cards.keySet().stream(), pills.keySet().stream()).collect(toList());
  }

  private Rectangle card(ModuleSummary module, GC gc) {
    // The title is bold, and has a badge before it.
    int width = gc.stringExtent(module.name()).x * 5 / 4 + 22;
    for (String line : module.internalVariables()) {
      width = Math.max(width, gc.stringExtent(line).x);
    }
    int lines = module.internalVariables().size();
    int body = lines == 0 ? 0 : lines * lineHeight + PADDING;
    return new Rectangle(0, 0, width + 2 * PADDING, headerHeight() + body);
  }

  private Rectangle pill(Variable variable, GC gc) {
    int badge = variable.kind() == Variable.Kind.INTERNAL ? 20 : 0;
    int width = gc.stringExtent(variable.name()).x + badge + 3 * PADDING;
    return new Rectangle(0, 0, width, lineHeight + PADDING);
  }

  private void placeInternals(ModuleSummary module, Rectangle card) {
    for (Variable variable : analysis.variables()) {
      int line = module.internalVariables().indexOf(variable.name());
      if (line >= 0) {
        int y = card.y + headerHeight() + PADDING / 2 + line * lineHeight;
        internals.put(variable, new Rectangle(card.x, y, card.width, lineHeight));
      }
    }
  }

  /** Centres a column, gives its boxes one width, and spreads them out if there is room. */
  private static void place(List<Rectangle> column, int x, int room) {
    int width = width(column);
    int spare = room - 2 * MARGIN - height(column);
    int extra = Math.min(3 * GAP, spare / Math.max(1, column.size()));
    int y = (room - height(column) - extra * (column.size() - 1)) / 2;
    for (Rectangle box : column) {
      box.x = x;
      box.y = y;
      box.width = width;
      y += box.height + GAP + extra;
    }
  }

  private static int width(List<Rectangle> column) {
    return column.stream().mapToInt(box -> box.width).max().orElse(0);
  }

  private static int height(List<Rectangle> column) {
    return column.stream().mapToInt(box -> box.height + GAP).sum() - (column.isEmpty() ? 0 : GAP);
  }
}
