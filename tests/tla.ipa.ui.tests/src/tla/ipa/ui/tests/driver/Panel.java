package tla.ipa.ui.tests.driver;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.eclipse.e4.ui.model.application.ui.basic.MPart;
import org.eclipse.jface.action.ToolBarManager;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Canvas;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Link;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.swt.widgets.Text;
import org.eclipse.swt.widgets.ToolItem;
import org.eclipse.ui.IActionBars;
import org.eclipse.ui.IViewPart;
import org.eclipse.ui.IWorkbenchPart;

/** A view, an editor or a dialog, as the user sees it. */
public class Panel {
  private final Callable<Control> root;

  public Panel(Callable<Control> root) {
    this.root = root;
  }

  /** A view that is open. Using it brings it to the front. */
  public static Panel view(String id) {
    return new Panel(() -> viewControl(id));
  }

  public static Panel dialog(String title) {
    return new Panel(
        () -> Bot.named(Arrays.stream(Bot.display().getShells()).filter(Shell::isVisible), title));
  }

  protected static Control viewControl(String id) {
    IViewPart view = Bot.window().getActivePage().findView(id);
    assertThat(view).as("the view " + id).isNotNull();
    Bot.window().getActivePage().bringToTop(view);
    return controlOf(view);
  }

  protected static Control controlOf(IWorkbenchPart part) {
    return (Control) part.getSite().getService(MPart.class).getWidget();
  }

  /** Computes on the UI thread, once the panel and what the function looks for are there. */
  public <T> T read(Function<Control, T> reader) {
    return Bot.await(() -> Bot.get(() -> reader.apply(root.call())));
  }

  public void act(Consumer<Control> action) {
    read(
        control -> {
          action.accept(control);
          return true;
        });
  }

  /** Returns the labels, links and buttons, a line each. */
  public String text() {
    return read(
        control ->
            Bot.all(control, Control.class)
                .map(Bot::textOf)
                .filter(text -> !text.isEmpty())
                .collect(joining("\n")));
  }

  public void awaitText(String... parts) {
    Bot.eventually(() -> assertThat(text()).contains(parts));
  }

  /** Presses a button, toggles a check box or follows a link. */
  public void press(String label) {
    Bot.eventually(() -> assertThat(tryToPress(label)).as(label + " was pressed").isTrue());
  }

  /** A view may rebuild its controls between the search and the click. */
  private boolean tryToPress(String label) {
    AtomicBoolean pressed = new AtomicBoolean();
    act(
        control -> {
          Stream<Control> pressable =
              Bot.all(control, Control.class)
                  .filter(it -> it instanceof Button || it instanceof Link);
          Control target =
              pressable
                  .filter(
                      it -> Bot.textOf(it).equals(label) || Bot.textOf(it).endsWith("  " + label))
                  .findFirst()
                  .orElseThrow(() -> new AssertionError("No " + label + " in:\n" + text()));
          assertThat(target.isEnabled()).as(label + " is enabled").isTrue();
          if (target instanceof Button && (target.getStyle() & SWT.RADIO) != 0) {
            Bot.all(target.getParent(), Button.class).forEach(it -> it.setSelection(it == target));
          } else if (target instanceof Button) {
            ((Button) target).setSelection(!((Button) target).getSelection());
          }
          Bot.display()
              .asyncExec(
                  () -> {
                    if (!target.isDisposed()) {
                      pressed.set(true);
                      target.notifyListeners(SWT.Selection, new Event());
                    }
                  });
        });
    return Bot.get(pressed::get);
  }

  public boolean isEnabled(String label) {
    return read(control -> Bot.named(Bot.all(control, Button.class), label).isEnabled());
  }

  /** Clicks on a picture. */
  public void click(int x, int y) {
    Event click = new Event();
    click.x = x;
    click.y = y;
    act(control -> Bot.first(control, Canvas.class).notifyListeners(SWT.MouseDown, click));
  }

  /** Fills in the text field after a label. */
  public void type(String label, String text) {
    act(control -> after(control, label, Text.class).setText(text));
  }

  /** Types into the first text field, and presses Enter. */
  public void enter(String text) {
    act(
        control -> {
          Text field = Bot.first(control, Text.class);
          field.setText(text);
          field.notifyListeners(SWT.DefaultSelection, new Event());
        });
  }

  public String field(String label) {
    return read(control -> after(control, label, Text.class).getText());
  }

  public List<String> choices(String label) {
    return read(control -> List.of(after(control, label, Combo.class).getItems()));
  }

  public void pick(String label, String choice) {
    act(
        control -> {
          Combo combo = after(control, label, Combo.class);
          assertThat(combo.getItems()).contains(choice);
          combo.select(combo.indexOf(choice));
          Bot.fire(combo, SWT.Selection, new Event());
        });
  }

  /** Returns the panel's place on the screen. */
  public Rectangle bounds() {
    return read(it -> it.getDisplay().map(it.getParent(), null, it.getBounds()));
  }

  private static <T> T after(Control root, String label, Class<T> type) {
    return Bot.all(root, Control.class)
        .dropWhile(control -> !Bot.textOf(control).equals(label))
        .filter(type::isInstance)
        .map(type::cast)
        .findFirst()
        .orElseThrow(() -> new AssertionError("No field after " + label));
  }

  /** Presses a button of a view's tool bar, and leaves the focus where it is. */
  public void pressTool(String view, String tip) {
    act(
        root -> {
          IActionBars bars =
              Bot.window().getActivePage().findView(view).getViewSite().getActionBars();
          ToolItem[] tools = ((ToolBarManager) bars.getToolBarManager()).getControl().getItems();
          ToolItem tool =
              Arrays.stream(tools)
                  .filter(
                      it -> it.isEnabled() && (it.getToolTipText() + " (").startsWith(tip + " ("))
                  .findFirst()
                  .orElseThrow(() -> new AssertionError("No button " + tip));
          Bot.fire(tool, SWT.Selection, new Event());
        });
    Bot.run(() -> {});
  }
}
