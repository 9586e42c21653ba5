package tla.ipa.ui.tests;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toList;
import static org.assertj.core.api.Assertions.assertThat;
import static tla.ipa.ui.tests.driver.Bot.eventually;
import static tla.ipa.ui.tests.driver.Workbench.MAP;
import static tla.ipa.ui.tests.driver.Workbench.MODULES;
import static tla.ipa.ui.tests.driver.Workbench.VARIABLES;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.eclipse.swt.widgets.Canvas;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import tla.ipa.ui.tests.driver.Bot;
import tla.ipa.ui.tests.driver.Workbench;

/** Large specs in small windows. */
class LayoutTest extends StudioTestCase {
  private static final String MAP_ID = "tla.ipa.ui.map";

  private static void resize(int width, int height) {
    Bot.run(() -> Bot.window().getShell().setSize(width, height));
  }

  @AfterEach
  void restoreSize() {
    resize(1600, 1000);
  }

  private static boolean mapScrolls() {
    return MAP.read(
        root ->
            Bot.first(root, Canvas.class).getSize().y > root.getSize().y
                || Bot.first(root, Canvas.class).getSize().x > root.getSize().x);
  }

  @Test
  void aMapWithManyArrowsIsATableThatFitsAndZooms() {
    List<String> variables = IntStream.range(10, 34).mapToObj(i -> "v" + i).collect(toList());
    write(
        "Poll.tla",
        String.join(
            "\n",
            "---- MODULE Poll ----",
            "VARIABLES " + String.join(", ", variables),
            "Init == " + variables.stream().map(it -> it + " = 0").collect(joining(" /\\ ")),
            "Vote == Init /\\ "
                + variables.stream().map(it -> it + "' = 1").collect(joining(" /\\ ")),
            "Tally == Vote /\\ TRUE",
            "Fault == Vote /\\ FALSE",
            "Next == Vote \\/ Tally \\/ Fault",
            "===="));
    write("Poll.cfg", "INIT Init NEXT Next");
    resize(1366, 768);
    openTagged();
    eventually(() -> assertThat(VARIABLES.rows("Interaction")).hasSize(variables.size()));
    assertThat(mapScrolls()).isFalse();
    for (int y = 0;
        VARIABLES.selection().stream().noneMatch(row -> row.startsWith("v11"));
        y += 6) {
      assertThat(y).isLessThan(MAP.bounds().height);
      MAP.click(20, y);
    }
    IntStream.range(0, 6).forEach(any -> MAP.pressTool(MAP_ID, "Zoom In"));
    eventually(() -> assertThat(mapScrolls()).isTrue());
    MAP.pressTool(MAP_ID, "Fit");
    eventually(() -> assertThat(mapScrolls()).isFalse());
  }

  @Test
  void inANarrowWindowTheViewsGiveWayToTwoEditorsUntilOneIsClosed() {
    resize(1366, 768);
    openWritten();
    MODULES.select("Faults").choose("Edit Side by Side");
    eventually(() -> assertThat(abstraction.bounds().width).isGreaterThan(620));
    assertThat(spec.bounds().x).isLessThan(100);
    Bot.run(
        () ->
            Bot.window()
                .getActivePage()
                .closeEditor(Bot.window().getActivePage().getActiveEditor(), false));
    eventually(() -> assertThat(spec.bounds().x).isGreaterThan(200));
  }

  @Test
  void aFileThatIsReachedByTwoPathsHasOneTab() throws IOException {
    Path link = Files.createSymbolicLink(file("link"), file(""));
    Workbench.open(file("Poll.tla"));
    Workbench.open(link.resolve("Poll.tla"));
    assertThat(Workbench.editors()).containsExactly("Poll.tla");
  }
}
