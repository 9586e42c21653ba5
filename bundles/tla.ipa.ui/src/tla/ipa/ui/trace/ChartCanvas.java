package tla.ipa.ui.trace;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.IntConsumer;
import org.eclipse.jface.resource.FontDescriptor;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Color;
import org.eclipse.swt.graphics.Font;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.widgets.Canvas;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.ScrollBar;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.ChartLayout;
import tla.ipa.core.ChartLayout.Figure;
import tla.ipa.core.ChartLayout.Form;
import tla.ipa.core.TraceAnalysis;
import tla.ipa.ui.session.Background;
import tla.ipa.ui.widgets.Palette;

/** Paints the part of a sequence chart that is in sight, below the names of the lanes. */
final class ChartCanvas {
  private static final int FONT_PIXELS = 12;
  private static final int LINE = ChartLayout.LINE_HEIGHT;

  private final Canvas canvas;
  private final Font plain;
  private final Font bold;
  private final double pitch;
  private ShownTrace trace = ShownTrace.NONE;
  private @Nullable ChartLayout layout;

  /** The width that the layout is for, or is being worked out for; -1 if there is none. */
  private int laidOutFor = -1;

  private int selected = -1;

  ChartCanvas(Composite parent, IntConsumer onSelect) {
    canvas = new Canvas(parent, SWT.DOUBLE_BUFFERED | SWT.H_SCROLL | SWT.V_SCROLL);
    canvas.setBackground(parent.getDisplay().getSystemColor(SWT.COLOR_LIST_BACKGROUND));
    FontDescriptor font =
        JFaceResources.getTextFontDescriptor()
            .setHeight(FONT_PIXELS * 72 / parent.getDisplay().getDPI().y);
    plain = font.createFont(parent.getDisplay());
    bold = font.setStyle(SWT.BOLD).createFont(parent.getDisplay());
    GC gc = new GC(canvas);
    gc.setFont(bold);
    pitch = gc.stringExtent("m".repeat(100)).x / 100.0;
    gc.dispose();
    canvas.addDisposeListener(event -> List.of(plain, bold).forEach(Font::dispose));
    canvas.addPaintListener(event -> paint(event.gc));
    canvas.addListener(SWT.Resize, event -> fitScrollBars());
    for (ScrollBar bar : List.of(canvas.getHorizontalBar(), canvas.getVerticalBar())) {
      bar.addListener(SWT.Selection, event -> canvas.redraw());
    }
    canvas.addListener(
        SWT.MouseDown,
        event -> {
          canvas.setFocus();
          stepAt(event.y).ifPresent(onSelect);
        });
    canvas.addListener(SWT.MouseMove, event -> canvas.setToolTipText(tipAt(event.x, event.y)));
    canvas.addListener(SWT.KeyDown, event -> stepFor(event.keyCode).ifPresent(onSelect));
    canvas.addListener(SWT.Traverse, event -> event.doit = stepFor(event.keyCode).isEmpty());
  }

  Canvas control() {
    return canvas;
  }

  void show(ShownTrace next) {
    if (!next.equals(trace)) {
      layout = null;
      selected = -1;
    }
    trace = next;
    laidOutFor = -1;
    canvas.redraw();
  }

  void select(int step) {
    selected = step;
    reveal();
    canvas.redraw();
  }

  /** A long trace takes a while, so that is done in the background, and only once it is seen. */
  private void layOut() {
    int width = canvas.getSize().x - canvas.getVerticalBar().getSize().x - 8;
    ShownTrace asked = trace;
    if (width == laidOutFor || asked.analysis.isEmpty()) {
      return;
    }
    laidOutFor = width;
    TraceAnalysis analysis = asked.analysis.orElseThrow();
    Background.quietly(
        () -> analysis.layout(asked.failure, width, pitch),
        done -> {
          if (!canvas.isDisposed() && asked.equals(trace) && width == laidOutFor) {
            layout = done;
            fitScrollBars();
            select(selected);
          }
        },
        refusal -> {});
  }

  private void fitScrollBars() {
    if (layout != null) {
      Rectangle area = canvas.getClientArea();
      canvas.getHorizontalBar().setVisible(layout.width() > area.width);
      fit(canvas.getHorizontalBar(), layout.width(), area.width);
      fit(canvas.getVerticalBar(), layout.bodyHeight(), area.height - layout.headerHeight());
    }
  }

  private static void fit(ScrollBar bar, int whole, int visible) {
    int thumb = Math.max(1, Math.min(whole, visible));
    int start = Math.max(0, Math.min(bar.getSelection(), whole - thumb));
    bar.setValues(start, 0, whole, thumb, LINE, thumb);
  }

