package tla.ipa.ui.tests.driver;

import static java.util.stream.Collectors.toList;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swt.widgets.TableItem;

/** The Compositional Status view. */
public final class StatusPanel extends Panel {
  private static final String ID = "tla.ipa.ui.status";

  public StatusPanel() {
    super(() -> viewControl(ID));
  }

  public void pressTool(String tip) {
    pressTool(ID, tip);
  }

  /** Waits for a result that is not stale, and fails at once if its verdict is another. */
  public void awaitVerdict(String verdict) {
    Pattern finished = Pattern.compile("(?m)^(proved|violated|mismatch|inconclusive|error) · ");
    String text =
        Bot.await(
            () -> {
              String now = text();
              assertThat(now).containsPattern(finished).doesNotContain("Stale: ");
              return now;
            });
    assertThat(text).contains("\n" + verdict + " · ");
  }

  /** Returns the lines in the box under "Printed". */
  public List<String> printed() {
    return field("Printed").lines().collect(toList());
  }

  /** Returns the cells of an obligation's row. */
  public List<String> run(String name) {
    return read(
        root -> {
          TableItem row = row(root, name);
          return IntStream.range(0, row.getParent().getColumnCount())
              .mapToObj(row::getText)
              .collect(toList());
        });
  }

  /** Clicks on the cell of an obligation's row that has this text. */
  public void click(String name, String cell) {
    Bot.eventually(() -> assertThat(run(name)).contains(cell));
    int column = run(name).indexOf(cell);
    act(
        root -> {
          Rectangle bounds = row(root, name).getBounds(column);
          Event click = new Event();
          click.button = 1;
          click.x = bounds.x + bounds.width / 2;
          click.y = bounds.y + bounds.height / 2;
          Bot.fire(row(root, name).getParent(), SWT.MouseUp, click);
        });
  }

  private static TableItem row(Control root, String name) {
    return Bot.named(Arrays.stream(Bot.first(root, Table.class).getItems()), name);
  }
}
