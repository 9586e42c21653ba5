package tla.ipa.ui.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static tla.ipa.ui.tests.driver.Bot.eventually;
import static tla.ipa.ui.tests.driver.Workbench.MODULES;
import static tla.ipa.ui.tests.driver.Workbench.PREFERENCES;
import static tla.ipa.ui.tests.driver.Workbench.STATUS;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.swt.graphics.Rectangle;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.extension.ExtendWith;
import tla.ipa.ui.tests.driver.Bot;
import tla.ipa.ui.tests.driver.EditorPanel;
import tla.ipa.ui.tests.driver.TreePanel;
import tla.ipa.ui.tests.driver.Watchful;
import tla.ipa.ui.tests.driver.Workbench;

/** One sitting in the stand-in for the Toolbox, after the update site was installed into it. */
@ExtendWith(Watchful.class)
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class InStandIn {
  static final TreePanel EXPLORER = TreePanel.ofView("toolbox.view.ToolboxExplorer");

  private static final String CHECK = "Check";
  private static final String FEW_PROVED = "proved · MCPoll.ipa.toml with Few (Toolbox model) · ";

  private final EditorPanel spec = new EditorPanel("Poll.tla");

  @Test
  @Order(1)
  void aCompositionStartsFromAToolboxModelWithTheToolboxsLibraryPath() {
    Workbench.menu("Window", "Modules");
    MODULES.awaitText("MCPoll.tla has no modules yet");
    assertThat(MODULES.choices("Model")).as("the translator's stub").last().isEqualTo("MCPoll.cfg");
    MODULES.pick("Model", "Few (Toolbox model)");
    MODULES.press("Tag Actions Myself");
    MODULES.awaitRows("Untagged", "Vote", "Tally", "Fault");
    Workbench.menu("Window", "Compositional Status");
    Workbench.menu("Window", "Trace");
    Rectangle editor = new EditorPanel("MCPoll.tla").bounds();
    assertThat(MODULES.bounds().x).isLessThan(editor.x);
    assertThat(STATUS.bounds().y).isGreaterThan(editor.y);
    assertThat(Workbench.TRACE.bounds().x).isGreaterThan(STATUS.bounds().x);
  }

  @Test
  @Order(2)
  void theNestedEditorHasTheMenuTheHighlightsAndTheRuler() {
    MODULES.select("Untagged/Vote", "Untagged/Tally").choose("Tag As", "New Module…");
    Workbench.nameModule("New Module", "Voting");
    MODULES.open("Voting/Vote");
    assertThat(spec.editorId()).endsWith("TLAEditorAndPDFViewer");
    spec.choose("Fault ==", "Tag Fault As", "New Module…");
    Workbench.nameModule("New Module", "Faults");
    eventually(
        () ->
            assertThat(spec.highlights("Recover =="))
                .containsExactly("[up] up: interaction variable"));
    eventually(
        () ->
            assertThat(spec.markers(StudioTestCase.RULER, "Recover =="))
                .containsExactly("Recover is in Faults"));
  }

  @Test
  @Order(3)
  void anAbstractionJoinsTheSpecsProjectAndIsCheckedFromItsEditor() {
    spec.choose("Crash ==", "New Blank Abstraction");
    EditorPanel abstraction = new EditorPanel("AbsFaults.tla");
    abstraction.replace("== FALSE", "== Crush");
    eventually(() -> assertThat(abstraction.markers(StudioTestCase.ERROR, "Crush")).isNotEmpty());
    abstraction.replace("Crush", "Recover");
    abstraction.moveTo("Recover");
    Workbench.key(abstraction, "F3");
    eventually(() -> assertThat(spec.selectedLine()).startsWith("Recover =="));
    abstraction.replace(
        "== Recover",
        "== (up /\\ up' = FALSE /\\ voted' = {}) \\/ (~up /\\ up' = TRUE /\\ UNCHANGED voted)");
    abstraction.save();
    assertThat(ResourcesPlugin.getWorkspace().getRoot().getProjects())
        .singleElement()
        .matches(project -> project.getFile("AbsFaults.tla").isLinked());
    abstraction.choose("EXTENDS", CHECK);
    STATUS.awaitVerdict("proved");
  }

  @Test
  @Order(4)
  void theSpecExplorerChecksAModelOnTheToolboxsOwnTlc() {
    Workbench.menu("File", "Preferences");
    PREFERENCES.select("Compositional Checking");
    PREFERENCES.press("Use the Toolbox's TLC");
    eventually(() -> assertThat(PREFERENCES.field("TLC jar:")).endsWith("tla2tools.jar"));
    PREFERENCES.type("Workers (0 for every core):", "1");
    PREFERENCES.type("Memory in MB (0 for automatic):", "300");
    PREFERENCES.press("Apply and Close");

    assertThat(EXPLORER.select("modules").menu()).doesNotContain(CHECK);
    EXPLORER.select("Countless").choose(CHECK);
    STATUS.awaitText("with Countless (Toolbox model)");
    eventually(
        () ->
            assertThat(Workbench.processes())
                .singleElement()
                .asString()
                .contains("tla2tools.jar")
                .containsPattern("-Xmx([12]\\d\\d|300)m"));
    Workbench.menu("Composition", "Stop Check");
    STATUS.awaitVerdict("inconclusive");
  }

  @Test
  @Order(5)
  void theKeyInAModelsEditorChecksThatModelAndARerunKeepsIt() {
    String unanimous = "violated · MCPoll.ipa.toml with Unanimous (Toolbox model) · ";
    EXPLORER.open("Unanimous");
    EditorPanel model = new EditorPanel("MCPoll___Unanimous.launch");
    assertThat(model.editorId()).endsWith(".ModelEditor");
    EXPLORER.select("Few").choose(CHECK);
    STATUS.awaitText(FEW_PROVED);

    model.activate();
    Workbench.checkWith("The whole spec, on TLC");
    STATUS.awaitText(unanimous + "direct check");
    Workbench.key(model, "F9");
    STATUS.awaitText("with Unanimous (Toolbox model) · written abstractions");
    STATUS.awaitText(unanimous, "voted # Voters", "Model: Unanimous (Toolbox model).");
    Bot.run(
        () ->
            Bot.window()
                .getActivePage()
                .closeEditor(Bot.window().getActivePage().getActiveEditor(), false));
    STATUS.press("Go to Unanimous (Toolbox model)");
    assertThat(model.editorId()).endsWith(".ModelEditor");

    EXPLORER.select("Countless").choose(CHECK);
    eventually(() -> assertThat(STATUS.run("Faults")).contains("running"));
    STATUS.press("Stop");
    STATUS.awaitText("inconclusive · MCPoll.ipa.toml with Countless (Toolbox model) · ");
    STATUS.pressTool("Check Again");
    STATUS.awaitText("Checking MCPoll.ipa.toml with Countless (Toolbox model)");
  }

  @Test
  @Order(6)
  void theSpecExplorerChecksAModuleAndASpecWithTheCompositionsModel() {
    for (String element : List.of("MCPoll.tla", "MCPoll")) {
      EXPLORER.select("Unanimous").choose(CHECK);
      STATUS.awaitText("violated · ");
      EXPLORER.select(element).choose(CHECK);
      STATUS.awaitText(FEW_PROVED);
    }
  }

  @Test
  @Order(7)
  void aResultOutlastsARunOfTlcAndTheCompositionARenamedModel() throws IOException {
    EXPLORER.select("Few").choose("Run TLC");
    Bot.pause(1000);
    STATUS.awaitVerdict("proved");
    EXPLORER.select("Few").choose("Rename");
    Path composition =
        Path.of(System.getProperty("standin.spec")).resolveSibling("MCPoll.ipa.toml");
    eventually(() -> assertThat(composition).content().contains("MCPoll___Few2.launch"));
    STATUS.pressTool("Check Again");
    STATUS.awaitText("proved · MCPoll.ipa.toml with Few2 (Toolbox model)");
  }
}
