package tla.ipa.ui.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static tla.ipa.ui.tests.driver.Bot.eventually;
import static tla.ipa.ui.tests.driver.Workbench.MODULES;
import static tla.ipa.ui.tests.driver.Workbench.STATUS;
import static tla.ipa.ui.tests.driver.Workbench.TRACE;

import org.eclipse.swt.custom.StyledText;
import org.junit.jupiter.api.Test;
import tla.ipa.ui.tests.driver.Bot;
import tla.ipa.ui.tests.driver.EditorPanel;
import tla.ipa.ui.tests.driver.Workbench;

class CheckTest extends StudioTestCase {
  @Test
  void theKeyStartsACheckThatCountsLiveAndCanBeCancelled() {
    openWritten();
    MODULES.pick("Model", "Endless.cfg");
    eventually(() -> assertThat(read("Poll.ipa.toml")).contains("Endless.cfg"));
    Workbench.key(spec, "F9");
    eventually(() -> assertThat(STATUS.run("Faults").get(2)).matches("[1-9].{3,}"));
    assertThat(STATUS.run("Faults")).contains("running");
    assertThat(Workbench.processes()).isNotEmpty();

    STATUS.press("Stop");
    STATUS.awaitVerdict("inconclusive");
    assertThat(STATUS.run("Faults")).contains("stopped");
    eventually(() -> assertThat(Workbench.processes()).isEmpty());
  }

  @Test
  void oneModuleIsCheckedAloneAndItsOutputAndModelAreOneClickAway() {
    // A model of its own, so that no other test has cached the run.
    write("Poll.cfg", fixture("Poll.cfg").replace("= 2", "= " + (3 + System.nanoTime() % 500)));
    openWritten();
    MODULES.select("Faults").choose("Check Only Faults");
    STATUS.awaitVerdict("inconclusive");
    assertThat(STATUS.run("Faults")).contains("passed", "IPA");

    Workbench.menu("Composition", "More Checks", "Recheck with TLC");
    eventually(() -> assertThat(STATUS.run("Faults")).contains("passed", "TLC", "Output"));
    STATUS.awaitVerdict("inconclusive");
    STATUS.click("Faults", "Output");
    assertThat(new EditorPanel("Faults.out").content()).contains("distinct states found");
    STATUS.click("Faults", "Model");
    eventually(() -> assertThat(Workbench.editors()).anyMatch(name -> name.endsWith(".cfg")));
    STATUS.awaitText("Poll.ipa.toml with Poll.cfg, Faults only");
  }

  @Test
  void aViolationOpensAsATraceWithItsChangesMarked() {
    openViolated();
    STATUS.awaitText("NeverUnanimous", "direct check");

    eventually(
        () ->
            assertThat(TRACE.rows(""))
                .hasSize(3)
                .last()
                .asString()
                .matches("3  Vote.* \\| voted gains ."));
    TRACE.press("State");
    Bot.choose(
        () ->
            TRACE
                .read(root -> Bot.all(root, StyledText.class).skip(1).findFirst())
                .orElseThrow()
                .getMenu(),
        "Go to Declaration");
    eventually(() -> assertThat(spec.selectedLine()).startsWith("VARIABLES"));
    TRACE.press("Steps");
  }

  @Test
  void badInputIsAnErrorWithALinkToItsLine() {
    write("Poll.cfg", fixture("Poll.cfg").replace("NoVotesWhileDown", "NoSuchThing"));
    write("Poll.ipa.toml", TAGGED);
    Workbench.open(file("Poll.tla"));
    Workbench.check();
    STATUS.awaitVerdict("error");
    STATUS.press("Go to Poll.cfg:4");
    eventually(
        () -> assertThat(new EditorPanel("Poll.cfg").selectedLine()).contains("NoSuchThing"));
  }
}
