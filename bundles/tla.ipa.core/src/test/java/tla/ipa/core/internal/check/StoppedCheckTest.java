package tla.ipa.core.internal.check;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tla.ipa.core.CheckResult;
import tla.ipa.core.Frontier;
import tla.ipa.core.Mode;
import tla.ipa.core.Progress;
import tla.ipa.core.Reports;
import tla.ipa.core.Run;

/** What a check says of a model that it could not finish. */
class StoppedCheckTest {
  @TempDir Path folder;

  /** Cancels the check once it has checked so many steps. */
  private static CheckResult stoppedAt(int steps, Fixture spec) {
    AtomicBoolean far = new AtomicBoolean();
    return spec.check(
        new Progress() {
          @Override
          public void onRun(Run run) {
            far.compareAndSet(
                false, run.frontier().filter(it -> it.checkedSteps() >= steps).isPresent());
          }

          @Override
          public boolean isCancelled() {
            return far.get();
          }
        });
  }

  private Fixture subsets() {
    return new Fixture(folder)
        .spec(
            "VARIABLES s, flag",
            "Init == s = {} /\\ flag = FALSE",
            "Add == \\E x \\in 1..36 \\ s : s' = s \\cup {x} /\\ flag' = ~flag",
            "Reset == s = 1..36 /\\ s' = {} /\\ UNCHANGED flag",
            "Next == Add \\/ Reset",
            "Safe == flag = (Cardinality(s) % 2 = 1)")
        .with(settings -> settings.withMode(Mode.WHOLE).withTriesInProcess(false));
  }

  @Test
  void itSaysHowDeepItCameWhatHasNotFiredAndWhatIsLarge() {
    CheckResult result = stoppedAt(5, subsets());

    Run run = result.runs().get(0);
    Frontier frontier = run.frontier().orElseThrow();
    long subsetsUpToThatSize = 0;
    for (long size = 0, count = 1;
        size <= frontier.checkedSteps();
        count = count * (36 - size) / ++size) {
      subsetsUpToThatSize += count;
    }
    assertThat(run.distinctStates()).isGreaterThanOrEqualTo(subsetsUpToThatSize);
    assertThat(frontier.largestVariables())
        .containsEntry("flag", 2)
        .containsEntry("s", frontier.sampledStates());
    assertThat(Reports.established(result))
        .contains("These actions have not fired yet: Reset.")
        .anyMatch(text -> text.startsWith("Every behaviour of up to " + frontier.checkedSteps()))
        .anyMatch(text -> text.startsWith("If the model is finite"))
        .noneMatch(text -> text.contains("saved"));
    assertThat(Reports.fromJson(Reports.json(result)).runs()).isEqualTo(result.runs());
    assertThat(Reports.html(result, Optional.empty())).contains("have not fired yet: Reset");
  }

  @Test
  void itSaysThatItResumesOnlyIfItWasSaved() {
    Fixture spec =
        subsets()
            .with(
                settings ->
                    settings
                        .withCache(true)
                        .withCacheFolder(folder.resolve("cache"))
                        .withCheckpointInterval(Duration.ofMillis(100)));

    assertThat(Reports.established(stoppedAt(5, spec))).anyMatch(text -> text.contains("is saved"));
    assertThat(Fixture.messages(stoppedAt(5, spec).problems()))
        .contains("the search went on from a checkpoint");
    assertThat(folder.resolve("cache/checkpoints").toFile().listFiles())
        .hasSize(2)
        .allSatisfy(
            file ->
                assertThat(
                        PosixFilePermissions.toString(Files.getPosixFilePermissions(file.toPath())))
                    .isEqualTo("rw-------"));
  }
}
