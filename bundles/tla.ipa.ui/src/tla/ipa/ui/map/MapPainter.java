package tla.ipa.ui.map;

import static java.util.stream.Collectors.toList;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Color;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.widgets.Canvas;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.ModuleSummary;
import tla.ipa.core.Variable;
import tla.ipa.ui.widgets.Palette;

/** Paints the map. An arrow goes the way that the value does. */
final class MapPainter {
  private static final int HEAD = 7;

  private final GC gc;
  private final Canvas canvas;
  private final @Nullable Object picked;
  private final Color paper;
  private final Point size;

  /** Takes the size of the canvas before any zoom. */
  MapPainter(GC gc, Canvas canvas, Point size, @Nullable Object picked) {
    this.size = size;
    this.gc = gc;
    this.canvas = canvas;
    this.picked = picked;
    this.paper = canvas.getBackground();
  }

  void paint(@Nullable MapPicture picture) {
    gc.setAntialias(SWT.ON);
    if (picture == null) {
      gc.setForeground(Palette.faintInk(canvas));
      gc.drawString(
          "Tag actions into modules to see how they interact.",
          MapLayout.MARGIN,
          MapLayout.MARGIN,
          true);
    } else {
      picture.paint(this);
    }
  }

  void table(MapTable table) {
    table.keys.forEach(
        (module, key) -> {
          box(key, Palette.module(Palette.indexOf(table.analysis, module.name())), module, 8);
          gc.drawImage(
              Palette.badge(table.analysis, module.name()), key.x + 3, key.y + key.height / 2 - 8);
          text(module.name(), key.x + 22, key.y, key.height, Palette.ink(canvas));
          table.headers.stream()
              .map(header -> table.cell(header, module))
              .forEach(
                  cell ->
                      gc.drawImage(
                          Palette.badge(table.analysis, module.name()),
                          cell.x + cell.width / 2 - 8,
                          cell.y + cell.height / 2 - 8));
        });
    table.rows.forEach((variable, row) -> row(table, variable, row));
    text(
        "r reads   w writes   ! foreign write   \u25cf internal",
        MapLayout.MARGIN,
        size.y - table.lineHeight - MapLayout.MARGIN / 2,
        table.lineHeight,
        Palette.faintInk(canvas));
  }

  private void row(MapTable table, Variable variable, Rectangle row) {
    boolean crosses = variable.kind() == Variable.Kind.INTERACTION;
    Color tint =
        crosses
            ? Palette.interaction()
            : Palette.module(Palette.indexOf(table.analysis, variable.module().orElse("")));
    gc.setBackground(Palette.blend(tint, paper, variable.equals(picked) ? 40 : 10));
    gc.fillRectangle(row.x, row.y, row.width, row.height - 1);
    text(variable.name(), row.x + 4, row.y, row.height, Palette.ink(canvas));
    for (ModuleSummary module : table.analysis.modules()) {
      Optional<Access> access = Access.of(module, variable);
      String sign =
          access
              .map(it -> List.of("w", "r", "rw", "!").get(it.ordinal()))
              .orElse(module.internalVariables().contains(variable.name()) ? "\u25cf" : "");
      Rectangle cell = table.cell(row, module);
      if (!sign.isEmpty()) {
        Color own = Palette.module(Palette.indexOf(table.analysis, module.name()));
        gc.setBackground(
            Palette.blend(
                access.equals(Optional.of(Access.FOREIGN_WRITE)) ? Palette.foreignWrite() : own,
                paper,
                module.equals(picked) ? 55 : 25));
        gc.fillRectangle(cell.x + 1, cell.y, cell.width - 2, cell.height - 1);
        text(
            sign,
            cell.x + (cell.width - gc.stringExtent(sign).x) / 2,
            cell.y,
            cell.height,
            Palette.ink(canvas));
      }
    }
  }

