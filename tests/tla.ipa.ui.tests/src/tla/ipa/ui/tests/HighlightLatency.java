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

/** A benchmark on the paper's Raft. Only {@code releng/highlight-latency.sh} runs it. */
class HighlightLatency extends StudioTestCase {
  private static final String MODULE = "TestImpReplication.tla";
  private static final String HEAD = "BecomeCandidate(s) == ";
  private static final String WATCHED = "voteSeq[s]";
  private static final String PLAIN = "NewProposal(s,v) == LET";
  private static final String READING = "NewProposal(s,v) == voteSeq[s] >= 0 /\\ LET";

  private final EditorPanel raft = new EditorPanel(MODULE);

  @Test
  void highlightsFollowARetagAndASave() throws IOException {
    copy(Path.of(System.getProperty("tla.ipa.checkout"), "../shared/specs/ipa-raft"), any -> true);
    Workbench.open(file("learned.ipa.toml"));
    Workbench.open(file(MODULE));
    millisUntil(FIRST_MODULE, () -> {});

    List<Long> retags = new ArrayList<>();
    List<Long> saves = new ArrayList<>();
    for (int round = 0; round < 5; round++) {
      retags.add(millisUntil(INTERACTION, () -> tagAs("Vote")));
      retags.add(millisUntil(FIRST_MODULE, () -> tagAs("PreVote")));
      raft.replace(PLAIN, READING);
      saves.add(millisUntil(INTERACTION, raft::save));
      raft.replace(READING, PLAIN);
      saves.add(millisUntil(FIRST_MODULE, raft::save));
    }
    System.out.println("Milliseconds after a re-tag: " + retags);
    System.out.println("Milliseconds after a save: " + saves);
  }

  private void tagAs(String module) {
    raft.choose(HEAD, "Tag BecomeCandidate As", module);
  }

  /** The clock stops when the screen shows the new mark. */
  private long millisUntil(RGB colour, Runnable change) {
    long start = System.nanoTime();
    change.run();
    eventually(() -> assertThat(raft.paintedUnder(WATCHED)).isEqualTo(colour));
    return TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - start);
  }
}
