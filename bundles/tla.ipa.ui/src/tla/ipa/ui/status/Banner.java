package tla.ipa.ui.status;

import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.layout.GridLayout;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import tla.ipa.ui.host.Sheet;
import tla.ipa.ui.widgets.Icon;
import tla.ipa.ui.widgets.Ui;

/** The top of the status view: an icon, one sentence, and a line of detail. */
final class Banner {
  private final Composite row;
  private final Label detail;

  Banner(Sheet sheet, Icon icon, String sentence) {
    row = sheet.row(2);
    Label image = new Label(row, SWT.NONE);
    image.setImage(icon.image());
    GridDataFactory.swtDefaults().align(SWT.BEGINNING, SWT.BEGINNING).span(1, 2).applyTo(image);
    Sheet.bold(Sheet.text(row, sentence));
    detail = Sheet.text(row, "");
  }

  /** Puts a button at the right end, where no scrolling hides it. */
  void addButton(String label, Icon icon, Runnable onPress) {
    ((GridLayout) row.getLayout()).numColumns++;
    Button button = Ui.button(row, label, onPress);
    button.setImage(icon.image());
    button.moveAbove(detail);
    GridDataFactory.swtDefaults().align(SWT.END, SWT.BEGINNING).span(1, 2).applyTo(button);
  }

  /** Returns whether the text changed its length, and so may need another number of lines. */
  boolean setDetail(String text) {
    int before = detail.getText().length();
    detail.setText(Ui.escape(text));
    return detail.getText().length() != before;
  }
}