  void graph(MapLayout layout) {
    layout.cards.forEach((module, card) -> arrows(layout, module, card));
    layout.cards.forEach((module, card) -> card(layout, module, card));
    layout.internals.forEach(this::internal);
    layout.pills.forEach((variable, pill) -> pill(layout, variable, pill));
    legend(layout);
  }

  private void arrows(MapLayout layout, ModuleSummary module, Rectangle card) {
    List<Variable> used =
        layout.pills.keySet().stream()
            .filter(it -> Access.of(module, it).isPresent())
            .collect(toList());
    for (Variable variable : used) {
      Rectangle pill = Objects.requireNonNull(layout.pills.get(variable));
      boolean onLeft = card.x < pill.x;
      List<ModuleSummary> users =
          layout.cards.entrySet().stream()
              .filter(other -> other.getValue().x == card.x)
              .map(Map.Entry::getKey)
              .filter(other -> Access.of(other, variable).isPresent())
              .collect(toList());
      Access access = Access.of(module, variable).orElseThrow();
      boolean faded = picked != null && !picked.equals(module) && !picked.equals(variable);
      gc.setAlpha(faded ? 45 : 255);
      arrow(
          port(card, onLeft, used.indexOf(variable), used.size()),
          port(pill, !onLeft, users.indexOf(module), users.size()),
          access,
          Palette.module(Palette.indexOf(layout.analysis, module.name())));
    }
    gc.setAlpha(255);
  }

  /** Returns one of so many points, spread along a side of a box. */
  private static Point port(Rectangle box, boolean onRight, int index, int count) {
    return new Point(
        box.x + (onRight ? box.width : 0), box.y + box.height * (index + 1) / (count + 1));
  }

  /** A write ends in a filled head at the variable, and a read in a hollow one at the module. */
  private void arrow(Point module, Point variable, Access access, Color own) {
    Color colour = access == Access.FOREIGN_WRITE ? Palette.foreignWrite() : own;
    boolean reads = access == Access.READS || access == Access.BOTH;
    int head = Integer.signum(variable.x - module.x) * HEAD;
    int from = module.x + (reads ? head : 0);
    int to = variable.x - (access == Access.READS ? 0 : head);
    float bend = (from + to) / 2f;
    org.eclipse.swt.graphics.Path curve = new org.eclipse.swt.graphics.Path(gc.getDevice());
    curve.moveTo(from, module.y);
    curve.cubicTo(bend, module.y, bend, variable.y, to, variable.y);
    gc.setForeground(colour);
    gc.setLineWidth(access == Access.READS ? 1 : 2);
    gc.setLineDash(
        Map.of(Access.READS, new int[] {5, 3}, Access.FOREIGN_WRITE, new int[] {2, 2}).get(access));
    gc.drawPath(curve);
    curve.dispose();
    gc.setLineDash(null);
    gc.setLineWidth(1);
    if (reads) {
      head(module, from, paper);
    }
    if (access != Access.READS) {
      head(variable, to, colour);
    }
  }

  private void head(Point tip, int neck, Color fill) {
    int[] corners = {tip.x, tip.y, neck, tip.y - 4, neck, tip.y + 4};
    gc.setBackground(fill);
    gc.fillPolygon(corners);
    gc.drawPolygon(corners);
  }

  private void card(MapLayout layout, ModuleSummary module, Rectangle card) {
    Color colour = Palette.module(Palette.indexOf(layout.analysis, module.name()));
    card(
        card,
        layout.headerHeight(),
        colour,
        module.name(),
        Palette.badge(layout.analysis, module.name()),
        module);
  }

