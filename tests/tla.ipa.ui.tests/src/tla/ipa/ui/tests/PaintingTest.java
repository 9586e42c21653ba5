package tla.ipa.ui.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static tla.ipa.ui.tests.driver.Bot.eventually;
import static tla.ipa.ui.tests.driver.Workbench.MODULES;

import org.eclipse.core.runtime.preferences.InstanceScope;
import org.eclipse.swt.graphics.RGB;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.osgi.service.prefs.Preferences;

/** What reaches the screen, read from its pixels. */
class PaintingTest extends StudioTestCase {
  private static final String UP = "up /\\ crashes <";
  private static final String CRASHES = "crashes < MaxCrashes";
  private static final int MARKS = 200;

  // The colour chooser is a native dialog, which the driver cannot work.
  private final Preferences stored = InstanceScope.INSTANCE.getNode("tla.ipa.ui");

  @AfterEach
  void restoreColours() {
    stored.remove("colour.interaction");
    stored.remove("colour.module1");
  }

  @Test
  void marksAndBadgesTakeANewColourAtOnce() {
    openTagged();
    awaitMark(UP, INTERACTION);
    eventually(() -> assertThat(spec.paintedBeside("Vote(v) ==")).contains(FIRST_MODULE));

    stored.put("colour.interaction", "200,10,20");
    stored.put("colour.module1", "10,20,200");
    awaitMark(UP, new RGB(200, 10, 20));
    awaitMark(CRASHES, new RGB(10, 20, 200));
    eventually(() -> assertThat(spec.paintedBeside("Crash ==")).contains(new RGB(10, 20, 200)));
  }

  @Test
  void aRetagDoesNotLayTheTextOutAgainForEachMark() {
    String guards = " /\\ up".repeat(MARKS);
    write("Poll.tla", fixture("Poll.tla").replace(CRASHES, CRASHES + guards));
    openTagged();
    awaitMark(UP, INTERACTION);

    int layouts =
        spec.layoutsDuring(
            () -> {
              MODULES.select("Faults").choose("Merge Into", "Voting");
              awaitMark(UP, FIRST_MODULE);
            });
    assertThat(layouts).isBetween(1, MARKS / 2);
  }

  private void awaitMark(String text, RGB colour) {
    eventually(() -> assertThat(spec.paintedUnder(text)).isEqualTo(colour));
  }
}
