package tla.ipa.ui.tests;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static tla.ipa.ui.tests.driver.Bot.eventually;
import static tla.ipa.ui.tests.driver.Workbench.PREFERENCES;
import static tla.ipa.ui.tests.driver.Workbench.STATUS;
import static tla.ipa.ui.tests.driver.Workbench.TRACE;

import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Properties;
import java.util.UUID;
import org.eclipse.core.runtime.Platform;
import org.eclipse.core.runtime.preferences.InstanceScope;
import org.eclipse.swt.widgets.Combo;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.osgi.service.prefs.Preferences;
import tla.ipa.ui.tests.driver.Bot;
import tla.ipa.ui.tests.driver.Workbench;

/** A workspace that an earlier release has left, with a result and preferences. */
class StoredDataTest extends StudioTestCase {
  private static final String PLUG_IN = "tla.ipa.ui";
  private static final Path RELEASED =
      Path.of(System.getProperty("tla.ipa.checkout"))
          .resolve("bundles/tla.ipa.cli/src/test/resources/released");

  private final Preferences preferences = InstanceScope.INSTANCE.getNode(PLUG_IN);
  private final Properties stored = new Properties();

  @AfterEach
  void restorePreferences() {
    stored.stringPropertyNames().forEach(preferences::remove);
  }

  @Test
  void thatOfA68bc07Opens() throws IOException {
    open("a68bc07");

    checkAgainOn("IPA");
  }

  @Test
  void thatOf686d57eOpens() throws IOException {
    open("686d57e");

    checkAgainOn("TLC");
  }

  private void open(String release) throws IOException {
    copy(RELEASED.resolve("spec"), name -> name.matches("Gate.*|AbsEntry.tla|Busy.cfg"));
    Path composition = file("Gate.ipa.toml");
    Path results =
        Platform.getStateLocation(Platform.getBundle(PLUG_IN)).toFile().toPath().resolve("results");
    Files.writeString(
        Files.createDirectories(results)
            .resolve(UUID.nameUUIDFromBytes(composition.toString().getBytes(UTF_8)).toString()),
        Files.readString(RELEASED.resolve(release + "/workbench-result.properties"))
            .replace("/specs", composition.toFile().getParent()));
    try (Reader in = Files.newBufferedReader(RELEASED.resolve(release + "/tla.ipa.ui.prefs"))) {
      stored.load(in);
    }
    stored.stringPropertyNames().forEach(key -> preferences.put(key, stored.getProperty(key)));

    Workbench.open(composition);
    Bot.run(() -> Bot.window().getActivePage().showView("tla.ipa.ui.trace"));
    eventually(() -> assertThat(TRACE.rows("")).hasSize(5));
    Bot.run(() -> Bot.window().getActivePage().showView("tla.ipa.ui.status"));
    STATUS.awaitVerdict("violated");
    STATUS.awaitText("The spec violates Idle after 4 steps.");

    Workbench.menu("Window", "Preferences");
    PREFERENCES.select("Compositional Checking");
    eventually(
        () -> assertThat(PREFERENCES.field("Memory in MB (0 for automatic):")).isEqualTo("700"));
    assertThat(PREFERENCES.field("Workers (0 for every core):")).isEqualTo("1");
    String extent = PREFERENCES.read(root -> Bot.first(root, Combo.class).getText());
    assertThat(extent).isEqualTo("As the model asks");
    PREFERENCES.press("Cancel");
  }

  /** The stored result names the model, and the preferences name the engine. */
  private void checkAgainOn(String engine) {
    write("Busy.cfg", read("Busy.cfg").replace("Idle", "Short"));
    STATUS.awaitText("Stale: ");

    STATUS.pressTool("Check Again");

    STATUS.awaitText("Short holds", "Busy.cfg");
    assertThat(STATUS.run("Entry")).anyMatch(engine::equalsIgnoreCase);
  }
}
