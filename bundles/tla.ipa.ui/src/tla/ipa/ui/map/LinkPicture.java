package tla.ipa.ui.map;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import org.eclipse.jface.util.Geometry;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.graphics.Rectangle;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.LinkSummary;

/** The nodes on a circle with a line for each link, and below them what the links hide. */
final class LinkPicture implements MapPicture {
  private static final int LEAST_RADIUS = 44;

  final LinkSummary links;
  final int lineHeight;
  final Rectangle card;
  final Map<String, Rectangle> nodes = new TreeMap<>();

  /** The map of the modules of actions, which stands on its left. */
  final @Nullable MapPicture modules;

  /** Where the lines below the nodes start. */
  final int textTop;

  private final Point minimumSize;

  /**
   * The function lays out the modules in the room that is left, or gives null if there are none.
   */
  LinkPicture(LinkSummary links, GC gc, Point room, Function<Point, @Nullable MapPicture> rest) {
    this.links = links;
    lineHeight = gc.getFontMetrics().getHeight() + 1;
    links.links().forEach(ends -> ends.forEach(node -> nodes.put(node, new Rectangle(0, 0, 0, 0))));
    int nodeWidth = widthOf(nodes.keySet(), gc) + 2 * MapLayout.PADDING;
    int nodeHeight = lineHeight + MapLayout.PADDING / 2;
    int radius = Math.max(LEAST_RADIUS, nodes.size() * (nodeWidth + MapLayout.PADDING) / 6);
    int width =
        Math.max(2 * radius + nodeWidth, widthOf(links.hides(), gc)) + 2 * MapLayout.PADDING;
    int circle = 2 * radius + nodeHeight + 2 * MapLayout.PADDING;
    int height = headerHeight() + circle + links.hides().size() * lineHeight + MapLayout.PADDING;
    int outer = width + 2 * MapLayout.MARGIN;
    modules = rest.apply(new Point(Math.max(0, room.x - outer), room.y));
    Point left = modules == null ? new Point(0, 0) : modules.minimumSize();
    minimumSize = new Point(left.x + outer, Math.max(left.y, height + 2 * MapLayout.MARGIN));
    int spare = Math.max(0, room.x - minimumSize.x) / (modules == null ? 2 : 1);
    card =
        new Rectangle(
            left.x + spare + MapLayout.MARGIN,
            (Math.max(room.y, minimumSize.y) - height) / 2,
            width,
            height);
    textTop = card.y + headerHeight() + circle;
    int index = 0;
    for (Map.Entry<String, Rectangle> node : nodes.entrySet()) {
      double angle = 2 * Math.PI * index++ / nodes.size();
      int x = card.x + width / 2 + (int) (radius * Math.sin(angle));
      int y = textTop - circle / 2 - (int) (radius * Math.cos(angle));
      node.setValue(new Rectangle(x - nodeWidth / 2, y - nodeHeight / 2, nodeWidth, nodeHeight));
    }
  }

  private static int widthOf(Collection<String> texts, GC gc) {
    return texts.stream().mapToInt(text -> gc.stringExtent(text).x).max().orElse(0);
  }

  int headerHeight() {
    return lineHeight + MapLayout.PADDING;
  }

  Point centreOf(String node) {
    return Geometry.centerPoint(Objects.requireNonNull(nodes.get(node)));
  }

  @Override
  public void paint(MapPainter painter) {
    if (modules != null) {
      modules.paint(painter);
    }
    painter.links(this);
  }

  @Override
  public Point minimumSize() {
    return minimumSize;
  }

  @Override
  public Optional<Object> at(int x, int y) {
    return card.contains(x, y)
        ? Optional.of(links)
        : Optional.ofNullable(modules).flatMap(map -> map.at(x, y));
  }

  @Override
  public List<Object> values() {
    List<Object> all = new ArrayList<>(modules == null ? List.of() : modules.values());
    all.add(links);
    return all;
  }
}
