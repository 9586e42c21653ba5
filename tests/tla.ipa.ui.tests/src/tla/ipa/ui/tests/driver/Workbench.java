package tla.ipa.ui.tests.driver;

import static java.util.stream.Collectors.toList;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.eclipse.core.commands.Command;
import org.eclipse.core.commands.ParameterizedCommand;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.ui.IEditorReference;
import org.eclipse.ui.commands.ICommandService;
import org.eclipse.ui.handlers.IHandlerService;

/** The window, and its page objects. */
public final class Workbench {
  public static final TreePanel MODULES = TreePanel.ofView("tla.ipa.ui.modules");
  public static final TreePanel VARIABLES = TreePanel.ofView("tla.ipa.ui.variables");
  public static final TreePanel TRACE = TreePanel.ofView("tla.ipa.ui.trace");
  public static final Panel MAP = Panel.view("tla.ipa.ui.map");
  public static final StatusPanel STATUS = new StatusPanel();
  public static final TreePanel PREFERENCES = TreePanel.ofDialog("Preferences");
  public static final Panel REFUSAL = Panel.dialog("IPA for TLA+");

  private Workbench() {}

  /** Does what File > Open does once the file is chosen. */
  public static EditorPanel open(Path file) {
    Bot.run(
        () -> {
          Command open =
              Bot.window().getService(ICommandService.class).getCommand("tla.ipa.ui.open");
          Bot.window()
              .getService(IHandlerService.class)
              .executeCommand(
                  ParameterizedCommand.generateCommand(open, Map.of("file", file.toString())),
                  null);
        });
    return new EditorPanel(String.valueOf(file.getFileName()));
  }

  public static void menu(String... path) {
    Bot.choose(() -> Bot.window().getShell().getMenuBar(), path);
  }

  public static void check() {
    menu("Composition", "Check");
  }

  /** Starts a check with one choice of the dialog changed. */
  public static void checkWith(String choice) {
    menu("Composition", "More Checks", "Check with Options…");
    Panel.dialog("Check with Options").press(choice);
    Panel.dialog("Check with Options").press("Check");
  }

  public static void nameModule(String dialog, String name) {
    Panel.dialog(dialog).type("Name of the module:", name);
    Panel.dialog(dialog).press("OK");
  }

  /** Presses a real key. With no window manager, the pointer decides where it goes. */
  public static void key(Panel under, String key) {
    Rectangle area = under.bounds();
    Bot.run(() -> Bot.window().getShell().forceActive());
    Bot.xdotool("mousemove", area.x + area.width / 2, area.y + area.height / 2, "sleep", 0.2);
    Bot.xdotool("key", key);
  }

  /** Accepts the name that a native file dialog proposes. */
  public static void acceptFileDialog(String title) {
    Bot.xdotool("search", "--sync", "--onlyvisible", "--name", title, "windowfocus", "--sync");
    Bot.xdotool("sleep", 1, "key", "Return");
  }

  public static List<String> editors() {
    return Bot.get(
        () ->
            Arrays.stream(Bot.window().getActivePage().getEditorReferences())
                .map(IEditorReference::getName)
                .collect(toList()));
  }

  /** Returns the command lines of the processes that the workbench has started. */
  public static List<String> processes() {
    return ProcessHandle.current()
        .descendants()
        .flatMap(process -> process.info().commandLine().stream())
        .filter(command -> command.contains("java"))
        .collect(toList());
  }
}
