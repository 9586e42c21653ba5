package tla.ipa.ui.tests;

import static java.util.stream.Collectors.toList;
import static org.assertj.core.api.Assertions.assertThat;
import static tla.ipa.ui.tests.driver.Bot.eventually;
import static tla.ipa.ui.tests.driver.Workbench.STATUS;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import tla.ipa.ui.tests.driver.Watchful;
import tla.ipa.ui.tests.driver.Workbench;

/** The sitting after {@link InStandIn}. It closes the workbench in the middle of a check. */
@ExtendWith(Watchful.class)
class InRestartedStandIn {
  @Test
  void theResultIsStillThereAndStillGoesStale() throws IOException {
    STATUS.awaitVerdict("proved");
    assertThat(STATUS.run("Faults").get(1)).startsWith("passed");

    Path spec = Path.of(System.getProperty("standin.spec"));
    Files.writeString(spec, Files.readString(spec).replace("====", "Two == 2\n===="));
    STATUS.awaitText("Stale: ");

    InStandIn.EXPLORER.select("Countless").choose("Check");
    eventually(() -> assertThat(STATUS.run("Faults")).contains("running"));
    eventually(() -> assertThat(Workbench.processes()).isNotEmpty());
    Files.write(
        Path.of(System.getProperty("tla.ipa.results"), "pids"),
        ProcessHandle.current()
            .children()
            .filter(child -> child.info().command().orElse("").endsWith("java"))
            .map(child -> String.valueOf(child.pid()))
            .collect(toList()));
  }
}
