package tla.ipa.ui.manual;

import java.io.ByteArrayInputStream;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.StyleRange;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.graphics.Color;
import org.eclipse.swt.graphics.Font;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.layout.GridData;
import org.eclipse.swt.widgets.Canvas;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Label;
import tla.ipa.core.workbench.ManualPage;
import tla.ipa.core.workbench.ManualText;
import tla.ipa.ui.host.Sheet;
import tla.ipa.ui.widgets.Palette;
import tla.ipa.ui.widgets.Ui;

/** Lays out a page of the manual with plain widgets, since a host may have no browser. */
final class PageLayout {
  private static final int INDENT = 14;
  private static final int LONGEST_CELL = 40;

  private final Sheet sheet;
  private final ManualPage page;
  private final Consumer<String> follow;
  private final Composite body;

  PageLayout(Sheet sheet, ManualPage page, Consumer<String> follow) {
    this.sheet = sheet;
    this.page = page;
    this.follow = follow;
    body = sheet.body();
  }

  /** Returns the headings by their anchors. */
  Map<String, Control> add() {
    Map<String, Control> anchors = new HashMap<>();
    for (ManualPage.Passage passage : page.passages()) {
      switch (passage.form) {
        case HEADING:
          anchors.put(passage.label, addHeading(passage));
          break;
        case LIST_ITEM:
          Composite row = sheet.row(2);
          ((GridData) row.getLayoutData()).horizontalIndent = INDENT * (passage.level - 1);
          Sheet.cell(row, passage.label);
          text(row, passage.text());
          break;
        case CODE:
          addCode(passage.text());
          break;
        case TABLE:
          addTable(passage.rows);
          break;
        case IMAGE:
          addImage(passage);
          break;
        default:
          ((GridData) text(body, passage.text()).getLayoutData()).horizontalIndent =
              INDENT * passage.level;
      }
    }
    return anchors;
  }

  private Control addHeading(ManualPage.Passage passage) {
    Label heading = Sheet.text(body, passage.text().text());
    Font font =
        JFaceResources.getDialogFontDescriptor()
            .setStyle(SWT.BOLD)
            .increaseHeight(Math.max(0, 8 - 3 * passage.level))
            .createFont(body.getDisplay());
    heading.setFont(font);
    heading.addDisposeListener(event -> font.dispose());
    ((GridData) heading.getLayoutData()).verticalIndent = passage.level == 1 ? 0 : 10;
    return heading;
  }

  private void addCode(ManualText code) {
    StyledText box = text(body, code);
    box.setFont(JFaceResources.getTextFont());
    box.setMargins(6, 4, 6, 4);
    box.setWrapIndent(2 * INDENT);
    box.setBackground(shade());
  }

  private void addTable(List<List<ManualText>> rows) {
    int columns = rows.get(0).size();
    Composite table = sheet.row(columns);
    for (List<ManualText> row : rows) {
      for (int column = 0; column < columns; column++) {
        StyledText cell = text(table, row.get(column));
        if (row == rows.get(0)) {
          cell.setFont(JFaceResources.getFontRegistry().getBold(JFaceResources.DIALOG_FONT));
        }
        // The longest cell of a column decides its share of the width.
        ((GridData) cell.getLayoutData()).widthHint =
            3 * Math.min(LONGEST_CELL, cell.getCharCount());
      }
      GridDataFactory.fillDefaults()
          .span(columns, 1)
          .applyTo(new Label(table, SWT.SEPARATOR | SWT.HORIZONTAL));
    }
  }

  /** SWT cannot draw SVG, so such a picture is left at its description. */
  private void addImage(ManualPage.Passage passage) {
    Optional<byte[]> bytes =
        ManualPage.bytesAt(page.resolve(passage.label).getPath())
            .filter(any -> passage.label.endsWith(".png"));
    if (bytes.isEmpty()) {
      sheet.text("(A picture: " + passage.text().text() + ")");
      return;
    }
    Image image = new Image(body.getDisplay(), new ByteArrayInputStream(bytes.get()));
    Rectangle size = image.getBounds();
    Canvas canvas =
        new Canvas(body, SWT.NONE) {
          @Override
          public Point computeSize(int widthHint, int heightHint, boolean changed) {
            int width = widthHint == SWT.DEFAULT ? 1 : Math.min(widthHint, size.width);
            return new Point(width, size.height * width / size.width);
          }
        };
    GridDataFactory.fillDefaults().grab(true, false).applyTo(canvas);
    canvas.setToolTipText(Ui.escape(passage.text().text()));
    canvas.addDisposeListener(event -> image.dispose());
    canvas.addPaintListener(
        event -> {
          Point fitted = canvas.computeSize(canvas.getSize().x, SWT.DEFAULT);
          event.gc.setInterpolation(SWT.HIGH);
          event.gc.drawImage(image, 0, 0, size.width, size.height, 0, 0, fitted.x, fitted.y);
        });
  }

  private StyledText text(Composite parent, ManualText text) {
    StyledText widget = new StyledText(parent, SWT.WRAP | SWT.READ_ONLY | SWT.MULTI);
    widget.setText(text.text());
    widget.setCaret(null);
    widget.setBackground(body.getBackground());
    widget.setForeground(Palette.ink(body));
    GridDataFactory.fillDefaults().grab(true, false).hint(1, SWT.DEFAULT).applyTo(widget);
    text.spans().forEach(span -> widget.setStyleRange(styleOf(span, widget)));
    widget.addListener(
        SWT.MouseUp,
        event -> {
          int offset = widget.getOffsetAtPoint(new Point(event.x, event.y));
          text.spans().stream()
              .filter(
                  span ->
                      span.look == ManualText.Look.LINK
                          && span.start <= offset
                          && offset < span.end)
              .forEach(link -> Ui.later(() -> follow.accept(page.resolve(link.target).toString())));
        });
    return widget;
  }

  /** An inner span adds to the look of the one around it. */
  private StyleRange styleOf(ManualText.Span span, StyledText widget) {
    StyleRange outer =
        span.start < widget.getCharCount() ? widget.getStyleRangeAtOffset(span.start) : null;
    StyleRange style = outer == null ? new StyleRange() : outer;
    style.start = span.start;
    style.length = span.end - span.start;
    if (span.look == ManualText.Look.CODE) {
      style.font = JFaceResources.getTextFont();
      style.background = shade();
    } else if (span.look == ManualText.Look.LINK) {
      style.underline = true;
      style.underlineStyle = SWT.UNDERLINE_LINK;
      style.foreground = Palette.link(body);
    } else {
      style.fontStyle |= span.look == ManualText.Look.STRONG ? SWT.BOLD : SWT.ITALIC;
    }
    return style;
  }

  private Color shade() {
    return Palette.blend(Palette.ink(body), body.getBackground(), 7);
  }
}
