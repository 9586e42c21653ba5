package tla.ipa.ui.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static tla.ipa.ui.tests.driver.Bot.eventually;
import static tla.ipa.ui.tests.driver.Workbench.STATUS;

import org.junit.jupiter.api.Test;
import tla.ipa.ui.tests.driver.Workbench;

/** What the Status view says that a result covers. */
class CoverageTest extends StudioTestCase {
  @Test
  void aProofShowsItsModelWhatWasLeftOutTheWarningsAndThePrints() {
    addToSpec(
        "ASSUME PrintT(<<\"a & b\", 42>>) /\\ PrintT(\"second\")",
        "Odd == [<<crashes>> EXCEPT ![2] = 2][1] = crashes",
        "Recovers == []<>up");
    write("Poll.cfg", fixture("Poll.cfg") + "INVARIANT Odd PROPERTY Recovers\n");
    Workbench.open(file("Poll.tla"));
    Workbench.menu("Composition", "Check Safety Only");

    STATUS.awaitVerdict("proved");
    assertThat(STATUS.text())
        .containsPattern("\\A.* Model: Poll.cfg. Not checked: .*liveness in Recovers")
        .contains("Proved\nNoVotesWhileDown, Odd\n", "Other models\nEndless.cfg, Unanimous.cfg\n")
        .containsPattern("Not checked\n.*liveness in Recovers\n")
        .containsPattern("Warnings\n.*EXCEPT");
    assertThat(STATUS.printed()).containsExactly("<<\"a & b\", 42>>", "\"second\"");

    STATUS.press("Check the Rest Too");

    STATUS.awaitText("violated · ", "Recovers");
  }

  @Test
  void aModelWithOnlyLivenessIsNotProvedByACheckOfSafety() {
    addToSpec("Recovers == []<>up");
    write(
        "Poll.cfg", fixture("Poll.cfg").replace("INVARIANT NoVotesWhileDown", "PROPERTY Recovers"));
    openTagged();
    Workbench.menu("Composition", "Check Safety Only");
    STATUS.awaitVerdict("inconclusive");
    assertThat(STATUS.text())
        .contains("liveness in Recovers")
        .doesNotContain("Proved", "Other models", "Printed");
  }

  @Test
  void aModelOfAssumptionsAloneShowsWhatTheyPrint() {
    write("Sum.tla", "---- MODULE Sum ----\nEXTENDS Naturals, TLC\nASSUME PrintT(1 + 2)\n====\n");
    write("Sum.cfg", "");
    Workbench.open(file("Sum.tla"));
    Workbench.check();

    STATUS.awaitText("proved · Sum.tla with Sum.cfg");
    assertThat(STATUS.printed()).containsExactly("3");
  }

  @Test
  void aSavedReportNamesTheModelThatWasChecked() {
    openTagged();
    Workbench.open(file("Unanimous.cfg"));
    Workbench.check();
    STATUS.awaitVerdict("violated");

    Workbench.menu("Composition", "Save Report…");
    Workbench.acceptFileDialog("Save Report");
    eventually(() -> assertThat(read("Poll.html")).containsPattern("<title>[^<]*Unanimous.cfg"));
  }

  private void addToSpec(String... lines) {
    write(
        "Poll.tla",
        fixture("Poll.tla")
            .replace("EXTENDS Naturals", "EXTENDS Naturals, TLC")
            .replace("====", String.join("\n", lines) + "\n===="));
  }
}
