package tla.ipa.ui.tests;

import static java.util.stream.Collectors.toList;
import static org.assertj.core.api.Assertions.assertThat;
import static tla.ipa.ui.tests.driver.Bot.eventually;
import static tla.ipa.ui.tests.driver.Workbench.MODULES;
import static tla.ipa.ui.tests.driver.Workbench.STATUS;
import static tla.ipa.ui.tests.driver.Workbench.TRACE;
import static tla.ipa.ui.tests.driver.Workbench.VARIABLES;

import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Listener;
import org.eclipse.swt.widgets.Text;
import org.eclipse.swt.widgets.Tree;
import org.eclipse.swt.widgets.TreeColumn;
import org.junit.jupiter.api.Test;
import tla.ipa.ui.tests.driver.Bot;
import tla.ipa.ui.tests.driver.Panel;
import tla.ipa.ui.tests.driver.Workbench;

/** The Trace view, and results that must stay in sight. */
class TraceTest extends StudioTestCase {
  private void check(String definitions, String model) {
    write("Poll.tla", fixture("Poll.tla").replace("====", definitions + "\n===="));
    write("Poll.cfg", "CONSTANTS Voters = {a} MaxCrashes = 0\n" + model + "\n");
    Workbench.open(file("Poll.tla"));
    Workbench.check();
  }

  private static List<String> fields() {
    return TRACE.read(root -> Bot.all(root, Text.class).map(Text::getText).collect(toList()));
  }

  @Test
  void aLassoShowsItsLoopAndAnAliasShapesItsStates() {
    check(
        "Spec == Init /\\ [][Next]_<<up, voted, crashes>> /\\ WF_voted(Next)\n"
            + "Rests == <>[](voted = {})\n"
            + "Shown == [empty |-> voted = {}]",
        "SPECIFICATION Spec PROPERTY Rests ALIAS Shown");

    STATUS.awaitVerdict("violated");
    TRACE.awaitText("for ever");
    assertThat(TRACE.rows("")).first().asString().startsWith("1  Init");
    assertThat(TRACE.rows("")).last().asString().contains("↻");
    TRACE.select("1");
    eventually(() -> assertThat(fields()).last().isEqualTo("empty = TRUE"));
  }

  @Test
  void aModelThatIsSilentOnDeadlockFailsOnOne() {
    check(
        "Once == Vote(CHOOSE v \\in Voters : TRUE)",
        "INIT Init NEXT Once INVARIANT NoVotesWhileDown");

    STATUS.awaitText("violated · ", "deadlocks", "Check Safety Only");
    TRACE.awaitText("a state with no step");
    assertThat(TRACE.rows("")).hasSize(2);

    Workbench.menu("Composition", "Check Safety Only");

    STATUS.awaitVerdict("proved");
  }

  @Test
  void aFilterIsAColumnDownTheTraceAndNoValueLeavesTheView() {
    openViolated();
    TRACE.act(root -> Bot.first(root, Text.class).setText("VOT, up"));
    eventually(
        () ->
            assertThat(TRACE.rows(""))
                .satisfiesExactly(
                    row -> assertThat(row).isEqualTo("1  Init | TRUE | {} | initial state"),
                    row -> assertThat(row).matches("2 .* \\| TRUE \\| \\{.} \\| voted gains ."),
                    row -> assertThat(row).contains("| TRUE | {a, b} | voted gains")));
    assertThat(fields()).last().asString().contains("voted = {a, b}");
    TRACE.act(root -> Bot.first(root, Text.class).setText(""));

    TRACE.enter("[n \\in 1..200 |-> voted]");

    eventually(() -> assertThat(fields()).last().asString().hasSizeGreaterThan(1500));
    TRACE.act(
        root -> {
          Tree tree = Bot.first(root, Tree.class);
          assertThat(Stream.of(tree.getColumns()).mapToInt(TreeColumn::getWidth).sum())
              .isLessThanOrEqualTo(tree.getSize().x);
        });
  }

