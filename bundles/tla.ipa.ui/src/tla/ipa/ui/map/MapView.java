package tla.ipa.ui.map;

import java.util.List;
import java.util.Optional;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.ScrolledComposite;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.widgets.Canvas;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Event;
import org.eclipse.ui.part.ViewPart;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.Action;
import tla.ipa.core.Variable;
import tla.ipa.ui.commands.Menus;
import tla.ipa.ui.host.Views;
import tla.ipa.ui.session.Session;
import tla.ipa.ui.widgets.Ui;

/** A picture of the modules and of the variables between them. */
public final class MapView extends ViewPart {
  private ScrolledComposite scroller;
  private Canvas canvas;
  private @Nullable MapLayout layout;
  private @Nullable Object picked;

  @Override
  public void createPartControl(Composite parent) {
    scroller = new ScrolledComposite(parent, SWT.H_SCROLL | SWT.V_SCROLL);
    scroller.setExpandHorizontal(true);
    scroller.setExpandVertical(true);
    canvas = new Canvas(scroller, SWT.DOUBLE_BUFFERED);
    canvas.setBackground(parent.getDisplay().getSystemColor(SWT.COLOR_LIST_BACKGROUND));
    scroller.setContent(canvas);
    canvas.addPaintListener(event -> new MapPainter(event.gc, canvas, picked).paint(layout));
    canvas.addListener(SWT.Resize, event -> arrange());
    canvas.addListener(SWT.MouseDown, event -> pick(at(event)));
    canvas.addListener(SWT.MouseDoubleClick, event -> at(event).ifPresent(MapView::open));
    canvas.addListener(
        SWT.MouseMove,
        event ->
            canvas.setCursor(
                at(event).isPresent() ? event.display.getSystemCursor(SWT.CURSOR_HAND) : null));
    canvas.addListener(SWT.KeyDown, this::step);
    canvas.addListener(SWT.Traverse, event -> event.doit = true);
    Session.CHANGED.listen(canvas, file -> pick(Optional.empty()));
    Session.PICKED.listen(canvas, value -> mark(value instanceof Action ? null : value));
    Ui.onPreferenceChange(canvas, canvas::redraw);
    arrange();
  }

  @Override
  public void setFocus() {
    canvas.setFocus();
  }

  private void arrange() {
    GC gc = new GC(canvas);
    MapLayout next =
        Session.analysis()
            .filter(analysis -> !analysis.modules().isEmpty())
            .map(analysis -> new MapLayout(analysis, gc, canvas.getSize()))
            .orElse(null);
    gc.dispose();
    layout = next;
    scroller.setMinSize(next == null ? new Point(0, 0) : next.minimumSize());
    canvas.redraw();
  }

  private Optional<Object> at(Event event) {
    return Optional.ofNullable(layout).flatMap(it -> it.at(event.x, event.y));
  }

  private void pick(Optional<Object> value) {
    value.ifPresentOrElse(Session.PICKED::send, () -> mark(null));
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
      Session.PICKED.send(all.get(Math.floorMod(index + (forward ? 1 : -1), all.size())));
    } else if (event.keyCode == SWT.CR && picked != null) {
      open(picked);
    }
  }

  private static void open(Object value) {
    if (value instanceof Variable) {
      Menus.explain((Variable) value);
    } else {
      Views.MODULES.activate();
      Session.PICKED.send(value);
    }
  }
}
