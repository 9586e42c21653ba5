package tla.ipa.ui.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static tla.ipa.ui.tests.driver.Bot.eventually;
import static tla.ipa.ui.tests.driver.Workbench.MODULES;
import static tla.ipa.ui.tests.driver.Workbench.STATUS;

import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.swt.custom.ScrolledComposite;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.widgets.Button;
import org.junit.jupiter.api.Test;
import tla.ipa.ui.tests.driver.Bot;
import tla.ipa.ui.tests.driver.Panel;
import tla.ipa.ui.tests.driver.Workbench;

/** What the core works out about a written abstraction: drafts, explanations and fixes. */
class GuidanceTest extends StudioTestCase {
  @Test
  void aDraftSaysWhyItHidesNothingAndOneUndoTakesItBack() {
    openTagged();
    MODULES.select("Faults").choose("New Abstraction");
    Panel.dialog("New Abstraction")
        .awaitText("This draft hides nothing", "Vote (module Voting) reads up too. (Poll.tla:9)");
    assertThat(file("AbsFaults.tla")).doesNotExist();
    Panel.dialog("New Abstraction").press("Attach Anyway");
    assertThat(abstraction.content()).contains("AbsFaultsNext ==", "up' = FALSE");
    assertThat(read("Poll.ipa.toml")).contains("abstraction = \"AbsFaults.tla\"");
    eventually(() -> assertThat(MODULES.rows("Faults")).contains("Abstraction  AbsFaults.tla"));
    assertThat(MODULES.rows("Voting")).contains("Abstraction  learned");

    MODULES.select("Faults");
    MODULES.choose(
        MODULES.menu().stream().filter(it -> it.startsWith("Undo")).findFirst().orElseThrow());
    eventually(() -> assertThat(file("AbsFaults.tla")).doesNotExist());
    assertThat(read("Poll.ipa.toml")).isEqualTo(TAGGED);
  }

  @Test
  void aMismatchIsExplainedAndItsQuickFixCanBeAppliedAndUndone() {
    openWritten();
    String forgetful = fixture("AbsFaults.tla").replace(" /\\ voted' = {}", "");
    write("AbsFaults.tla", forgetful);
    Workbench.check();
    STATUS.awaitVerdict("mismatch");
    STATUS.awaitText("Why\n1.", "GoDown", "voted", "Apply");
    STATUS.press("AbsFaults.tla:4");
    eventually(() -> assertThat(abstraction.selectedLine()).startsWith("GoDown"));

    STATUS.press("Apply");
    eventually(() -> assertThat(abstraction.content()).contains("voted' = {}"));
    STATUS.press("Undo the Fix");
    eventually(() -> assertThat(abstraction.content()).isEqualTo(forgetful));
    abstraction.replace("EXTENDS", "\\* Mine.\nEXTENDS");
    STATUS.press("Apply");
    Panel.dialog("Unsaved Changes").press("Save");
    Workbench.REFUSAL.awaitText("has changed");
    Workbench.REFUSAL.press("OK");
    assertThat(read("AbsFaults.tla")).contains("Mine.").doesNotContain("voted");
  }

  @Test
  void aDraftShowsItsProgressAndCanBeStopped() {
    // A guard that is slow to evaluate, so that the draft is still at work when it is stopped.
    String slow = "crashes # MaxCrashes /\\ \\A a, b, c \\in 1..2000 : a + b + c + crashes > 2";
    write("Poll.tla", fixture("Poll.tla").replace("crashes < MaxCrashes", slow));
    openTagged();
    MODULES.select("Faults").choose("New Abstraction");
    STATUS.awaitText("Drafting an abstraction of Faults");
    Workbench.menu("Composition", "Stop Check");
    eventually(() -> assertThat(STATUS.text()).doesNotContain("Drafting"));
    eventually(
        () ->
            assertThat(Job.getJobManager().find(null))
                .noneMatch(job -> job.getName().startsWith("Drafting")));
    assertThat(file("AbsFaults.tla")).doesNotExist();
  }

  @Test
  void theFirstClickOnAQuickFixAppliesIt() {
    openWritten();
    write("AbsFaults.tla", fixture("AbsFaults.tla").replace(" /\\ voted' = {}", ""));
    Workbench.check();
    STATUS.awaitVerdict("mismatch");
    spec.activate();
    STATUS.act(root -> Bot.first(root, ScrolledComposite.class).setOrigin(0, 20));
    Point centre =
        STATUS.read(
            root -> {
              Button apply = Bot.named(Bot.all(root, Button.class), "Apply");
              return apply.toDisplay(apply.getSize().x / 2, 4);
            });
    assertThat(STATUS.bounds().contains(centre)).as("the fix is in sight").isTrue();
    Bot.xdotool(
        "mousemove", centre.x, centre.y, "sleep", 0.2, "mousedown", 1, "sleep", 0.4, "mouseup", 1);
    eventually(() -> assertThat(read("AbsFaults.tla")).contains("voted' = {}"));
  }

  @Test
  void aProofStandsWhileAModuleOrTheAbstractionsAreCheckedAlone() {
    openWritten();
    Workbench.check();
    STATUS.awaitVerdict("proved");
    MODULES.select("Faults").choose("Check the Abstractions Alone");
    STATUS.awaitText("The abstractions alone", "The proof of the whole spec still stands.");
    MODULES.select("Faults").choose("Check Only Faults");
    STATUS.awaitText("Module Faults matches", "still stands.");
    MODULES.awaitRows("", "Voting  ✓ passed  2 actions", "Faults  ✓ passed  2 actions");
    STATUS.press("Show it");
    STATUS.awaitText("proved · ");
  }
}
