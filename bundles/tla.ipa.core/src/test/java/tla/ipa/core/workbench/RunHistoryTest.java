package tla.ipa.core.workbench;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import tla.ipa.core.Run;
import tla.ipa.core.internal.api.ImmutableRun;

class RunHistoryTest {
  private static Run run(String name, Run.Status status, long states) {
    return ImmutableRun.builder().name(name).status(status).distinctStates(states).build();
  }

  @Test
  void aDayOfSamplesStaysSmallAndEvenAndTheRateIsTheLatest() {
    RunHistory history = new RunHistory();
    long states = 0;
    for (int second = 1; second <= 86_400; second++) {
      states += second < 86_000 ? 1000 : 10;
      history.add(run("direct", Run.Status.RUNNING, states), second);
    }

    List<RunHistory.Sample> samples = history.samplesOf("direct");

    assertThat(samples).hasSizeBetween(150, 402);
    assertThat(samples.get(0).seconds).isEqualTo(1);
    assertThat(samples.get(samples.size() / 2).seconds).isBetween(30_000.0, 56_000.0);
    assertThat(samples.get(samples.size() - 1).found).isEqualTo(states);
    assertThat(history.rateOf("direct")).isEqualTo(10);
  }

  @Test
  void aRunThatStartsAgainHasNoNegativeRate() {
    RunHistory history = new RunHistory();
    history.add(run("Vote", Run.Status.RUNNING, 900), 1);
    history.add(run("Vote", Run.Status.RUNNING, 10), 2);
    history.add(run("Vote", Run.Status.RUNNING, 30), 3);

    assertThat(history.rateOf("Vote")).isEqualTo(20);
  }

  @Test
  void theMainRunIsTheLargestThatHasNotEnded() {
    assertThat(
            RunHistory.mainOf(
                List.of(
                    run("Vote", Run.Status.PASSED, 900),
                    run("Log", Run.Status.RUNNING, 50),
                    run("direct", Run.Status.RUNNING, 70))))
        .map(Run::name)
        .contains("direct");
  }
}
