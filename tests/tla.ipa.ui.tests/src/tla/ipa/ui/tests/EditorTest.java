package tla.ipa.ui.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static tla.ipa.ui.tests.driver.Bot.eventually;
import static tla.ipa.ui.tests.driver.Workbench.MODULES;
import static tla.ipa.ui.tests.driver.Workbench.VARIABLES;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import org.junit.jupiter.api.Test;
import tla.ipa.ui.tests.driver.Workbench;

class EditorTest extends StudioTestCase {
  private static final String GUARD = "crashes < MaxCrashes";
  private static final String UP = "[up] up: interaction variable";
  private static final String CRASHES = "[crashes] crashes: internal to Faults";

  @Test
  void highlightsSitOnTheirCharactersWithTabsCrlfAndNonAsciiTextInAnyEncoding() throws IOException {
    String text =
        fixture("Poll.tla")
            .replace("/\\ up /\\ crashes", "/\\\t(* 投票é *) up\t/\\ crashes")
            .replace("\n", "\r\n");
    for (String charset : List.of("GB18030", "UTF-16LE", "UTF-8")) {
      String mark = charset.startsWith("UTF") ? "\uFEFF" : "";
      Files.write(file("Poll.tla"), (mark + text).getBytes(charset));
      openTagged();
      assertThat(spec.content()).isEqualTo(text);
      awaitGuard(UP, CRASHES);
      closeEditors();
    }
  }

  @Test
  void highlightsFollowARetagEvenAmongUnsavedEditsAndCanBeTurnedOff() {
    openTagged();
    awaitGuard(UP, CRASHES);
    spec.replace("EXTENDS", "\\* One more line.\nEXTENDS");
    MODULES.select("Faults").choose("Merge Into", "Voting");
    awaitGuard("[up] up: internal to Voting", "[crashes] crashes: internal to Voting");

    MODULES.press("Highlight variables");
    awaitGuard();
    spec.choose("Crash ==", "Highlight Variables");
    eventually(() -> assertThat(spec.highlights(GUARD)).hasSize(2));
  }

  @Test
  void highlightsFollowASaveAndOutliveAParseError() {
    openTagged();
    awaitGuard(UP, CRASHES);
    spec.replace("/\\ voted = Voters", "/\\ voted = Voters /\\ crashes = 0");
    spec.save();
    String shared = "[crashes] crashes: interaction variable";
    awaitGuard(UP, shared);

    spec.replace("crashes = 0\n\nVote", "crashs = 0\n\nVote");
    spec.save();
    eventually(
        () -> assertThat(spec.markers(ERROR, "Init ==")).anyMatch(it -> it.contains("crashs")));
    awaitGuard(UP, shared);
  }

  @Test
  void aVariableIsKeptFromItsMenu() {
    openTagged();
    awaitGuard(UP, CRASHES);
    spec.choose(GUARD, "Keep in Every Run");
    eventually(() -> assertThat(read("Poll.ipa.toml")).contains("keep = [\"crashes\"]"));
  }

  @Test
  void whyShowsTheChainAndEachLinkOpensItsLine() {
    openTagged();
    spec.choose("up /\\ v \\notin", "Why is up an interaction variable?");
    VARIABLES.awaitText("Why is up an interaction variable?", "Vote", "Poll.tla:9");
    VARIABLES.press("Poll.tla:9");
    eventually(() -> assertThat(spec.selectedLine()).startsWith("Vote(v) =="));
  }

  @Test
  void sideBySideRevealsCounterpartsBothWays() {
    openWritten();
    MODULES.select("Faults").choose("Edit Side by Side");
    eventually(
        () ->
            assertThat(spec.bounds().x + spec.bounds().width)
                .isLessThanOrEqualTo(abstraction.bounds().x));
    eventually(() -> assertThat(abstraction.highlights("ComeBack ==")).containsExactly(UP, UP));

    spec.moveTo("/\\ ~up");
    eventually(() -> assertThat(abstraction.selectedLine()).startsWith("ComeBack =="));
    abstraction.moveTo("GoDown ==");
    eventually(() -> assertThat(spec.selectedLine()).startsWith("Crash =="));
  }

  @Test
  void anAttachedAbstractionGetsMarkersForScopeWarningsAndParseErrors() {
    write("AbsFaults.tla", fixture("AbsFaults.tla").replace("~up", "~up /\\ voted = {}"));
    openTagged();
    MODULES.select("Faults").choose("Attach Abstraction", "AbsFaults.tla");
    eventually(
        () ->
            assertThat(abstraction.markers(WARNING, "ComeBack =="))
                .anyMatch(it -> it.contains("voted")));

    abstraction.replace("GoDown \\/", "GoUnder \\/");
    abstraction.save();
    eventually(
        () ->
            assertThat(abstraction.markers(ERROR, "GoUnder"))
                .anyMatch(it -> it.contains("GoUnder")));

    MODULES.select("Faults").choose("Detach AbsFaults.tla");
    eventually(() -> assertThat(read("Poll.ipa.toml")).isEqualTo(TAGGED));
  }

  @Test
  void aNewAbstractionNeverOverwritesAFile() {
    write("AbsFaults.tla", "my notes");
    openTagged();
    MODULES.select("Faults").choose("New Blank Abstraction");
    Workbench.REFUSAL.awaitText("AbsFaults.tla", "exists already");
    Workbench.REFUSAL.press("OK");
    assertThat(read("AbsFaults.tla")).isEqualTo("my notes");
    assertThat(read("Poll.ipa.toml")).isEqualTo(TAGGED);
  }

  @Test
  void theEditorColoursSyntaxWithNestedComments() {
    Workbench.open(file("Poll.tla"));
    String comment = spec.colourOf("Voters vote");
    assertThat(spec.colourOf("while a server")).isNotEmpty().isEqualTo(comment);
    assertThat(spec.colourOf("EXTENDS")).isNotEmpty().isNotEqualTo(comment);
    assertThat(spec.colourOf("Naturals")).isEmpty();

    spec.replace("the votes. *)", "the votes.");
    assertThat(spec.colourOf("Naturals")).isEqualTo(comment);
  }

  private void awaitGuard(String... highlights) {
    eventually(() -> assertThat(spec.highlights(GUARD)).containsExactly(highlights));
  }
}
