package tla.ipa.ui.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static tla.ipa.ui.tests.driver.Bot.eventually;
import static tla.ipa.ui.tests.driver.Workbench.MODULES;
import static tla.ipa.ui.tests.driver.Workbench.STATUS;

import java.io.IOException;
import org.junit.jupiter.api.Test;
import tla.ipa.ui.tests.driver.Panel;
import tla.ipa.ui.tests.driver.Workbench;

/**
 * What the core works out for the user: modules, learned abstractions, and what a proof is worth.
 */
class AssistanceTest extends StudioTestCase {
  @Test
  void suggestedModulesAreProvedWithLearnedAbstractions() throws IOException {
    openBareExample();
    MODULES.press("Suggest Modules");
    Panel.dialog("Suggested Modules")
        .awaitText("Split the spec into", "Answer", "\nWhy\n", " hides ");
    Panel.dialog("Suggested Modules").press("Apply");
    eventually(
        () ->
            assertThat(MODULES.rows(""))
                .hasSizeGreaterThan(1)
                .noneMatch(it -> it.startsWith("Untagged")));
    Workbench.checkWith("By modules, with learned abstractions only");
    STATUS.awaitVerdict("proved");
    STATUS.awaitText("Jobs.ipa.toml with Jobs.cfg · learned abstractions");
  }

  @Test
  void aCheckOfABareSpecOffersToSaveOnlyModulesThatGaveTheProof() throws IOException {
    openBareExample();
    Workbench.check();
    STATUS.awaitVerdict("proved");
    assertThat(STATUS.text()).contains("Symmetry found\n{j1, j2}").doesNotContain("Worth saving");
    Workbench.checkWith("By modules, with learned abstractions only");
    assertThat(file("Jobs.ipa.toml")).doesNotExist();
    STATUS.press("Save");
    eventually(() -> assertThat(MODULES.rows("")).isNotEmpty());
    assertThat(read("Jobs.ipa.toml")).contains("[modules.");
    STATUS.awaitText("proved · Jobs.ipa.toml");
  }

  @Test
  void aProofNamesWhatNeverFiredAndWhatWasCachedAndBecomesAReport() {
    write("Poll.cfg", fixture("Poll.cfg").replace("= 2", "= 0"));
    openWritten();
    Workbench.check();
    STATUS.awaitVerdict("proved");
    STATUS.awaitText("may be hollow: Crash, Recover", "No concrete step needed: ", "Faults.GoDown");
    Workbench.check();
    eventually(() -> assertThat(STATUS.run("Voting")).contains("passed (cached)"));
    STATUS.awaitVerdict("proved");

    Workbench.menu("Composition", "Save Report…");
    Workbench.acceptFileDialog("Save Report");
    eventually(() -> assertThat(read("Poll.html")).contains("<html", "NoVotesWhileDown"));
  }

  /** The fixture is too small for a split to pay. */
  private void openBareExample() throws IOException {
    copyExample("tutorial", name -> name.matches("Jobs\\.(tla|cfg)"));
    Workbench.open(file("Jobs.tla"));
  }
}
