package tla.ipa.ui.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static tla.ipa.ui.tests.driver.Bot.eventually;
import static tla.ipa.ui.tests.driver.Workbench.STATUS;
import static tla.ipa.ui.tests.driver.Workbench.TRACE;

import java.util.function.Function;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Color;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swt.widgets.Text;
import org.eclipse.swt.widgets.Tree;
import org.junit.jupiter.api.Test;
import tla.ipa.ui.tests.driver.Bot;
import tla.ipa.ui.tests.driver.Panel;

/** A background stands in for a theme, since a real switch would outlast the test. */
class ThemeTest extends StudioTestCase {
  private static final int MODEL_COLUMN = 6;

  @Test
  void aResultThatIsOnShowFollowsASwitchToADarkTheme() {
    openViolated();

    Function<Table, Color> link = table -> table.getItem(0).getForeground(MODEL_COLUMN);
    awaitLightness(STATUS, Table.class, SWT.COLOR_BLACK, link, true);
    awaitLightness(STATUS, Table.class, SWT.COLOR_LIST_BACKGROUND, link, false);

    TRACE.act(root -> Bot.first(root, Text.class).setText("voted"));
    Function<Tree, Color> tint = tree -> tree.getItem(2).getBackground(1);
    awaitLightness(TRACE, Tree.class, SWT.COLOR_BLACK, tint, false);
    awaitLightness(TRACE, Tree.class, SWT.COLOR_LIST_BACKGROUND, tint, true);
    TRACE.act(root -> Bot.first(root, Text.class).setText(""));
  }

  private static <T extends Control> void awaitLightness(
      Panel panel, Class<T> type, int background, Function<T, Color> cell, boolean light) {
    T control = panel.read(root -> Bot.first(root, type));
    Bot.run(() -> control.setBackground(Bot.display().getSystemColor(background)));
    eventually(() -> assertThat(Bot.get(() -> isLight(cell.apply(control)))).isEqualTo(light));
  }

  private static boolean isLight(Color colour) {
    return colour.getRed() + colour.getGreen() + colour.getBlue() > 3 * 128;
  }
}
