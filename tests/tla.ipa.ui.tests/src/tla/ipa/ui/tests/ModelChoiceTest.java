package tla.ipa.ui.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static tla.ipa.ui.tests.driver.Bot.eventually;
import static tla.ipa.ui.tests.driver.Workbench.MODULES;
import static tla.ipa.ui.tests.driver.Workbench.REFUSAL;
import static tla.ipa.ui.tests.driver.Workbench.STATUS;

import java.io.IOException;
import java.nio.file.Files;
import org.junit.jupiter.api.Test;
import tla.ipa.ui.tests.driver.Workbench;

/** The composition names Poll.cfg, which holds. Unanimous.cfg does not. */
class ModelChoiceTest extends StudioTestCase {
  private static final String PROVED = "proved · Poll.ipa.toml with Poll.cfg · ";
  private static final String VIOLATED = "violated · Poll.ipa.toml with Unanimous.cfg · ";

  @Test
  void theModelInTheEditorIsCheckedAndStaysUntilAnotherIsInView() {
    openTagged();
    Workbench.key(Workbench.open(file("Unanimous.cfg")), "F9");
    STATUS.awaitText(VIOLATED);
    assertThat(read("Poll.ipa.toml")).isEqualTo(TAGGED);

    spec.moveTo("Init ==");
    Workbench.checkWith("The whole spec, on TLC");
    STATUS.awaitText(VIOLATED + "direct check");

    MODULES.select("Faults");
    Workbench.check();
    STATUS.awaitText(PROVED);
  }

  @Test
  void theRunButtonRepeatsTheLastCheckUntilAnotherModelIsPicked() {
    openTagged();
    Workbench.open(file("Unanimous.cfg"));
    Workbench.checkWith("The whole spec, on TLC");
    STATUS.awaitText(VIOLATED + "direct check");

    Workbench.open(file("Poll.cfg"));
    write("Unanimous.cfg", fixture("Poll.cfg"));
    STATUS.pressTool("Check Again");
    STATUS.awaitText("proved · Poll.ipa.toml with Unanimous.cfg · direct check");

    MODULES.pick("Model", "Endless.cfg");
    eventually(() -> assertThat(read("Poll.ipa.toml")).contains("Endless.cfg"));
    STATUS.pressTool("Check Again");
    STATUS.awaitText("Checking Poll.ipa.toml with Endless.cfg");
    eventually(() -> assertThat(Workbench.processes()).isNotEmpty());
    STATUS.press("Stop");
    STATUS.awaitText("inconclusive · Poll.ipa.toml with Endless.cfg · ");
  }

  @Test
  void aNewModelThatComesFirstDoesNotChangeARerun() throws IOException {
    Files.delete(file("Poll.cfg"));
    Files.delete(file("Endless.cfg"));
    Workbench.open(file("Poll.tla"));
    Workbench.check();
    STATUS.awaitText("violated · Poll.tla with Unanimous.cfg · ");

    write("Poll.cfg", fixture("Unanimous.cfg"));
    write("Unanimous.cfg", fixture("Poll.cfg"));
    STATUS.pressTool("Check Again");
    STATUS.awaitText("proved · Poll.tla with Unanimous.cfg · ");
  }

  @Test
  void aModelThatIsGoneIsAnErrorAndNoOtherTakesItsPlace() throws IOException {
    openTagged();
    Workbench.open(file("Unanimous.cfg"));
    Workbench.check();
    STATUS.awaitText(VIOLATED);

    spec.moveTo("Init ==");
    Files.delete(file("Unanimous.cfg"));
    Workbench.check();
    STATUS.awaitText("error · Poll.ipa.toml with Unanimous.cfg · ");
  }

  @Test
  void theModelIsNamedAlthoughTheSpecCannotBeRead() {
    write("Poll.tla", fixture("Poll.tla").replace("Init ==", "Init == )"));
    write("Poll.ipa.toml", TAGGED);
    Workbench.open(file("Poll.tla"));
    Workbench.check();
    STATUS.awaitText("error · Poll.ipa.toml with Poll.cfg · ");
  }

  @Test
  void aModelOfAnotherSpecLeadsToThatSpecOrIsRefused() throws IOException {
    write("Strict.tla", "---- MODULE Strict ----\nEXTENDS Poll\n====\n");
    write("Strict.cfg", fixture("Unanimous.cfg"));
    Files.createDirectory(file("elsewhere"));
    write("elsewhere/Stray.cfg", fixture("Unanimous.cfg"));
    openTagged();

    Workbench.open(file("elsewhere/Stray.cfg"));
    Workbench.check();
    REFUSAL.awaitText("Open the spec that Stray.cfg is a model of first.");
    REFUSAL.press("OK");

    Workbench.open(file("Strict.cfg"));
    Workbench.check();
    STATUS.awaitText("violated · Strict.tla with Strict.cfg · ");
  }
}