  void links(LinkPicture picture) {
    Color colour = Palette.links();
    card(picture.card, picture.headerHeight(), colour, "Links", Palette.linkBadge(), picture.links);
    gc.setForeground(colour);
    gc.setLineWidth(2);
    for (List<String> ends : picture.links.links()) {
      Point from = picture.centreOf(ends.get(0));
      Point to = picture.centreOf(ends.get(ends.size() - 1));
      gc.drawLine(from.x, from.y, to.x, to.y);
    }
    picture.nodes.forEach(
        (node, pill) -> {
          box(pill, Palette.interaction(), node, pill.height);
          text(
              node,
              pill.x + (pill.width - gc.stringExtent(node).x) / 2,
              pill.y,
              pill.height,
              Palette.ink(canvas));
        });
    int top = picture.textTop;
    for (String part : picture.links.hides()) {
      text(part, picture.card.x + MapLayout.PADDING, top, picture.lineHeight, Palette.ink(canvas));
      top += picture.lineHeight;
    }
  }

  private void card(
      Rectangle card, int header, Color colour, String title, Image badge, Object value) {
    box(card, colour, value, 10);
    if (card.height > header) {
      gc.setForeground(Palette.blend(colour, paper, 45));
      gc.drawLine(card.x + 1, card.y + header, card.x + card.width - 1, card.y + header);
    }
    int x = card.x + MapLayout.PADDING;
    gc.drawImage(badge, x - 1, card.y + header / 2 - 8);
    gc.setFont(JFaceResources.getFontRegistry().getBold(JFaceResources.DIALOG_FONT));
    text(title, x + 20, card.y, header, Palette.ink(canvas));
    gc.setFont(canvas.getFont());
  }

  private void internal(Variable variable, Rectangle line) {
    int x = line.x + MapLayout.PADDING;
    text(variable.name(), x, line.y, line.height, Palette.ink(canvas));
    if (variable.equals(picked)) {
      gc.drawRoundRectangle(line.x + 3, line.y, line.width - 6, line.height, 6, 6);
    }
  }

  private void pill(MapLayout layout, Variable variable, Rectangle pill) {
    String owner = variable.module().orElse("");
    boolean internal = variable.kind() == Variable.Kind.INTERNAL;
    Color colour =
        variable.kind() == Variable.Kind.INTERACTION
            ? Palette.interaction()
            : Palette.module(Palette.indexOf(layout.analysis, owner));
    box(pill, colour, variable, pill.height);
    int badge = internal ? 20 : 0;
    int x = pill.x + (pill.width - gc.stringExtent(variable.name()).x - badge) / 2;
    if (internal) {
      gc.drawImage(Palette.badge(layout.analysis, owner), x, pill.y + pill.height / 2 - 8);
    }
    text(variable.name(), x + badge, pill.y, pill.height, Palette.ink(canvas));
  }

  private void box(Rectangle box, Color colour, Object value, int round) {
    gc.setBackground(Palette.blend(colour, paper, value.equals(picked) ? 28 : 12));
    gc.fillRoundRectangle(box.x, box.y, box.width, box.height, round, round);
    gc.setForeground(colour);
    gc.setLineWidth(value.equals(picked) ? 3 : 1);
    gc.drawRoundRectangle(box.x, box.y, box.width, box.height, round, round);
    gc.setLineWidth(1);
  }

  private void legend(MapLayout layout) {
    int x = MapLayout.MARGIN;
    int top = size.y - layout.lineHeight - MapLayout.MARGIN / 2;
    int y = top + layout.lineHeight / 2;
    Color faint = Palette.faintInk(canvas);
    for (Access access : Access.values()) {
      String label = access.name().toLowerCase(Locale.ROOT).replace('_', ' ');
      arrow(new Point(x, y), new Point(x + 34, y), access, faint);
      text(label, x + 40, top, layout.lineHeight, faint);
      x += 56 + gc.stringExtent(label).x;
    }
    String boxes = "Boxes list internal variables.";
    if (x + gc.stringExtent(boxes).x <= size.x) {
      text(boxes, x, top, layout.lineHeight, faint);
    }
  }

  private void text(String text, int x, int top, int height, Color colour) {
    gc.setForeground(colour);
    gc.drawString(text, x, top + (height - gc.stringExtent(text).y + 1) / 2, true);
  }
}
