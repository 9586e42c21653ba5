package tla.ipa.ui.host;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.jface.layout.RowLayoutFactory;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.ScrolledComposite;
import org.eclipse.swt.layout.GridData;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Link;
import org.eclipse.swt.widgets.Listener;
import org.eclipse.swt.widgets.Text;
import tla.ipa.core.Position;
import tla.ipa.core.Problem;
import tla.ipa.core.Reason;
import tla.ipa.ui.widgets.Icon;
import tla.ipa.ui.widgets.Ui;
import tla.ipa.ui.widgets.Words;

/** A page of wrapped text, links and buttons that scrolls up and down. */
public final class Sheet {
  private static final int OUTPUT_LINES = 10;

  private final ScrolledComposite scroller;
  private final Composite body;

  public Sheet(Composite parent) {
    scroller = new ScrolledComposite(parent, SWT.V_SCROLL);
    scroller.setExpandHorizontal(true);
    scroller.setExpandVertical(true);
    // Only the keyboard scrolls to the focus. A click must find its button where it was pressed.
    Listener reveal = event -> Ui.laterFor(scroller, this::showFocus);
    parent.getDisplay().addFilter(SWT.Traverse, reveal);
    scroller.addDisposeListener(event -> event.display.removeFilter(SWT.Traverse, reveal));
    scroller.getVerticalBar().setIncrement(20);
    body = new Composite(scroller, SWT.NONE);
    body.setBackground(parent.getDisplay().getSystemColor(SWT.COLOR_LIST_BACKGROUND));
    body.setBackgroundMode(SWT.INHERIT_DEFAULT);
    GridLayoutFactory.fillDefaults().margins(12, 10).spacing(0, 6).applyTo(body);
    scroller.setContent(body);
    scroller.addListener(SWT.Resize, event -> reflow());
  }

  public Composite control() {
    return scroller;
  }

  public Composite body() {
    return body;
  }

  /** Replaces the content with what {@code filler} adds. */
  public void fill(Runnable filler) {
    scroller.setRedraw(false);
    try {
      for (Control child : body.getChildren()) {
        child.dispose();
      }
      filler.run();
      reflow();
    } finally {
      scroller.setRedraw(true);
    }
  }

  public void reflow() {
    scroller.setMinHeight(heightAt(scroller.getClientArea().width));
    body.layout(true, true);
  }

  public void scrollToTop() {
    scroller.setOrigin(0, 0);
  }

  /** Takes a control of the body. */
  public void scrollTo(Control control) {
    scroller.setOrigin(0, control.getLocation().y);
  }

  private void showFocus() {
    Control focus = scroller.getDisplay().getFocusControl();
    if (Stream.iterate(focus, Objects::nonNull, Control::getParent)
        .skip(1)
        .anyMatch(body::equals)) {
      scroller.showControl(focus);
    }
  }

  public void dropIfEmpty(Composite row) {
    if (row.getChildren().length == 0) {
      row.dispose();
    }
  }

  public int heightAt(int width) {
    return body.computeSize(width, SWT.DEFAULT, true).y;
  }

  public void heading(String text) {
    Label heading = bold(text(body, text));
    ((GridData) heading.getLayoutData()).verticalIndent = body.getChildren().length > 1 ? 8 : 0;
  }

  public void text(String text) {
    text(body, text);
  }

  /** Adds text that keeps its layout and can be copied. If it is long, it scrolls by itself. */
  public void output(String text) {
    Text box = new Text(body, SWT.MULTI | SWT.READ_ONLY | SWT.WRAP | SWT.V_SCROLL | SWT.BORDER);
    box.setFont(JFaceResources.getTextFont());
    box.setText(text);
    // One line to spare, for a value that wraps.
    int lines = (int) Math.min(text.lines().count() + 1, OUTPUT_LINES);
    GridDataFactory.fillDefaults()
        .grab(true, false)
        .hint(0, lines * box.getLineHeight())
        .applyTo(box);
  }

  /** Adds a sentence, with a link to the place that it speaks of. */
  public void line(Icon icon, String text, Optional<Position> place) {
    Composite row = row(2);
    Label image = new Label(row, SWT.NONE);
    image.setImage(icon.image());
    atTop(image);
    sentence(row, text, place);
  }

  public void problem(Problem problem) {
    line(Icon.of(problem.severity()), problem.message(), problem.position());
  }

  /** Adds the links of an explanation, numbered. */
  public void chain(List<Reason> reasons) {
    for (int i = 0; i < reasons.size(); i++) {
      Composite row = row(2);
      cell(row, (i + 1) + ".");
      sentence(row, reasons.get(i).text(), reasons.get(i).position());
    }
  }

  /** Adds a row as wide as the page. */
  public Composite row(int columns) {
    Composite row = new Composite(body, SWT.NONE);
    GridLayoutFactory.fillDefaults().numColumns(columns).spacing(8, 2).applyTo(row);
    GridDataFactory.fillDefaults().grab(true, false).applyTo(row);
    return row;
  }

  /** Adds a row whose buttons or links move to the next line when there is no room. */
  public Composite flow() {
    Composite flow = row(1);
    flow.setLayout(RowLayoutFactory.fillDefaults().spacing(8).create());
    return flow;
  }

  public static Label text(Composite parent, String text) {
    Label label = new Label(parent, SWT.WRAP);
    label.setText(Ui.escape(text));
    GridDataFactory.fillDefaults().grab(true, false).applyTo(label);
    return label;
  }

  /** Adds a label that is as wide as its text. */
  public static Label cell(Composite row, String text) {
    Label label = new Label(row, SWT.NONE);
    label.setText(Ui.escape(text));
    atTop(label);
    return label;
  }

  public static Label bold(Label label) {
    label.setFont(JFaceResources.getFontRegistry().getBold(JFaceResources.DIALOG_FONT));
    return label;
  }

  private static void sentence(Composite row, String text, Optional<Position> place) {
    if (place.isEmpty()) {
      text(row, text);
      return;
    }
    Link link = Ui.link(row, Words.place(place.get()), () -> Editors.open(place.get()));
    // A zero-width space keeps a tuple such as <<a>> from being read as markup.
    link.setText(Ui.escape(text).replaceAll("<(?=/?[aA])", "<\u200B") + "  " + link.getText());
    GridDataFactory.fillDefaults().grab(true, false).applyTo(link);
  }

  private static void atTop(Control control) {
    GridDataFactory.swtDefaults().align(SWT.BEGINNING, SWT.BEGINNING).applyTo(control);
  }
}
