package tla.ipa.ui.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static tla.ipa.ui.tests.driver.Bot.eventually;

import org.junit.jupiter.api.Test;
import tla.ipa.ui.tests.driver.EditorPanel;
import tla.ipa.ui.tests.driver.TreePanel;
import tla.ipa.ui.tests.driver.Workbench;

/** What IPA Studio's editor knows of TLA+. */
class StudioEditorTest extends StudioTestCase {
  private static final TreePanel OUTLINE = TreePanel.ofView("tla.ipa.studio.outline");

  @Test
  void aNameHasADefinitionAHoverAndACompletion() {
    openWritten();
    Workbench.open(file("AbsFaults.tla"));
    abstraction.replace("====", "Mine == NoVotesWhileDown /\\ NeverUn\n====");
    assertThat(abstraction.hover("NoVotesWhileDown"))
        .isEqualTo("NoVotesWhileDown == ~up => voted = {}");
    abstraction.moveTo("\n====");
    Workbench.menu("Edit", "Content Assist");
    abstraction.acceptProposal("NeverUnanimous");
    eventually(() -> assertThat(abstraction.content()).contains("NeverUnanimous\n"));
    abstraction.moveTo("NeverUnanimous");
    Workbench.key(abstraction, "F3");
    eventually(() -> assertThat(spec.selectedLine()).startsWith("NeverUnanimous =="));
  }

  @Test
  void errorsAndTheOutlineFollowTheTypingAndCommentsToggle() {
    Workbench.open(file("Poll.tla"));
    spec.replace("Fault == Crash", "Fault(x) == Crush");
    eventually(
        () ->
            assertThat(spec.markers(ERROR, "Crush")).singleElement().asString().contains("Crush"));
    eventually(() -> assertThat(OUTLINE.rows("")).contains("up  variable", "Vote(v)", "Fault(x)"));
    OUTLINE.open("Tally");
    eventually(() -> assertThat(spec.selectedLine()).startsWith("Tally =="));
    spec.replace("Fault(x) == Crush", "Fault == Crash");
    eventually(() -> assertThat(spec.markers(ERROR, "Fault")).isEmpty());
    spec.moveTo("Init ==");
    Workbench.menu("Edit", "Toggle Comment");
    eventually(() -> assertThat(spec.content()).contains("\n\\* Init =="));
    Workbench.menu("Edit", "Toggle Comment");
    eventually(() -> assertThat(spec.content()).isEqualTo(read("Poll.tla")));
    Workbench.menu("Window", "Modules");
  }

  @Test
  void plusCalIsTranslatedInTheEditorAndNotOnDisk() {
    write(
        "Algo.tla",
        "---- MODULE Algo ----\n(* --algorithm A { variable x = 0; { a: x := 1 } } *)\n====\n");
    EditorPanel algorithm = Workbench.open(file("Algo.tla"));
    algorithm.choose("variable", "Translate PlusCal");
    eventually(() -> assertThat(algorithm.content()).contains("BEGIN TRANSLATION", "x' = 1"));
    assertThat(read("Algo.tla")).doesNotContain("TRANSLATION");
  }

  @Test
  void anAlgorithmIsColouredMarkedAndOpenedAsCode() {
    write("Algo.cfg", "SPECIFICATION Spec INVARIANT Low");
    write(
        "Algo.tla",
        "---- MODULE Algo ----\nEXTENDS Naturals\n(* Prose. --algorithm A { variable x = 0;\n"
            + "{ one: x := 1;\n  two: while (x < 2) { x := x + 1 } } } *)\n"
            + "\\* BEGIN TRANSLATION\n\\* END TRANSLATION\nLow == x < 2\n====\n");
    EditorPanel algorithm = Workbench.open(file("Algo.tla"));
    assertThat(algorithm.colourOf("while"))
        .isEqualTo(algorithm.colourOf("EXTENDS"))
        .isNotEqualTo(algorithm.colourOf("Prose"));
    algorithm.choose("variable", "Translate PlusCal");
    eventually(() -> assertThat(algorithm.content()).contains("x' = 1"));
    algorithm.save();
    Workbench.check();
    Workbench.STATUS.awaitVerdict("violated");
    Workbench.TRACE.open("3");
    eventually(() -> assertThat(algorithm.selectedLine()).startsWith("two: while"));

    algorithm.replace("one: x := 1", "one: x := y");
    eventually(() -> assertThat(algorithm.markers(ERROR, "one: x := y")).isNotEmpty());
  }
}
