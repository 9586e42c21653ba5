package tla.ipa.ui.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static tla.ipa.ui.tests.driver.Bot.eventually;
import static tla.ipa.ui.tests.driver.Workbench.MODULES;
import static tla.ipa.ui.tests.driver.Workbench.STATUS;
import static tla.ipa.ui.tests.driver.Workbench.TRACE;

import org.junit.jupiter.api.Test;
import tla.ipa.ui.tests.driver.Panel;
import tla.ipa.ui.tests.driver.Workbench;

class StoryTest extends StudioTestCase {
  @Test
  void aUserGoesFromAnUntaggedSpecThroughAMismatchToAProof() {
    Workbench.open(file("Poll.tla"));
    MODULES.awaitText("Poll.tla has no modules yet");
    assertThat(MODULES.choices("Model"))
        .containsExactly("Poll.cfg", "Endless.cfg", "Unanimous.cfg");
    MODULES.press("Tag Actions Myself");
    MODULES.awaitRows("Untagged", "Vote", "Tally", "Fault");

    MODULES.select("Untagged/Vote", "Untagged/Tally").choose("Tag As", "New Module…");
    Workbench.nameModule("New Module", "Voting");
    MODULES.awaitRows("Untagged", "Fault");
    spec.choose("Fault ==", "Tag Fault As", "New Module…");
    Workbench.nameModule("New Module", "Faults");
    MODULES.awaitRows("", "Voting  2 actions", "Faults  2 actions");

    eventually(
        () ->
            assertThat(spec.highlights("up' = FALSE"))
                .containsExactly(
                    "[up] up: interaction variable",
                    "[voted] voted: foreign write, internal to Voting"));
    eventually(
        () -> assertThat(spec.markers(RULER, "Crash ==")).containsExactly("Crash is in Faults"));

    MODULES.select("Voting").choose("New Blank Abstraction");
    eventually(() -> assertThat(MODULES.rows("Voting")).contains("Abstraction  AbsVoting.tla"));
    MODULES.select("Faults").choose("New Blank Abstraction");
    abstraction.replace(
        "AbsFaultsNext == FALSE",
        "GoDown == up /\\ up' = FALSE\nComeBack == ~up /\\ up' = TRUE\n"
            + "AbsFaultsNext == GoDown \\/ ComeBack");

    abstraction.choose("GoDown", "Check");
    Panel.dialog("Unsaved Changes").press("Save");
    STATUS.awaitVerdict("mismatch");
    assertThat(STATUS.run("Faults")).contains("failed");
    assertThat(TRACE.rows("")).last().asString().startsWith("2  Crash | ");

    TRACE.open("2");
    eventually(() -> assertThat(spec.isActive()).isTrue());
    assertThat(spec.selectedLine()).startsWith("Crash ==");

    abstraction.replace("up' = FALSE", "up' = FALSE /\\ voted' = {}");
    abstraction.save();
    STATUS.awaitText("Stale: ");
    STATUS.press("Check Again");
    STATUS.awaitVerdict("proved");
    STATUS.awaitText("Proved\nNoVotesWhileDown", "Crash\n→\nGoDown", "Recover\n→\nComeBack");
    assertThat(TRACE.rows("")).isEmpty();
    assertThat(read("Poll.tla")).isEqualTo(fixture("Poll.tla"));
  }
}
