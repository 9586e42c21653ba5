package tla.ipa.ui.map;

import java.util.List;
import java.util.Optional;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.ScrolledComposite;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.graphics.Transform;
import org.eclipse.swt.widgets.Canvas;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Event;
import org.eclipse.ui.part.ViewPart;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.Action;
import tla.ipa.core.Analysis;
import tla.ipa.core.LinkSummary;
import tla.ipa.core.Variable;
import tla.ipa.ui.commands.Menus;
import tla.ipa.ui.host.Views;
import tla.ipa.ui.session.Current;
import tla.ipa.ui.session.Signals;
import tla.ipa.ui.widgets.Icon;
import tla.ipa.ui.widgets.Item;
import tla.ipa.ui.widgets.Ui;

/** A picture of the modules and of the variables between them. */
public final class MapView extends ViewPart {
  private static final float ZOOM_STEP = 1.2f;
  private static final float LEAST_ZOOM = 0.4f;
  private static final float MOST_ZOOM = 3f;

  /** Smaller text does not read, so a map that needs less to fit scrolls. */
  private static final float LEAST_FIT = 0.7f;

  private static final float FIT_STEP = 0.05f;

  private ScrolledComposite scroller;
  private Canvas canvas;
  private @Nullable MapPicture layout;
  private float zoom = 1;
  private boolean fits = true;
  private @Nullable Object picked;

  @Override
  public void createPartControl(Composite parent) {
    scroller = new ScrolledComposite(parent, SWT.H_SCROLL | SWT.V_SCROLL);
    scroller.setExpandHorizontal(true);
    scroller.setExpandVertical(true);
    canvas = new Canvas(scroller, SWT.DOUBLE_BUFFERED);
    canvas.setBackground(parent.getDisplay().getSystemColor(SWT.COLOR_LIST_BACKGROUND));
    scroller.setContent(canvas);
    canvas.addPaintListener(event -> paint(event.gc));
    scroller.addListener(SWT.Resize, event -> arrange());
    canvas.addListener(SWT.MouseWheel, this::wheel);
    List.of(
            new Item("Zoom Out", Icon.ZOOM_OUT, () -> zoomBy(1 / ZOOM_STEP)),
            new Item("Zoom In", Icon.ZOOM_IN, () -> zoomBy(ZOOM_STEP)),
            new Item("Fit", Icon.FIT, this::fit))
        .forEach(getViewSite().getActionBars().getToolBarManager()::add);
    canvas.addListener(SWT.MouseDown, event -> pick(at(event)));
    canvas.addListener(SWT.MouseDoubleClick, event -> at(event).ifPresent(MapView::open));
    canvas.addListener(
        SWT.MouseMove,
        event ->
            canvas.setCursor(
                at(event).isPresent() ? event.display.getSystemCursor(SWT.CURSOR_HAND) : null));
    canvas.addListener(SWT.KeyDown, this::step);
    canvas.addListener(SWT.Traverse, event -> event.doit = true);
    Signals.SHOWN.listen(canvas, file -> pick(Optional.empty()));
    Signals.PICKED.listen(canvas, value -> mark(value instanceof Action ? null : value));
    Ui.onPreferenceChange(canvas, canvas::redraw);
    arrange();
  }

  @Override
  public void setFocus() {
    canvas.setFocus();
  }

  private void paint(GC gc) {
    Transform scale = new Transform(gc.getDevice());
    scale.scale(zoom, zoom);
    gc.setTransform(scale);
    new MapPainter(gc, canvas, unzoomed(canvas.getSize()), picked).paint(layout);
    scale.dispose();
  }

  private void wheel(Event event) {
    if ((event.stateMask & SWT.MOD1) != 0) {
      event.doit = false;
      zoomBy(event.count > 0 ? ZOOM_STEP : 1 / ZOOM_STEP);
    }
  }

  private void zoomBy(float factor) {
    fits = false;
    zoom = Math.max(LEAST_ZOOM, Math.min(MOST_ZOOM, zoom * factor));
    arrange();
  }

  private void fit() {
    fits = true;
    arrange();
  }

  private void arrange() {
    zoom = fits ? 1 : zoom;
    Point needed = layOut();
    while (fits
        && zoom > LEAST_FIT
        && (needed.x > scroller.getSize().x || needed.y > scroller.getSize().y)) {
      zoom -= FIT_STEP;
      needed = layOut();
    }
    scroller.setMinSize(needed);
    canvas.redraw();
  }

  /** Returns the size on the screen that the picture needs. */
  private Point layOut() {
    GC gc = new GC(canvas);
    Point room = unzoomed(scroller.getSize());
    layout = Current.shown().analysis().map(analysis -> picture(analysis, gc, room)).orElse(null);
    gc.dispose();
    Point size = layout == null ? new Point(0, 0) : layout.minimumSize();
    return new Point((int) (size.x * zoom), (int) (size.y * zoom));
  }

  private static @Nullable MapPicture picture(Analysis analysis, GC gc, Point room) {
    Optional<LinkSummary> links = analysis.links();
    return links.isPresent()
        ? new LinkPicture(links.get(), gc, room, rest -> modules(analysis, gc, rest))
        : modules(analysis, gc, room);
  }

  private static @Nullable MapPicture modules(Analysis analysis, GC gc, Point room) {
    if (analysis.modules().isEmpty()) {
      return null;
    }
    return MapTable.isNeededFor(analysis)
        ? new MapTable(analysis, gc, room)
        : new MapLayout(analysis, gc, room);
  }

  private Optional<Object> at(Event event) {
    Point point = unzoomed(new Point(event.x, event.y));
    return Optional.ofNullable(layout).flatMap(it -> it.at(point.x, point.y));
  }

  private Point unzoomed(Point point) {
    return new Point((int) (point.x / zoom), (int) (point.y / zoom));
  }

  private void pick(Optional<Object> value) {
    value.ifPresentOrElse(Signals.PICKED::send, () -> mark(null));
  }

  private void mark(@Nullable Object value) {
    picked = value;
    arrange();
  }

  /** The arrow keys go through the modules and variables, and Enter opens one. */
  private void step(Event event) {
    List<Object> all = layout == null ? List.of() : layout.values();
    boolean forward = event.keyCode == SWT.ARROW_DOWN || event.keyCode == SWT.ARROW_RIGHT;
    boolean back = event.keyCode == SWT.ARROW_UP || event.keyCode == SWT.ARROW_LEFT;
    if ((forward || back) && !all.isEmpty()) {
      int index = picked == null ? -1 : all.indexOf(picked);
      Signals.PICKED.send(all.get(Math.floorMod(index + (forward ? 1 : -1), all.size())));
    } else if (event.keyCode == SWT.CR && picked != null) {
      open(picked);
    }
  }

  private static void open(Object value) {
    if (value instanceof Variable) {
      Menus.explain((Variable) value);
    } else {
      Views.MODULES.activate();
      Signals.PICKED.send(value);
    }
  }
}
