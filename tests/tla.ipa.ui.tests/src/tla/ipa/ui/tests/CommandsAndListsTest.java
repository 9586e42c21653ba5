package tla.ipa.ui.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static tla.ipa.ui.tests.driver.Workbench.MODULES;
import static tla.ipa.ui.tests.driver.Workbench.STATUS;

import java.util.Set;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.graphics.RGB;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.widgets.Combo;
import org.junit.jupiter.api.Test;
import tla.ipa.ui.tests.driver.Bot;
import tla.ipa.ui.tests.driver.Panel;
import tla.ipa.ui.tests.driver.Workbench;

class CommandsAndListsTest extends StudioTestCase {
  @Test
  void aModelThatIsOpenedAloneIsCheckedWithItsSpec() {
    Workbench.key(Workbench.open(file("Unanimous.cfg")), "F9");
    STATUS.awaitText("violated · Poll.tla with Unanimous.cfg");
  }

  @Test
  void aKeyRepeatsACheckOfOneModule() {
    openWritten();
    Workbench.menu("Composition", "More Checks", "Check One Module…");
    Panel.dialog("Check One Module").press("OK");
    STATUS.awaitText("Module Voting matches");
    write("AbsVoting.tla", read("AbsVoting.tla") + "\n");
    STATUS.awaitText("Stale: ");
    Workbench.key(spec, "shift+F9");
    STATUS.awaitVerdict("inconclusive");
    STATUS.awaitText("Voting only");
  }

  @Test
  void theOpenListOfModelsIsLight() {
    openTagged();
    Bot.eventually(() -> assertThat(MODULES.choices("Model")).hasSize(3));
    Point corner =
        MODULES.read(
            root -> {
              Combo models = Bot.all(root, Combo.class).skip(1).findFirst().orElseThrow();
              return models.toDisplay(20, models.getSize().y);
            });
    Rectangle secondEntry = new Rectangle(corner.x, corner.y + 32, 60, 20);
    Set<RGB> closed = Bot.get(() -> Bot.colours(secondEntry));
    Bot.xdotool("mousemove", corner.x, corner.y - 10, "sleep", 0.2, "click", 1);
    try {
      Bot.eventually(
          () ->
              assertThat(Bot.get(() -> Bot.colours(secondEntry)))
                  .isNotEqualTo(closed)
                  .anyMatch(colour -> colour.getHSB()[2] > 0.9));
    } finally {
      Bot.xdotool("key", "Escape");
    }
  }
}
