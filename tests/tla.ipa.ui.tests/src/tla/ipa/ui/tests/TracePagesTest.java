package tla.ipa.ui.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static tla.ipa.ui.tests.driver.Bot.eventually;
import static tla.ipa.ui.tests.driver.Workbench.STATUS;
import static tla.ipa.ui.tests.driver.Workbench.TRACE;

import java.util.List;
import java.util.stream.Collectors;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.graphics.RGB;
import org.eclipse.swt.widgets.Canvas;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import tla.ipa.ui.tests.driver.Bot;
import tla.ipa.ui.tests.driver.TablePanel;
import tla.ipa.ui.tests.driver.Workbench;

/** The chart, the table of nodes, and stepping by hand. */
class TracePagesTest extends StudioTestCase {
  private static final String VIEW = "tla.ipa.ui.trace";
  private static final TablePanel TABLE = new TablePanel(VIEW);

  @BeforeEach
  void openSpec() {
    write("Elect.tla", fixture("Elect.tla"));
    write(
        "Elect.cfg",
        "CONSTANT Node = {a, b} INIT Init NEXT Next INVARIANT OneLeader CHECK_DEADLOCK FALSE");
    Workbench.open(file("Elect.tla"));
  }

  @AfterEach
  void showSteps() {
    TRACE.press("Steps");
  }

  private static void check() {
    Workbench.check();
    STATUS.awaitVerdict("violated");
    TRACE.awaitText("Step 7 of 7");
  }

  private static void take(String step, int number) {
    TABLE.open(step);
    TRACE.awaitText("Step " + number + " of ");
  }

  @Test
  void theChartHasAColourForEachTypeAndAClickSelectsItsStep() {
    check();

    TRACE.press("Chart");

    eventually(
        () ->
            assertThat(Bot.get(() -> Bot.colours(TRACE.bounds())))
                .as("the last step, and the arrow that it reads")
                .contains(new RGB(196, 34, 46), new RGB(26, 127, 55)));
    TRACE.act(root -> Bot.first(root, Canvas.class).getVerticalBar().setSelection(0));
    TRACE.click(200, 60);
    TRACE.awaitText("Step 2 of 7");
    TRACE.pressTool(VIEW, "Save Chart as SVG…");
    Workbench.acceptFileDialog("Save Chart");
    eventually(() -> assertThat(read("Elect.svg")).contains(">Request", ">Granted", ">Lead<"));
  }

  @Test
  void theStateIsATableOfNodesWithItsChangesAndWhyThePropertyIsFalse() {
    check();

    TRACE.press("State");

    TRACE.awaitText("Why OneLeader is false", "n = p is false");
    List<StyledText> table =
        TRACE.read(root -> Bot.all(root, StyledText.class).collect(Collectors.toList()));
    eventually(
        () ->
            assertThat(Bot.get(() -> table.get(0).getText() + "\n" + table.get(1).getText()))
                .matches("(?s) +a +b *\n• role +\"leader\".*net +Granted from b +Granted from a"));
    assertThat(Bot.get(() -> table.get(1).getText())).containsOnlyOnce("(was \"candidate\")");
    eventually(
        () ->
            assertThat(Bot.get(() -> Bot.colours(TRACE.bounds())))
                .as("the tint of a change")
                .contains(new RGB(248, 230, 202)));
  }

  @Test
  void aWalkFromTheStartTakesStepsGoesBackAndEndsInAHunt() {
    Workbench.menu("Composition", "Step by Hand");
    take("Init", 1);
    take("b: Ask", 2);
    eventually(
        () ->
            assertThat(TABLE.rows())
                .contains(
                    "a: Grant | reads Request from b;  sends Granted to b", "Lead | disabled"));

    TABLE.select("Lead");
    TRACE.awaitText("n = a: role[n] = \"candidate\" is false", "n = b", "m.type = \"Granted\"");
    take("a: Ask", 3);
    TRACE.press("Go Back");
    TRACE.awaitText("Step 2 of 2. A walk by hand.");
    take("a: Grant", 3);
    TRACE.enter("role = role'");
    TRACE.press("Steps");
    eventually(
        () ->
            assertThat(TRACE.rows("").get(0) + TRACE.rows("").get(1))
                .contains("Init | FALSE", "b: Ask | TRUE"));

    TRACE.select("3").choose("Hunt from Here");

    STATUS.awaitText("violated · Elect.tla with Elect.cfg, from step 3");
    TRACE.awaitText("Step 7 of 7");
    assertThat(TRACE.rows("").get(2)).startsWith("3  a: Grant");
  }

  @Test
  void aWalkLeavesACounterexampleAtAnyStepAndReturnsToIt() {
    check();
    TRACE.select("6").choose("Step from Here");
    eventually(
        () -> assertThat(TABLE.rows()).anyMatch(row -> row.contains("Lead | breaks OneLeader")));
    TRACE.press("Steps");
    String other = TRACE.rows("").get(1).contains("a: Ask") ? "b: Ask" : "a: Ask";

    TRACE.select("1").choose("Step from Here");
    TABLE.open(other);

    TRACE.awaitText("Step 2 of 2. A walk by hand.");
    TRACE.press("Back to the Check's Trace");
    TRACE.awaitText("Step 7 of 7");
  }
}
