package tla.ipa.ui.modules;

import java.util.Arrays;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.jface.layout.RowLayoutFactory;
import org.eclipse.jface.preference.IPreferenceStore;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.layout.RowData;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Canvas;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import tla.ipa.core.Occurrence;
import tla.ipa.ui.preferences.Preferences;
import tla.ipa.ui.widgets.Mark;
import tla.ipa.ui.widgets.Palette;
import tla.ipa.ui.widgets.Ui;

/** Shows what the marks in the editors mean, and turns them on and off. */
final class Legend {
  private static final int PADDING = 3;

  private Legend() {}

  static void create(Composite parent) {
    Composite area = new Composite(parent, SWT.NONE);
    GridLayoutFactory.fillDefaults().margins(10, 6).spacing(0, 3).applyTo(area);
    GridDataFactory.fillDefaults().grab(true, false).applyTo(area);
    IPreferenceStore store = Preferences.store();
    Button toggle = new Button(area, SWT.CHECK);
    toggle.setText("Highlight variables");
    toggle.setSelection(store.getBoolean(Preferences.HIGHLIGHTS));
    toggle.addListener(
        SWT.Selection, event -> store.setValue(Preferences.HIGHLIGHTS, toggle.getSelection()));

    Composite samples = new Composite(area, SWT.NONE);
    samples.setLayout(RowLayoutFactory.fillDefaults().spacing(4).create());
    GridDataFactory.fillDefaults().grab(true, false).hint(80, SWT.DEFAULT).applyTo(samples);
    sample(samples, Occurrence.Kind.INTERACTION, "interaction", "Several modules depend on it");
    sample(samples, Occurrence.Kind.INTERNAL, "internal", "In the colour of its one module");
    sample(
        samples,
        Occurrence.Kind.FOREIGN_WRITE,
        "foreign write",
        "A write to a variable that is internal to another module");
    sample(
        samples, Occurrence.Kind.HIDDEN, "hidden", "No run tracks it, since only guards read it");
    sample(
        samples,
        Occurrence.Kind.LINKED,
        "in links",
        "Each link between two nodes has its part of it");
    Ui.onPreferenceChange(
        area,
        () -> {
          toggle.setSelection(store.getBoolean(Preferences.HIGHLIGHTS));
          Arrays.stream(samples.getChildren()).forEach(Control::redraw);
        });
  }

  private static void sample(Composite parent, Occurrence.Kind kind, String text, String meaning) {
    Canvas canvas = new Canvas(parent, SWT.NO_FOCUS);
    canvas.setToolTipText(meaning);
    GC measure = new GC(canvas);
    Point size = measure.stringExtent(text);
    measure.dispose();
    canvas.setLayoutData(new RowData(size.x + 2 * PADDING + 4, size.y + 4));
    canvas.addPaintListener(
        event -> {
          event.gc.setForeground(Palette.ink(canvas));
          event.gc.drawString(text, PADDING + 2, 1, true);
          Mark.draw(event.gc, new Rectangle(2, 0, size.x + 2 * PADDING, size.y + 3), kind, 0);
        });
  }
}
