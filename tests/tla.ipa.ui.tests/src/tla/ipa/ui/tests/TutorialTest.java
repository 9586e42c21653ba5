package tla.ipa.ui.tests;

import static java.util.stream.Collectors.toList;
import static org.assertj.core.api.Assertions.assertThat;
import static tla.ipa.ui.tests.driver.Bot.eventually;
import static tla.ipa.ui.tests.driver.Workbench.MODULES;
import static tla.ipa.ui.tests.driver.Workbench.STATUS;

import java.util.List;
import java.util.stream.Stream;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.widgets.Event;
import org.junit.jupiter.api.Test;
import tla.ipa.ui.tests.driver.Bot;
import tla.ipa.ui.tests.driver.EditorPanel;
import tla.ipa.ui.tests.driver.Panel;
import tla.ipa.ui.tests.driver.TreePanel;
import tla.ipa.ui.tests.driver.Workbench;

/** The manual, and its tutorial step by step. */
class TutorialTest extends StudioTestCase {
  private static final String MANUAL_ID = "tla.ipa.ui.manual";
  private static final Panel MANUAL = Panel.view(MANUAL_ID);
  private static final TreePanel LEARNED = TreePanel.ofView("tla.ipa.ui.learned");

  @Test
  void theManualIsRenderedAndItsLinksLeadOn() {
    Workbench.menu("Help", "Manual");
    MANUAL.awaitText("The manual");
    assertThat(paragraphs())
        .anyMatch(it -> it.startsWith("Guides: "))
        .noneMatch(it -> it.contains("]("));
    MANUAL.act(
        root -> {
          StyledText item =
              Bot.all(root, StyledText.class)
                  .filter(it -> it.getText().startsWith("Workbench"))
                  .findFirst()
                  .orElseThrow();
          Event click = new Event();
          click.x = item.getLocationAtOffset(3).x;
          click.y = item.getLineHeight() / 2;
          Bot.fire(item, SWT.MouseUp, click);
        });
    MANUAL.awaitText("The workbench\n", "Starting");
    assertThat(paragraphs()).contains("Command", "Does").noneMatch(it -> it.contains("|---"));
    MANUAL.pressTool(MANUAL_ID, "The page before");
    MANUAL.awaitText("The manual");
  }

  @Test
  void theTutorialStartsUnsolvedAndEndsInAProof() {
    Workbench.menu("Help", "Tutorial");
    MANUAL.awaitText("Workbench tutorial");
    MODULES.awaitText("Jobs.tla has no modules yet");
    MODULES.press("Tag Actions Myself");
    tag("Review", "Ask", "Answer", "Count", "Release");
    tag("Work", "Take", "Work", "Finish");

    MODULES.select("Work").choose("Show Learned Abstraction");
    LEARNED.awaitText("The other modules see");
    assertThat(LEARNED.rows("")).hasSize(3).contains("Work  no step is seen");
    assertThat(LEARNED.rows("Take")).anyMatch(it -> it.endsWith("= \"running\" (was \"queued\")"));

    MODULES.select("Review").choose("New Abstraction");
    assertThat(new EditorPanel("AbsReview.tla").content()).contains("AbsRelease(j) ==");
    MODULES.select("Work").choose("New Abstraction");
    EditorPanel work = new EditorPanel("AbsWork.tla");
    assertThat(work.content()).contains("status[j] = \"running\"  \\* learned");
    Workbench.check();
    STATUS.awaitVerdict("proved");
    MODULES.awaitRows("", "Review  ✓ passed  4 actions", "Work  ✓ passed  3 actions");

    work.replace("/\\ finished' = [finished EXCEPT ![j] = @ + 1]", "");
    // Under another name, only the failure tells which action it stands for.
    work.replace("AbsFinish(j) ==", "End(j) ==");
    work.replace(": AbsFinish(j)", ": End(j)");
    work.save();
    Workbench.check();
    STATUS.awaitVerdict("mismatch");
    eventually(() -> assertThat(MODULES.rows("")).contains("Work  mismatch  3 actions"));
    work.moveTo("AbsTake(j) ==");
    eventually(() -> assertThat(new EditorPanel("Jobs.tla").selectedLine()).startsWith("Take("));
    work.moveTo("End(j) ==");
    eventually(() -> assertThat(new EditorPanel("Jobs.tla").selectedLine()).startsWith("Finish("));
  }

  private static void tag(String module, String... actions) {
    MODULES
        .select(Stream.of(actions).map(it -> "Untagged/" + it).toArray(String[]::new))
        .choose("Tag As", "New Module…");
    Workbench.nameModule("New Module", module);
    eventually(() -> assertThat(MODULES.rows(module)).contains(actions));
  }

  private static List<String> paragraphs() {
    return MANUAL.read(
        root -> Bot.all(root, StyledText.class).map(StyledText::getText).collect(toList()));
  }
}
