package tla.ipa.ui.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static tla.ipa.ui.tests.driver.Bot.eventually;
import static tla.ipa.ui.tests.driver.Workbench.MODULES;
import static tla.ipa.ui.tests.driver.Workbench.STATUS;

import org.junit.jupiter.api.Test;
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
    STATUS.awaitText("Why\n1.", "GoDown", "voted", "Quick fixes");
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
    write(
        "Poll.tla",
        fixture("Poll.tla").replace("crashes < MaxCrashes", "crashes # MaxCrashes + 1000000"));
    openTagged();
    MODULES.select("Faults").choose("New Abstraction");
    STATUS.awaitText("Drafting an abstraction of Faults", "Learning what the steps");
    Workbench.menu("Composition", "Stop Check");
    eventually(() -> assertThat(STATUS.text()).doesNotContain("Drafting"));
    eventually(() -> assertThat(Workbench.processes()).isEmpty());
    assertThat(file("AbsFaults.tla")).doesNotExist();
  }
}
