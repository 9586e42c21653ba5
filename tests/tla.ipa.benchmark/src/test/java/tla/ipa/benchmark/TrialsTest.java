package tla.ipa.benchmark;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.OptionalInt;
import org.junit.jupiter.api.Test;

class TrialsTest {
  @Test
  void aCheckGetsAWorkerLimitExactlyWhenOneWasAskedFor() {
    int cores = Runtime.getRuntime().availableProcessors();
    assertThat(check(OptionalInt.of(cores))).containsSequence("--workers", "" + cores);
    assertThat(check(OptionalInt.empty())).doesNotContain("--workers");
  }

  private static List<String> check(OptionalInt workerLimit) {
    Path any = Path.of("any");
    return new Trials(any, any, workerLimit, 1, 1).check("id", any, any).command();
  }
}
