package tla.ipa.ui.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static tla.ipa.ui.tests.driver.Bot.eventually;
import static tla.ipa.ui.tests.driver.Workbench.STATUS;

import org.eclipse.swt.graphics.RGB;
import org.eclipse.ui.PlatformUI;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import tla.ipa.ui.tests.driver.Bot;
import tla.ipa.ui.tests.driver.Panel;
import tla.ipa.ui.tests.driver.Workbench;

/** Watching, stopping and resuming a check that does not end. */
class LongRunTest extends StudioTestCase {
  private static long states() {
    return Long.parseLong("0" + STATUS.run("Whole spec").get(2).replaceAll("\\D", ""));
  }

  @BeforeEach
  void openSpec() {
    write("Grow.tla", fixture("Grow.tla"));
    write("Grow.cfg", "INIT Init NEXT Next INVARIANT Ordered");
    Workbench.open(file("Grow.tla"));
  }

  @Test
  void aHuntSaysHowFarItHasCome() {
    Workbench.menu("Composition", "Hunt for a Bug");

    STATUS.awaitText(" steps/s", "Hunt: ", " deep, ");

    STATUS.press("Stop");
    STATUS.awaitText("The hunt took");
  }

  @Test
  void aLongRunIsPlottedGuardsTheExitAndGoesOnAfterAStop() {
    Workbench.check();

    STATUS.awaitText(
        "depth ", " states/s", " MB of memory", "actions have fired. Not yet: Shrink.");
    eventually(
        () ->
            assertThat(Bot.get(() -> Bot.colours(STATUS.bounds())))
                .as("the curves of the states and of the queue")
                .contains(new RGB(11, 92, 173), new RGB(179, 89, 0)));

    Bot.display().asyncExec(() -> PlatformUI.getWorkbench().close());
    Panel.dialog("Exit").awaitText("Grow.cfg", "Stop it and exit?");
    Panel.dialog("Exit").press("Keep Checking");
    eventually(() -> assertThat(states()).isGreaterThan(1_000_000));

    STATUS.press("Stop");
    STATUS.awaitText("steps is safe", "The search is saved");
    long saved = states();
    STATUS.press("Resume");
    STATUS.awaitText("Checking Grow.tla");
    eventually(() -> assertThat(states()).isGreaterThan(saved));
    STATUS.press("Stop");
    STATUS.awaitText("went on from a checkpoint");
  }
}
