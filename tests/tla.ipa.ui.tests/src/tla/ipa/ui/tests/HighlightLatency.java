package tla.ipa.ui.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static tla.ipa.ui.tests.driver.Bot.eventually;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.eclipse.swt.graphics.RGB;
import org.junit.jupiter.api.Test;
import tla.ipa.ui.tests.driver.EditorPanel;
import tla.ipa.ui.tests.driver.Workbench;

/** A benchmark on Zab. Only {@code releng/highlight-latency.sh} runs it. */
class HighlightLatency extends StudioTestCase {
  private static final String HEAD = "FollowLeader(i) ==";
  private static final String WATCHED = "leaderOracle /= NullPoint";
  private static final String PLAIN = "LeaderBroadcastPROPOSE(i) ==";
  private static final String READING = "LeaderBroadcastPROPOSE(i) == leaderOracle = i /\\";
  private static final RGB SECOND_MODULE = new RGB(36, 150, 88);
  private final EditorPanel zab = new EditorPanel("Zab.tla");

  @Test
  void highlightsFollowARetagAndASave() throws IOException {
    copy(Path.of(System.getProperty("tla.ipa.checkout"), "../shared/specs/zab"), any -> true);
    write(
        "MCZab.ipa.toml",
        String.join(
            "\n",
            "format = 1",
            "spec = \"MCZab.tla\"",
            "[modules.Proposals]",
            "actions = [\"LeaderBroadcastPROPOSE\"]",
            "[modules.Rest]",
            "actions = [\"Update*\", \"FollowLeader\", \"Follower*\", \"Timeout\", \"Restart\", \"Connect*\", \"LeaderProcess*\", \"Filter*\"]"));
    Workbench.open(file("MCZab.ipa.toml"));
    millisUntil(SECOND_MODULE, () -> {});
    List<Long> retags = new ArrayList<>();
    List<Long> saves = new ArrayList<>();
    for (int round = 0; round < 5; round++) {
      retags.add(millisUntil(INTERACTION, () -> tagAs("Proposals")));
      retags.add(millisUntil(SECOND_MODULE, () -> tagAs("Rest")));
      zab.replace(PLAIN, READING);
      saves.add(millisUntil(INTERACTION, zab::save));
      zab.replace(READING, PLAIN);
      saves.add(millisUntil(SECOND_MODULE, zab::save));
    }
    System.out.println("Milliseconds after a re-tag: " + retags);
    System.out.println("Milliseconds after a save: " + saves);
  }

  private void tagAs(String module) {
    zab.choose(HEAD, "Tag FollowLeader As", module);
  }

  /** The clock stops when the screen shows the new mark. */
  private long millisUntil(RGB colour, Runnable change) {
    long start = System.nanoTime();
    change.run();
    eventually(() -> assertThat(zab.paintedUnder(WATCHED)).isEqualTo(colour));
    return TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - start);
  }
}
