package tla.ipa.ui.tests.driver;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toList;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Tree;
import org.eclipse.swt.widgets.TreeItem;

/** A panel with a tree. A row is named by its path, as in {@code Voter/Vote}. */
public final class TreePanel extends Panel {
  private final Runnable activate;

  private TreePanel(Callable<Control> root, Runnable activate) {
    super(root);
    this.activate = activate;
  }

  public static TreePanel ofView(String id) {
    return new TreePanel(
        () -> viewControl(id),
        () -> Bot.window().getActivePage().activate(Bot.window().getActivePage().findView(id)));
  }

  public static TreePanel ofDialog(String title) {
    return new TreePanel(() -> dialog(title).read(control -> control), () -> {});
  }

  /** Returns the rows below a row, or the top rows, with their cells joined by " | ". */
  public List<String> rows(String path) {
    return read(root -> children(root, path).map(TreePanel::cells).collect(toList()));
  }

  public void awaitRows(String path, String... rows) {
    Bot.eventually(() -> assertThat(rows(path)).containsExactly(rows));
  }

  public List<String> selection() {
    return read(
        root -> Arrays.stream(tree(root).getSelection()).map(Bot::textOf).collect(toList()));
  }

  public TreePanel select(String... paths) {
    act(
        root -> {
          TreeItem[] items =
              Arrays.stream(paths).map(it -> item(root, it)).toArray(TreeItem[]::new);
          activate.run();
          tree(root).setSelection(items);
          tree(root).notifyListeners(SWT.Selection, eventOn(items[0]));
        });
    return this;
  }

  public void open(String path) {
    select(path);
    act(root -> Bot.fire(tree(root), SWT.DefaultSelection, eventOn(item(root, path))));
  }

  public List<String> menu() {
    return read(
        root ->
            Bot.entries(tree(root).getMenu(), List.of()).stream()
                .map(Bot::textOf)
                .collect(toList()));
  }

  public void choose(String... path) {
    Bot.choose(() -> read(TreePanel::tree).getMenu(), path);
  }

  /** Drags with the real pointer. */
  public void drag(String from, String to) {
    select(from);
    Point start = centre(from);
    Point end = centre(to);
    Bot.xdotool("mousemove", start.x, start.y, "sleep", 0.5);
    // SWT takes a press for a click unless the pointer moves soon after.
    Bot.xdotool("mousedown", 1, "sleep", 0.05, "mousemove_relative", 20, 0);
    for (int i = 1; i <= 6; i++) {
      Bot.xdotool("mousemove", start.x + 20 + i, start.y + (end.y - start.y) * i / 6, "sleep", 0.1);
      Bot.run(() -> {});
    }
    Bot.xdotool("sleep", 0.2, "mouseup", 1);
  }

  private Point centre(String path) {
    return read(
        root -> {
          Rectangle row = item(root, path).getBounds();
          return tree(root).toDisplay(row.x + 20, row.y + row.height / 2);
        });
  }

  private static Tree tree(Control root) {
    return Bot.first(root, Tree.class);
  }

  private static Stream<TreeItem> children(Control root, String path) {
    if (path.isEmpty()) {
      return Arrays.stream(tree(root).getItems());
    }
    TreeItem parent = item(root, path);
    tree(root).notifyListeners(SWT.Expand, eventOn(parent));
    parent.setExpanded(true);
    return Arrays.stream(parent.getItems());
  }

  private static TreeItem item(Control root, String path) {
    int slash = path.lastIndexOf('/');
    return Bot.named(
        children(root, path.substring(0, Math.max(0, slash))), path.substring(slash + 1));
  }

  private static String cells(TreeItem item) {
    return IntStream.range(0, Math.max(1, item.getParent().getColumnCount()))
        .mapToObj(item::getText)
        .collect(joining(" | "));
  }

  private static Event eventOn(TreeItem item) {
    Event event = new Event();
    event.item = item;
    return event;
  }
}
