package tla.ipa.ui.trace;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.SashForm;
import org.eclipse.swt.custom.StackLayout;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import tla.ipa.ui.widgets.Palette;
import tla.ipa.ui.widgets.Ui;

/**
 * Shows the trace on the left and the selected step on the right, each in one of two ways. Where
 * there is no room for both sides, only the page that was picked last is shown.
 */
final class Pages {
  private static final int WIDTH_FOR_BOTH = 1000;

  /** The first two are on the left. */
  enum Page {
    STEPS("Steps"),
    CHART("Chart"),
    STATE("State"),
    NEXT("Next Steps");

    private final String label;

    Page(String label) {
      this.label = label;
    }
  }

  private final Composite bar;
  private final SashForm sash;
  private final Composite left;
  private final Composite right;
  private final Runnable onChange;
  private final Map<Page, Control> controls = new EnumMap<>(Page.class);
  private final Map<Page, Button> buttons = new EnumMap<>(Page.class);
  private Page picked = Page.STEPS;

  Pages(Composite bar, Composite parent, Runnable onChange) {
    this.bar = bar;
    this.onChange = onChange;
    for (Page page : Page.values()) {
      Button button = new Button(bar, SWT.TOGGLE);
      button.setText(page.label);
      button.addListener(SWT.Selection, event -> pick(page));
      buttons.put(page, button);
    }
    bar.addPaintListener(event -> underline(event.gc));
    sash = new SashForm(parent, SWT.HORIZONTAL);
    GridDataFactory.fillDefaults().grab(true, true).hint(0, 0).applyTo(sash);
    left = new Composite(sash, SWT.NONE);
    right = new Composite(sash, SWT.NONE);
    List.of(left, right).forEach(side -> side.setLayout(new StackLayout()));
    sash.setWeights(new int[] {11, 9});
    sash.addListener(SWT.Resize, event -> Ui.laterFor(sash, this::arrange));
  }

  /** The parent for the page's control. */
  Composite sideOf(Page page) {
    return page == Page.STEPS || page == Page.CHART ? left : right;
  }

  /** The first page of a side is on top. */
  void add(Page page, Control control) {
    controls.put(page, control);
    if (stackOf(page).topControl == null) {
      stackOf(page).topControl = control;
    }
  }

  void pick(Page page) {
    picked = page;
    stackOf(page).topControl = controls.get(page);
    sideOf(page).layout();
    arrange();
  }

  boolean shows(Page page) {
    return Objects.equals(stackOf(page).topControl, controls.get(page))
        && (sash.getSize().x >= WIDTH_FOR_BOTH || page == picked);
  }

  void setFocus() {
    Objects.requireNonNull(controls.get(picked)).setFocus();
  }

  private StackLayout stackOf(Page page) {
    return (StackLayout) sideOf(page).getLayout();
  }

  /** Some themes draw a pressed button like any other. */
  private void underline(GC gc) {
    gc.setBackground(Palette.link(bar));
    buttons.values().stream()
        .filter(Button::getSelection)
        .map(Button::getBounds)
        .forEach(area -> gc.fillRectangle(area.x + 2, area.y + area.height, area.width - 4, 3));
  }

  private void arrange() {
    sash.setMaximizedControl(sash.getSize().x >= WIDTH_FOR_BOTH ? null : sideOf(picked));
    buttons.forEach((page, button) -> button.setSelection(shows(page)));
    bar.redraw();
    onChange.run();
  }
}
