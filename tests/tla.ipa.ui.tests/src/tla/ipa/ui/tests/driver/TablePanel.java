package tla.ipa.ui.tests.driver;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swt.widgets.TableItem;

/** A view with a table in sight. */
public final class TablePanel extends Panel {
  public TablePanel(String view) {
    super(() -> viewControl(view));
  }

  /** Returns the rows, with their cells joined by " | ". */
  public List<String> rows() {
    return read(
        root ->
            Stream.of(Bot.first(root, Table.class).getItems())
                .map(TablePanel::cells)
                .collect(Collectors.toList()));
  }

  public void select(String firstCell) {
    act(
        root -> {
          Table table = Bot.first(root, Table.class);
          table.setSelection(Bot.named(Stream.of(table.getItems()), firstCell));
          table.notifyListeners(SWT.Selection, new Event());
        });
  }

  /** Double-clicks a row. */
  public void open(String firstCell) {
    select(firstCell);
    act(root -> Bot.first(root, Table.class).notifyListeners(SWT.DefaultSelection, new Event()));
  }

  private static String cells(TableItem item) {
    return IntStream.range(0, item.getParent().getColumnCount())
        .mapToObj(item::getText)
        .collect(Collectors.joining(" | "));
  }
}