  private void reveal() {
    if (layout == null || selected < 0) {
      return;
    }
    List<Integer> tops = layout.stepTops();
    ScrollBar bar = canvas.getVerticalBar();
    int bottom = selected + 2 == tops.size() ? layout.bodyHeight() : tops.get(selected + 1);
    bar.setSelection(
        Math.min(tops.get(selected), Math.max(bar.getSelection(), bottom - bar.getThumb())));
    // The first of a step's bold texts is its action, which stands beside its lane.
    ScrollBar across = canvas.getHorizontalBar();
    layout.body().stream()
        .filter(figure -> figure.form() == Form.BOLD_TEXT && top(figure) >= tops.get(selected))
        .findFirst()
        .ifPresent(
            action -> {
              int left = action.points().get(0) - 3 * LINE;
              int right = left + (int) (30 * pitch) + 3 * LINE;
              across.setSelection(
                  Math.min(left, Math.max(across.getSelection(), right - across.getThumb())));
            });
  }

  private OptionalInt stepAt(int y) {
    if (layout == null || y < layout.headerHeight()) {
      return OptionalInt.empty();
    }
    int at = y - layout.headerHeight() + canvas.getVerticalBar().getSelection();
    int found = Collections.binarySearch(layout.stepTops(), at);
    return OptionalInt.of(Math.min(found >= 0 ? found : -found - 2, trace.steps.size() - 1));
  }

  private OptionalInt stepFor(int key) {
    int last = trace.steps.size() - 1;
    Integer step =
        Map.of(
                SWT.ARROW_UP,
                selected - 1,
                SWT.ARROW_DOWN,
                selected + 1,
                SWT.PAGE_UP,
                selected - 5,
                SWT.PAGE_DOWN,
                selected + 5,
                SWT.HOME,
                0,
                SWT.END,
                last)
            .get(key);
    return step == null || last < 0
        ? OptionalInt.empty()
        : OptionalInt.of(Math.max(0, Math.min(last, step)));
  }

  private @Nullable String tipAt(int x, int y) {
    if (layout == null) {
      return null;
    }
    boolean inHeader = y < layout.headerHeight();
    int left = x + canvas.getHorizontalBar().getSelection();
    int down = inHeader ? y : y - layout.headerHeight() + canvas.getVerticalBar().getSelection();
    return (inHeader ? layout.header() : layout.body())
        .stream()
            .filter(figure -> !figure.tip().isEmpty())
            .filter(
                figure ->
                    new Rectangle(
                            figure.points().get(0),
                            top(figure),
                            (int) (figure.text().length() * pitch),
                            LINE)
                        .contains(left, down))
            .findFirst()
            .map(figure -> figure.tip().replace("&", "&&"))
            .orElse(null);
  }

  private void paint(GC gc) {
    layOut();
    if (layout == null) {
      return;
    }
    Rectangle area = canvas.getClientArea();
    int left = canvas.getHorizontalBar().getSelection();
    int top = canvas.getVerticalBar().getSelection();
    int shift = layout.headerHeight() - top;
    if (selected >= 0) {
      int start = layout.stepTops().get(selected);
      gc.setBackground(Palette.blend(Palette.link(canvas), canvas.getBackground(), 14));
      gc.fillRectangle(0, start + shift, area.width, layout.stepTops().get(selected + 1) - start);
    }
    gc.setAntialias(SWT.ON);
    for (Figure figure : layout.body()) {
      List<Integer> points = figure.points();
      // No figure reaches more than a line beyond its first point and its last.
      if (top(figure) - LINE < top + area.height && points.get(points.size() - 1) + LINE > top) {
        draw(gc, figure, -left, shift);
      }
    }
    gc.setBackground(canvas.getBackground());
    gc.fillRectangle(0, 0, area.width, layout.headerHeight());
    layout.header().forEach(figure -> draw(gc, figure, -left, 0));
  }

  private static int top(Figure figure) {
    return figure.points().get(1);
  }

  private void draw(GC gc, Figure figure, int dx, int dy) {
    int[] points = new int[figure.points().size()];
    int bottom = canvas.getSize().y + 4 * LINE;
    for (int i = 0; i < points.length; i += 2) {
      points[i] = figure.points().get(i) + dx;
      // Some systems cannot draw to a point that is very far away.
      points[i + 1] = Math.max(-4 * LINE, Math.min(bottom, figure.points().get(i + 1) + dy));
    }
    Color colour = colourOf(figure);
    gc.setForeground(colour);
    gc.setBackground(colour);
    if (figure.form() == Form.AREA) {
      gc.fillPolygon(points);
    } else if (figure.form() == Form.LINE || figure.form() == Form.DASHED_LINE) {
      gc.setLineDash(figure.form() == Form.LINE ? null : new int[] {4, 4});
      gc.drawPolyline(points);
    } else {
      gc.setFont(figure.form() == Form.BOLD_TEXT ? bold : plain);
      gc.drawString(figure.text(), points[0], points[1], true);
    }
  }

  private Color colourOf(Figure figure) {
    Color ink = Palette.ink(canvas);
    switch (figure.ink()) {
      case FAINT:
        return Palette.faintInk(canvas);
      case RULE:
        return Palette.blend(ink, canvas.getBackground(), 25);
      case PANEL:
        return Palette.blend(ink, canvas.getBackground(), 12);
      case FAILURE:
        return Palette.failure(canvas);
      case MESSAGE:
        return Palette.series(canvas, figure.colour());
      default:
        return ink;
    }
  }
}
