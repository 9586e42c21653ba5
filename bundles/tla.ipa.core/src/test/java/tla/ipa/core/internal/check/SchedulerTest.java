package tla.ipa.core.internal.check;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tla.ipa.core.CheckResult;
import tla.ipa.core.Engine;
import tla.ipa.core.Verdict;
import tla.ipa.core.internal.api.ImmutableSettings;
import tla.ipa.core.internal.api.Settings;
import tla.ipa.core.internal.machine.fork.WarmForks;
import tla.ipa.core.internal.tlc.TlcRunner;
import tla.ipa.core.internal.tlc.TlcRunners;

class SchedulerTest {
  @TempDir Path folder;

  @Test
  void aLimitHoldsForAllRunsTogether() {
    assertThat(workersByRun(ImmutableSettings.builder().workerLimit(5)))
        .isEqualTo(Map.of("abstract", 1, "Left", 2, "Right", 2));
  }

  @Test
  void withNoLimitTheLastRunsCanUseEveryCore() {
    int cores = Runtime.getRuntime().availableProcessors();

    assertThat(workersByRun(ImmutableSettings.builder()))
        .containsEntry("Left", cores)
        .containsEntry("Right", cores);
  }

  private Map<String, Integer> workersByRun(ImmutableSettings.Builder builder) {
    Fixture spec =
        new Fixture(folder)
            .spec(
                "VARIABLES a, b, turn",
                "Init == a = 0 /\\ b = 0 /\\ turn = 0",
                "A == turn = 0 /\\ turn' = 1 /\\ a' = 1 - a /\\ UNCHANGED b",
                "B == turn = 1 /\\ turn' = 0 /\\ b' = 1 - b /\\ UNCHANGED a",
                "Next == A \\/ B",
                "Safe == turn < 2")
            .abstraction("Left", "AbsLeftNext == turn = 0 /\\ turn' = 1")
            .abstraction("Right", "AbsRightNext == turn = 1 /\\ turn' = 0")
            .modules("Left: A", "Right: B");
    Settings settings = builder.cache(false).engine(Engine.TLC).build();
    TlcRunner real = TlcRunners.of(settings, WarmForks.shared());
    Map<String, Integer> workers = new ConcurrentHashMap<>();

    CheckResult result =
        Fixture.check(
            spec.input(),
            settings,
            (job, share, onRun, stop) -> {
              workers.put(job.name(), share.workers());
              return real.run(job, share, onRun, stop);
            });

    assertThat(result.verdict()).as(result.summary()).isEqualTo(Verdict.PROVED);
    return workers;
  }
}
