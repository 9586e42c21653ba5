package tla.ipa.studio;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toList;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.core.runtime.Platform;
import org.eclipse.jface.action.MenuManager;
import org.eclipse.jface.dialogs.MessageDialog;
import org.osgi.framework.FrameworkUtil;
import tla.ipa.ui.host.Editors;
import tla.ipa.ui.widgets.Item;
import tla.ipa.ui.widgets.Ui;

/** The Help menu, and the tutorial that a first start opens. */
final class Help {
  private static final List<String> STEPS =
      List.of(
          "Open a spec with File > Open, or start one with File > New Spec.",
          "Give it a model: values for its constants, and the invariants to check. File > New Model"
              + " lists them for you.",
          "Press F9 to check it. The verdict appears in Compositional Status, and a counterexample"
              + " in Trace.",
          "In Modules, choose Suggest Modules or tag the actions yourself. Each module is then"
              + " checked on its own.",
          "To write down what the others see of a module, right-click it and choose New"
              + " Abstraction.");
  private static final List<String> KEYS =
      List.of(
          "F9: check",
          "F3: go to the definition",
          "Ctrl+Space: complete a name",
          "Ctrl+/: comment lines out or in",
          "Ctrl+T: translate PlusCal");

  private Help() {}

  static MenuManager menu() {
    MenuManager menu = new MenuManager("&Help", "toolbox.menu.help");
    menu.add(new Item("&Getting Started", Help::gettingStarted));
    menu.add(new Item("Open the &Tutorial's Example", Help::openTutorial));
    menu.add(new Item("&Manual", Help::openManual));
    menu.add(
        new Item(
            "&About",
            () ->
                MessageDialog.openInformation(
                    Ui.shell(),
                    "About",
                    "IPA Studio "
                        + FrameworkUtil.getBundle(Help.class).getVersion()
                        + "\nA model checker for TLA+.")));
    return menu;
  }

  private static void gettingStarted() {
    String steps =
        IntStream.range(0, STEPS.size())
            .mapToObj(i -> (i + 1) + ". " + STEPS.get(i))
            .collect(joining("\n\n"));
    MessageDialog.openInformation(
        Ui.shell(), "Getting Started", steps + "\n\n" + String.join("\n", KEYS));
  }

  /** The copy is the user's to change, and is made only once. */
  static void openTutorial() {
    Path copy = Platform.getLocation().toFile().toPath().resolve("tutorial");
    try {
      Files.createDirectories(copy);
      for (File file : shipped("examples/tutorial")) {
        if (Files.notExists(copy.resolve(file.getName()))) {
          Files.write(copy.resolve(file.getName()), Files.readAllBytes(file.toPath()));
        }
      }
      Advisor.open(copy.resolve("Jobs.ipa.toml").toString());
    } catch (IOException e) {
      Ui.refuse("Cannot copy the tutorial to " + copy + ": " + e.getMessage());
    }
  }

  static boolean hasTutorial() {
    return !shipped("examples/tutorial").isEmpty();
  }

  private static void openManual() {
    Map<String, String> pages = new LinkedHashMap<>();
    try {
      for (String folder : List.of("", "guides/", "reference/")) {
        for (File page : shipped("docs/" + folder)) {
          pages.put(folder + page.getName(), Files.readString(page.toPath()));
        }
      }
      Editors.showText(
          Editors.scratchFolder("manual"),
          pages,
          Set.of("README.md", "guides/write-an-abstraction.md", "reference/workbench.md")
              ::contains);
    } catch (IOException e) {
      Ui.refuse("Cannot read the manual: " + e.getMessage());
    }
  }

  private static List<File> shipped(String folder) {
    File home =
        new File(
            System.getProperty(
                "tla.ipa.studio.home", Platform.getInstallLocation().getURL().getPath()));
    return Stream.ofNullable(new File(home, folder).listFiles(File::isFile))
        .flatMap(Arrays::stream)
        .sorted()
        .collect(toList());
  }
}
