package tla.ipa.ui.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static tla.ipa.ui.tests.driver.Bot.eventually;
import static tla.ipa.ui.tests.driver.Workbench.MAP;
import static tla.ipa.ui.tests.driver.Workbench.MODULES;
import static tla.ipa.ui.tests.driver.Workbench.STATUS;

import org.eclipse.swt.graphics.Rectangle;
import org.junit.jupiter.api.Test;
import tla.ipa.ui.tests.driver.EditorPanel;
import tla.ipa.ui.tests.driver.Workbench;

class LinksTest extends StudioTestCase {
  private static final String COMPOSITION = "Terms.ipa.toml";

  @Test
  void linksShowInTheModulesTheEditorAndTheMapAndAVariableCanLeaveThem() {
    write("Terms.tla", fixture("Terms.tla"));
    write(
        "Terms.cfg",
        "INIT Init NEXT Next CHECK_DEADLOCK FALSE CONSTANTS N = {a, b, c} Most = 1 INVARIANT Safe");
    write(COMPOSITION, "format = 1\nspec = \"Terms.tla\"\nlinks = [\"net\", \"votes\"]\n");
    Workbench.open(file(COMPOSITION));

    MODULES.awaitRows("", "Links  3 links", "Actions  5 actions");
    EditorPanel editor = new EditorPanel("Terms.tla");
    eventually(
        () ->
            assertThat(editor.highlights("votes[i])"))
                .containsExactly(
                    "[votes] votes: internal to the links", "[term] term: interaction variable"));
    Rectangle map = MAP.bounds();
    MAP.click(map.width / 2, map.height / 2);
    eventually(() -> assertThat(MODULES.selection()).containsExactly("Links  3 links"));

    Workbench.check();
    STATUS.awaitVerdict("proved");
    STATUS.awaitText("with each link as a module");

    MODULES.select("Links/Internal/votes").choose("Take Out of the Links");
    eventually(() -> assertThat(read(COMPOSITION)).contains("links = [\"net\"]"));
  }
}
