package tla.ipa.ui.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static tla.ipa.ui.tests.driver.Bot.eventually;
import static tla.ipa.ui.tests.driver.Workbench.MAP;
import static tla.ipa.ui.tests.driver.Workbench.MODULES;
import static tla.ipa.ui.tests.driver.Workbench.VARIABLES;

import org.eclipse.swt.graphics.Rectangle;
import org.junit.jupiter.api.Test;
import tla.ipa.ui.tests.driver.EditorPanel;
import tla.ipa.ui.tests.driver.Panel;
import tla.ipa.ui.tests.driver.Workbench;

class ModulesTest extends StudioTestCase {
  private static final String COMPOSITION = "Poll.ipa.toml";

  @Test
  void aModuleShowsItsAbstractionItsInternalVariablesAndItsPartOfTheActionTree() {
    openTagged();
    MODULES.awaitRows("Faults", "Abstraction  learned", "Internal  crashes", "Fault");
    MODULES.awaitRows("Faults/Fault", "Crash", "Recover");

    MODULES.open("Faults/Fault/Recover");
    eventually(() -> assertThat(spec.selectedLine()).startsWith("Recover =="));
  }

  @Test
  void draggingTagsAnActionAndTheKeysUndoAndRedoIt() {
    openTagged();
    MODULES.drag("Voting/Tally", "Faults");
    MODULES.awaitRows("", "Voting  1 action", "Faults  3 actions");
    String dragged = read(COMPOSITION);
    assertThat(dragged).contains("# Two modules.", "[\"Vote\"] # the ballot");

    Workbench.key(MODULES, "ctrl+z");
    eventually(() -> assertThat(read(COMPOSITION)).isEqualTo(TAGGED));
    MODULES.choose("Redo Tag as Faults");
    eventually(() -> assertThat(read(COMPOSITION)).isEqualTo(dragged));
  }

  @Test
  void modulesAreCreatedRenamedMergedAndDeleted() {
    openTagged();
    MODULES.select("Voting").choose("New Module…");
    Panel.dialog("New Module").type("Name of the module:", "Faults");
    assertThat(Panel.dialog("New Module").isEnabled("OK")).isFalse();
    Workbench.nameModule("New Module", "Spare");
    MODULES.select("Voting").choose("Rename…");
    Workbench.nameModule("Rename Module", "Ballot");
    MODULES.awaitRows("", "Ballot  2 actions", "Faults  2 actions", "Spare  0 actions");

    MODULES.select("Faults").choose("Merge Into", "Spare");
    MODULES.awaitRows("", "Ballot  2 actions", "Spare  2 actions");
    MODULES.select("Spare").choose("Delete");
    MODULES.awaitRows("", "Ballot  2 actions", "Untagged  2 actions");
  }

  @Test
  void editsToTheFileShowUpAndUndoNeverOverwritesThem() {
    openTagged();
    MODULES.select("Voting/Tally").choose("Tag As", "Untagged");
    MODULES.awaitRows("Untagged", "Tally");

    String edited = TAGGED.replace("Faults", "Trouble");
    write(COMPOSITION, edited);
    MODULES.awaitRows("", "Voting  2 actions", "Trouble  2 actions");
    MODULES.choose("Undo Untag");
    Workbench.REFUSAL.awaitText("has changed");
    Workbench.REFUSAL.press("OK");
    assertThat(read(COMPOSITION)).isEqualTo(edited);
  }

  @Test
  void unsavedEditsToTheCompositionAreSavedBeforeATagAndItsEditorFollows() {
    openTagged();
    MODULES.press("Composition");
    EditorPanel text = new EditorPanel(COMPOSITION);
    text.replace("Two modules", "My modules");
    MODULES.select("Voting/Tally").choose("Tag As", "Faults");
    Panel.dialog("Unsaved Changes").press("Save");
    eventually(() -> assertThat(text.content()).contains("My modules", "[\"Fault\", \"Tally\"]"));

    text.replace("format", "formt");
    text.save();
    MODULES.awaitText("formt", "Poll.ipa.toml:2");
    eventually(() -> assertThat(text.markers(ERROR, "formt")).isNotEmpty());
  }

  @Test
  void undoingTheStartDeletesTheComposition() {
    Workbench.open(file("Poll.tla"));
    MODULES.pick("Model", "Unanimous.cfg");
    MODULES.press("Tag Actions Myself");
    MODULES.select("Untagged");
    assertThat(read(COMPOSITION)).contains("model = \"Unanimous.cfg\"");

    MODULES.choose("Undo Start a Composition");
    MODULES.awaitText("Poll.tla has no modules yet");
    assertThat(file(COMPOSITION)).doesNotExist();
  }

  @Test
  void aClickOnTheMapSelectsInTheOtherViews() {
    openTagged();
    MODULES.select("Faults");
    // The one interaction variable is the upper of the two in the middle column.
    Rectangle map = MAP.bounds();
    for (int y = 0; !VARIABLES.selection().contains("up"); y += 12) {
      assertThat(y).isLessThan(map.height);
      MAP.click(map.width / 2, y);
    }
    VARIABLES.awaitText("Why is up an interaction variable?");

    for (int x = 0; !MODULES.selection().contains("Voting  2 actions"); x += 12) {
      assertThat(x).isLessThan(map.width / 2);
      MAP.click(x, map.height / 2 - 30);
    }
    assertThat(VARIABLES.selection()).containsExactly("Internal to Voting");
  }
}
