package tla.ipa.studio;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.eclipse.core.runtime.Platform;
import org.eclipse.jface.action.MenuManager;
import org.eclipse.jface.dialogs.MessageDialog;
import org.osgi.framework.FrameworkUtil;
import tla.ipa.core.workbench.ManualPage;
import tla.ipa.ui.host.PageViewer;
import tla.ipa.ui.widgets.Item;
import tla.ipa.ui.widgets.Ui;

/** The Help menu, and the tutorial that a first start opens. */
final class Help {
  private static final List<String> TUTORIAL_FILES = List.of("Jobs.tla", "Jobs.cfg");

  private Help() {}

  static MenuManager menu() {
    MenuManager menu = new MenuManager("&Help", "toolbox.menu.help");
    menu.add(new Item("&Manual", () -> PageViewer.open(ManualPage.CONTENTS)));
    menu.add(new Item("&Tutorial", Help::openTutorial));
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

  /** The copy has no modules yet. It is the user's to change, and is made only once. */
  static void openTutorial() {
    Path copy = Platform.getLocation().toFile().toPath().resolve("workbench-tutorial");
    try {
      Files.createDirectories(copy);
      for (String name : TUTORIAL_FILES) {
        if (Files.notExists(copy.resolve(name))) {
          Files.write(
              copy.resolve(name), ManualPage.bytesAt("examples/tutorial/" + name).orElseThrow());
        }
      }
      PageViewer.open("docs/guides/workbench-tutorial.md");
      Advisor.open(copy.resolve(TUTORIAL_FILES.get(0)).toString());
    } catch (IOException e) {
      Ui.refuse("Cannot copy the tutorial to " + copy + ": " + e.getMessage());
    }
  }
}
