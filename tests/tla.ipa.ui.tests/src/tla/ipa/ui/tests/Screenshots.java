package tla.ipa.ui.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static tla.ipa.ui.tests.driver.Workbench.MAP;
import static tla.ipa.ui.tests.driver.Workbench.MODULES;
import static tla.ipa.ui.tests.driver.Workbench.STATUS;
import static tla.ipa.ui.tests.driver.Workbench.VARIABLES;

import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.eclipse.e4.ui.css.swt.theme.IThemeEngine;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.ui.IWorkbenchPage;
import org.junit.jupiter.api.Test;
import tla.ipa.ui.tests.driver.Bot;
import tla.ipa.ui.tests.driver.EditorPanel;
import tla.ipa.ui.tests.driver.Workbench;

/** Takes the pictures in the docs. Only {@code releng/screenshots.sh} runs it. */
class Screenshots extends StudioTestCase {
  private final EditorPanel raft = new EditorPanel("Raft.tla");

  @Test
  void theExamplesAreShownInEveryView() throws IOException {
    copyExample("tutorial", name -> true);
    copyExample("raft", name -> true);
    mismatch();
    closeEditors();
    counterexample();
    closeEditors();
    proof();

    VARIABLES.select("Interaction/log");
    shoot("variables", VARIABLES::bounds);
    IThemeEngine themes = Bot.window().getService(IThemeEngine.class);
    Bot.run(() -> themes.setTheme("org.eclipse.e4.ui.css.theme.e4_dark", false));
    MODULES.select("Vote");
    MAP.bounds();
    shoot("dark", Screenshots::window);
  }

  private void mismatch() {
    write("AbsWork.tla", read("AbsWork.tla").replace("= \"running\"\n", "= \"queued\"\n"));
    Workbench.open(file("Jobs.ipa.toml"));
    MODULES.select("Work").choose("Edit Side by Side");
    Workbench.check();
    STATUS.awaitVerdict("mismatch");
    new EditorPanel("Jobs.tla").moveTo("Finish(w, j) ==");
    shoot("mismatch", Screenshots::window);
  }

  private void counterexample() {
    Workbench.open(file("bug.ipa.toml"));
    Workbench.check();
    STATUS.awaitVerdict("violated");
    IWorkbenchPage page = Bot.window().getActivePage();
    Bot.Work zoom = () -> page.toggleZoom(page.findViewReference("tla.ipa.ui.trace"));
    Bot.run(zoom);
    Workbench.TRACE.press("Chart");
    Workbench.TRACE.awaitText("Why CommittedAgree is false");
    shoot("trace", Screenshots::window);
    Bot.run(zoom);
  }

  private void proof() {
    Workbench.open(file("written.ipa.toml"));
    MODULES.select("Vote").choose("Edit Side by Side");
    Workbench.check();
    STATUS.awaitVerdict("proved");
    MAP.bounds();
    raft.moveTo("ClientRequest(s) ==");
    raft.moveTo("BecomeLeader(s) ==");
    Bot.eventually(
        () -> assertThat(new EditorPanel("AbsVote.tla").selectedLine()).startsWith("Win(s) =="));

    shoot("workbench", Screenshots::window);
  }

  private static Rectangle window() {
    // The shell's own bounds allow for a frame, and there is no window manager to draw one.
    Rectangle inside = Bot.window().getShell().getClientArea();
    return new Rectangle(0, 0, inside.width, Bot.window().getShell().toDisplay(0, inside.height).y);
  }

  private static void shoot(String name, Callable<Rectangle> area) {
    Bot.get(area);
    Bot.xdotool("mousemove", 1599, 999);
    Bot.screenshot(
        Path.of(System.getProperty("tla.ipa.checkout"), "docs/images", name + ".png"), area);
  }
}
