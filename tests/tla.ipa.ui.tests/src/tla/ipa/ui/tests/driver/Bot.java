package tla.ipa.ui.tests.driver;

import static java.util.stream.Collectors.toList;
import static java.util.stream.Collectors.toSet;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.graphics.ImageData;
import org.eclipse.swt.graphics.ImageLoader;
import org.eclipse.swt.graphics.RGB;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Item;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Link;
import org.eclipse.swt.widgets.Menu;
import org.eclipse.swt.widgets.MenuItem;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.swt.widgets.Widget;
import org.eclipse.ui.IWorkbenchWindow;
import org.eclipse.ui.PlatformUI;
import org.junit.jupiter.api.Assumptions;

/** A small driver for SWT. Tests call it from their own thread, and it sees only widgets. */
public final class Bot {
  private static final Duration PATIENCE =
      Duration.ofSeconds(Long.getLong("tla.ipa.patience", 120));

  /** Work for the UI thread that has no result. */
  public interface Work {
    void run() throws Exception;
  }

  private Bot() {}

  public static Display display() {
    return PlatformUI.getWorkbench().getDisplay();
  }

  public static IWorkbenchWindow window() {
    return PlatformUI.getWorkbench().getWorkbenchWindows()[0];
  }

  /** Computes on the UI thread. */
  public static <T> T get(Callable<T> work) {
    FutureTask<T> task = new FutureTask<>(work);
    if (Display.getCurrent() == null) {
      display().asyncExec(task);
    } else {
      task.run();
    }
    try {
      return task.get(PATIENCE.toSeconds(), TimeUnit.SECONDS);
    } catch (ExecutionException e) {
      throw new AssertionError(e.getCause());
    } catch (InterruptedException | TimeoutException e) {
      throw new IllegalStateException("The UI thread does not answer", e);
    }
  }

  public static void run(Work work) {
    get(
        () -> {
          work.run();
          return true;
        });
  }

  /** Repeats until no assertion fails, since the workbench answers in its own time. */
  public static <T> T await(Supplier<T> attempt) {
    Instant end = Instant.now().plus(PATIENCE);
    while (true) {
      try {
        return attempt.get();
      } catch (AssertionError e) {
        if (Instant.now().isAfter(end)) {
          throw e;
        }
        pause(40);
      }
    }
  }

  public static void eventually(Runnable assertions) {
    await(
        () -> {
          assertions.run();
          return true;
        });
  }

  public static void pause(long millis) {
    try {
      Thread.sleep(millis);
    } catch (InterruptedException e) {
      throw new IllegalStateException(e);
    }
  }

  /** Returns the visible controls of a type, at or below a control. For the UI thread. */
  public static <T> Stream<T> all(Control root, Class<T> type) {
    if (!root.getVisible()) {
      return Stream.empty();
    }
    Control[] children =
        root instanceof Composite ? ((Composite) root).getChildren() : new Control[0];
    return Stream.concat(
        Stream.of(root).filter(type::isInstance).map(type::cast),
        Arrays.stream(children).flatMap(child -> all(child, type)));
  }

  public static <T> T first(Control root, Class<T> type) {
    return all(root, type).findFirst().orElseThrow(() -> new AssertionError("No " + type));
  }

  /** Picks a widget by its text, and names the others if there is none. */
  public static <T extends Widget> T named(Stream<T> widgets, String text) {
    List<T> all = widgets.collect(toList());
    return all.stream()
        .filter(it -> textOf(it).equals(text) || textOf(it).startsWith(text + "  "))
        .findFirst()
        .orElseThrow(
            () ->
                new AssertionError(
                    "No " + text + " among " + all.stream().map(Bot::textOf).collect(toList())));
  }

  /** Returns what the user reads on a widget, without markup, mnemonic or key. */
  public static String textOf(Widget widget) {
    String text = "";
    if (widget instanceof Item) {
      text = ((Item) widget).getText();
    } else if (widget instanceof Button) {
      text = ((Button) widget).getText();
    } else if (widget instanceof Label) {
      text = ((Label) widget).getText();
    } else if (widget instanceof Link) {
      text = ((Link) widget).getText().replaceAll("</?a>", "");
    } else if (widget instanceof Shell) {
      text = ((Shell) widget).getText();
    }
    return text.replaceAll("&(.)", "$1").replaceAll("\t.*", "");
  }

  /** Does not wait for the listeners, so that they may open a dialog. */
  public static void fire(Widget widget, int type, Event event) {
    display().asyncExec(() -> widget.notifyListeners(type, event));
  }

  /** Opens a menu and its submenus, and returns the entries of the last. For the UI thread. */
  public static List<MenuItem> entries(Menu menu, List<String> path) {
    menu.notifyListeners(SWT.Show, new Event());
    Stream<MenuItem> items = Arrays.stream(menu.getItems());
    return path.isEmpty()
        ? items.collect(toList())
        : entries(named(items, path.get(0)).getMenu(), path.subList(1, path.size()));
  }

  /** Opens a menu, and chooses the entry at the end of a path. */
  public static void choose(Callable<Menu> menu, String... path) {
    List<String> submenus = List.of(path).subList(0, path.length - 1);
    eventually(
        () ->
            run(
                () -> {
                  MenuItem item =
                      named(entries(menu.call(), submenus).stream(), path[path.length - 1]);
                  assertThat(item.isEnabled()).as(item.getText() + " is enabled").isTrue();
                  item.setSelection(!item.getSelection());
                  fire(item, SWT.Selection, new Event());
                }));
    run(() -> {});
  }

  /** Sends real input, through the X server. */
  public static void xdotool(Object... arguments) {
    Assumptions.assumeTrue(SWT.getPlatform().equals("gtk"), "xdotool needs X");
    ProcessBuilder command = new ProcessBuilder("xdotool");
    Arrays.stream(arguments).map(String::valueOf).forEach(command.command()::add);
    try {
      assertThat(command.start().waitFor()).as("exit code of xdotool").isZero();
    } catch (IOException | InterruptedException e) {
      throw new IllegalStateException(e);
    }
  }

  public static void screenshot(Path file, Callable<Rectangle> area) {
    pause(700);
    run(
        () -> {
          ImageLoader png = new ImageLoader();
          png.data = new ImageData[] {capture(area.call())};
          png.save(file.toString(), SWT.IMAGE_PNG);
        });
  }

  /** Returns the colours in a part of the screen. For the UI thread. */
  public static Set<RGB> colours(Rectangle area) {
    ImageData picture = capture(area);
    int[] pixels = new int[area.width * area.height];
    picture.getPixels(0, 0, pixels.length, pixels, 0);
    return Arrays.stream(pixels).mapToObj(picture.palette::getRGB).collect(toSet());
  }

  private static ImageData capture(Rectangle area) {
    Image image = new Image(display(), area.width, area.height);
    GC gc = new GC(display());
    gc.copyArea(image, area.x, area.y);
    gc.dispose();
    ImageData picture = image.getImageData();
    image.dispose();
    return picture;
  }
}
