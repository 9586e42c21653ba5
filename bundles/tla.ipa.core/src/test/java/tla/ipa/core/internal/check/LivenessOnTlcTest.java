package tla.ipa.core.internal.check;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tla.ipa.core.CheckResult;
import tla.ipa.core.Progress;
import tla.ipa.core.Run;
import tla.ipa.core.Verdict;

/** Our engine finds out only at the end that it cannot evaluate the liveness. */
class LivenessOnTlcTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"3, PROVED", "4, VIOLATED"})
  void safetyIsNotProvedAgain(int goal, Verdict verdict) {
    List<String> said = new CopyOnWriteArrayList<>();
    CheckResult result =
        new Fixture(folder)
            .spec(
                "VARIABLE x",
                "Init == x = 0",
                "Next == x < 3 /\\ x' = x + 1",
                "Spec == Init /\\ [][Next]_x /\\ WF_x(Next)",
                "Safe == x <= 3",
                "Live == <>(Cardinality({Seq({x})}) = 1 /\\ x = " + goal + ")")
            .file(
                "Spec.cfg", "SPECIFICATION Spec INVARIANT Safe PROPERTY Live CHECK_DEADLOCK FALSE")
            .with(settings -> settings.withExplains(true))
            .check(
                new Progress() {
                  @Override
                  public void onRun(Run run) {}

                  @Override
                  public void onActivity(String activity) {
                    said.add(activity);
                  }
                });

    assertThat(result.verdict()).as(result.summary()).isEqualTo(verdict);
    assertThat(said)
        .filteredOn(line -> line.startsWith("Plan for"))
        .satisfiesExactly(
            first -> assertThat(first).startsWith("Plan for safety and liveness"),
            second -> assertThat(second).startsWith("Plan for liveness: TLC"));
  }
}