  @Test
  void aTraceOfTenThousandStepsFillsOnlyTheRowsInSight() {
    write("Poll.tla", fixture("Poll.tla").replace("====", "Few == crashes < 5000\n===="));
    write(
        "Poll.cfg", "CONSTANTS Voters = {a} MaxCrashes = 5000 INIT Init NEXT Fault INVARIANT Few");
    Workbench.open(file("Poll.tla"));
    AtomicInteger filled = new AtomicInteger();
    Listener counter = event -> filled.incrementAndGet();
    Bot.run(() -> Bot.display().addFilter(SWT.SetData, counter));
    try {
      Workbench.check();

      TRACE.awaitText("Step 10000 of 10000");
      eventually(
          () -> assertThat(fields()).last().asString().contains("crashes = 5000  (was 4999)"));
      assertThat(filled.get()).isBetween(1, 1000);
    } finally {
      Bot.run(() -> Bot.display().removeFilter(SWT.SetData, counter));
    }
  }

  @Test
  void aStepInAnExtendedModuleOpensAndTheResultStays() {
    write("MC.tla", "---- MODULE MC ----\nEXTENDS Poll\n====\n");
    write("MC.cfg", fixture("Unanimous.cfg"));
    Workbench.open(file("MC.tla"));
    Workbench.check();
    STATUS.awaitVerdict("violated");

    TRACE.open("2");

    eventually(() -> assertThat(Workbench.editors()).contains("Poll.tla"));
    assertThat(STATUS.text()).contains("violated · MC.tla");
    assertThat(TRACE.rows("")).hasSize(3);
  }

  @Test
  void aVerdictOutlastsTheFirstComposition() {
    Workbench.open(file("Poll.tla"));
    Workbench.check();
    STATUS.awaitVerdict("proved");

    write("Poll.ipa.toml", TAGGED);

    STATUS.awaitText("proved · Poll.ipa.toml");
  }

  @Test
  void aHuntShowsTheTraceThatItFinds() {
    write("Poll.tla", fixture("Poll.tla").replace("====", "Few == crashes < 20\n===="));
    write(
        "Poll.cfg",
        "CONSTANTS Voters = {a, b} MaxCrashes = 99\nINIT Init NEXT Next INVARIANT Few\n");
    Workbench.open(file("Poll.tla"));

    Workbench.menu("Composition", "Hunt for a Bug");

    STATUS.awaitVerdict("violated");
    STATUS.awaitText("violates Few", "hunt");
    eventually(() -> assertThat(TRACE.rows("")).hasSizeGreaterThanOrEqualTo(40));
  }

  @Test
  void stopReachesACheckOfAnotherSpec() {
    write("Other.tla", "---- MODULE Other ----\n====\n");
    openTagged();
    Workbench.open(file("Endless.cfg"));
    Workbench.checkWith("The whole spec, without modules");
    eventually(() -> assertThat(Workbench.processes()).isNotEmpty());
    Workbench.open(file("Other.tla"));
    STATUS.awaitText("Other.tla has not been checked yet");

    Workbench.menu("Composition", "Stop Check");

    eventually(() -> assertThat(Workbench.processes()).isEmpty());
  }

  @Test
  void aHiddenVariableHasAClassOfItsOwn() {
    openComposition(TAGGED.replace("spec =", "hide = [\"crashes\"]\nspec ="));

    eventually(
        () ->
            assertThat(VARIABLES.rows("Hidden")).singleElement().asString().startsWith("crashes"));
    Workbench.check();

    STATUS.awaitVerdict("proved");
    assertThat(STATUS.text()).contains("Hidden\ncrashes");
  }

  @Test
  void aNewModuleTakesTheSelectedActions() {
    openTagged();

    MODULES.select("Voting/Tally").choose("New Module…");
    Workbench.nameModule("New Module", "Count");

    eventually(
        () -> assertThat(read("Poll.ipa.toml")).contains("[modules.Count]\nactions = [\"Tally\"]"));
  }

  @Test
  void anExpressionIsShownInEveryStateUntilItIsRemoved() {
    openViolated();
    addExpression("Cardinality(voted) + crashes");
    eventually(
        () ->
            assertThat(TRACE.rows("").stream().map(row -> row.split(" \\| ", -1)[1]))
                .containsExactly("0", "1", "2"));

    addExpression("votes");
    Workbench.REFUSAL.awaitText("Unknown operator", "votes");
    Workbench.REFUSAL.press("OK");
    TRACE.select("3").choose("Remove Cardinality(voted) + crashes");
    eventually(() -> assertThat(TRACE.rows("")).contains("1  Init | initial state"));
  }

  private static void addExpression(String expression) {
    TRACE.select("1").choose("Add Expression…");
    Panel.dialog("Add Expression").type("Expression to show in every state:", expression);
    Panel.dialog("Add Expression").press("OK");
  }
}
