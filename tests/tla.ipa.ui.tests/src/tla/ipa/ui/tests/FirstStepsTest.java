package tla.ipa.ui.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static tla.ipa.ui.tests.driver.Bot.eventually;
import static tla.ipa.ui.tests.driver.Workbench.MODULES;
import static tla.ipa.ui.tests.driver.Workbench.STATUS;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import org.eclipse.swt.widgets.Table;
import org.junit.jupiter.api.Test;
import tla.ipa.ui.tests.driver.Bot;
import tla.ipa.ui.tests.driver.EditorPanel;
import tla.ipa.ui.tests.driver.Panel;
import tla.ipa.ui.tests.driver.TreePanel;
import tla.ipa.ui.tests.driver.Workbench;

/** The ways from a spec with no model, or from nothing, to a verdict. */
class FirstStepsTest extends StudioTestCase {
  private static final TreePanel FILES = TreePanel.ofView("tla.ipa.studio.files");

  private void removeModels() throws IOException {
    for (String name : List.of("Poll.cfg", "Endless.cfg", "Unanimous.cfg")) {
      Files.delete(file(name));
    }
  }

  @Test
  void aModuleIsCheckedWithTheModelOfTheSpecThatExtendsIt() throws IOException {
    removeModels();
    write("MCPoll.tla", "---- MODULE MCPoll ----\nEXTENDS Poll\n====\n");
    write("MCPoll.cfg", fixture("Poll.cfg"));
    Workbench.open(file("Poll.tla"));
    MODULES.awaitText("MCPoll.tla has no modules yet");
    Workbench.check();
    STATUS.awaitText("proved · MCPoll.tla with MCPoll.cfg");
    FILES.awaitRows("", "MCPoll.cfg", "MCPoll.tla", "Poll.tla");
    FILES.open("MCPoll.cfg");
    eventually(() -> assertThat(Workbench.editors()).contains("MCPoll.cfg"));
  }

  @Test
  void aNewSpecGetsANewModelAndAVerdict() throws IOException {
    removeModels();
    Workbench.open(file("Poll.tla"));
    Workbench.check();
    STATUS.awaitText("create one", "nothing was run");
    assertThat(STATUS.text()).doesNotContain("--");
    Workbench.menu("File", "New Spec…");
    Workbench.acceptFileDialog("New Spec");
    MODULES.awaitText("Spec.tla has no modules yet", "It needs a model first");
    MODULES.press("New Model");
    Panel.dialog("New Model").type("Name of the model:", "small");
    Panel.dialog("New Model").press("OK");
    assertThat(new EditorPanel("small.cfg").content())
        .contains("Limit = 2", "INVARIANTS\n  TypeOK");
    Workbench.check();
    STATUS.awaitText("proved · Spec.tla with small.cfg");
  }

  @Test
  void aCheckAsksOnceWhereSeveralModelsMayBeMeant() throws IOException {
    Files.move(file("Poll.cfg"), file("A.cfg"));
    Workbench.open(file("Poll.tla"));
    Workbench.check();
    Panel question = Panel.dialog("Choose a Model");
    question.act(root -> Bot.first(root, Table.class).select(2));
    question.press("OK");
    STATUS.awaitText("violated · Poll.tla with Unanimous.cfg");
    Bot.eventually(
        () ->
            assertThat(Workbench.TRACE.rows(""))
                .last()
                .asString()
                .matches("3  Vote\\(v = \\w+\\) \\| voted gains \\w+"));
  }
}
