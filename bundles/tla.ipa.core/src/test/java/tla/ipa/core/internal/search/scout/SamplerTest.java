package tla.ipa.core.internal.search.scout;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tla.ipa.core.Mode;
import tla.ipa.core.Verdict;
import tla.ipa.core.internal.analysis.project.Project;
import tla.ipa.core.internal.analysis.project.Sources;
import tla.ipa.core.internal.analysis.suggest.Sample;
import tla.ipa.core.internal.api.ImmutableSettings;
import tla.ipa.core.internal.check.Fixture;
import tla.ipa.core.internal.eval.Surroundings;
import tla.ipa.core.internal.language.action.Program;
import tla.ipa.core.internal.obligation.Obligation;
import tla.ipa.core.internal.obligation.WholeRun;
import tla.ipa.core.internal.search.counter.CounterClimb;
import tla.ipa.core.internal.search.counter.Gaps;

class SamplerTest {
  @TempDir Path folder;

  private Program grid(String invariant) {
    Fixture fixture =
        new Fixture(folder)
            .spec(
                "VARIABLES x, y",
                "Init == x = 0 /\\ y = 0",
                "Right == x < 40 /\\ x' = x + 1 /\\ y' = y",
                "Up == y < 40 /\\ y' = y + 1 /\\ x' = x",
                "Next == Right \\/ Up",
                "Safe == " + invariant);
    return programOf(fixture);
  }

  private static Program programOf(Fixture fixture) {
    return Project.unsplit(Sources.of(fixture.input(), ImmutableSettings.builder().build()))
        .program();
  }

  @Test
  void walksPauseAtTheEndOfARoundAndGoOnAsIfTheyHadNot() {
    Program program = grid("x + y <= 80");
    List<Sample> taken = new ArrayList<>();
    PausedTask task =
        new PausedTask(meter -> taken.add(Sampler.ofSize(program, meter).take()), () -> false);
    int rounds = 0;
    for (; taken.isEmpty(); rounds++) {
      task.advance(1);
    }
    assertThat(rounds).isGreaterThan(3);
    assertThat(taken.get(0).size())
        .isEqualTo(Sampler.sample(program, () -> false).size())
        .isBetween(41 * 41 / 2.0, 41 * 41 * 1.0);
  }

  @Test
  void anEstimateOfSizeSpendsNothingOnProperties() {
    Program program = grid("x + y < 50");
    Sampler trial = new Sampler(WholeRun.unsplit(program), 100, Surroundings.NONE);
    assertThat(trial.take().showsFailure()).isTrue();
    assertThat(Sampler.sample(program, () -> false).showsFailure()).isFalse();
  }

  @ParameterizedTest
  @CsvSource({"x < 30, false", "TRUE, true"})
  void aClimbTellsABoundedCounterFromOneWithNoBound(String guard, boolean unbounded) {
    Fixture fixture =
        new Fixture(folder)
            .spec(
                "VARIABLE x",
                "Init == x = 0",
                "Next == " + guard + " /\\ x' = x + 1",
                "Safe == x >= 0");
    Obligation run = WholeRun.unsplit(programOf(fixture));
    assertThat(new CounterClimb(run, Gaps.countersOf(run), Surroundings.NONE).seemsUnbounded())
        .isEqualTo(unbounded);
  }

  @Test
  void aDeepStateThatTakesAgesDoesNotHoldUpAShallowViolation() {
    Fixture fixture =
        new Fixture(folder)
            .spec(
                "VARIABLE x",
                "Init == x = 0",
                "Ages == \\A a, b, c, d \\in 1..9999 : a + b + c + d + x > 0",
                "Next == x' = IF x < 20 THEN x + 1 ELSE IF Ages THEN 0 ELSE 1",
                "Safe == x # 5");

    assertThat(fixture.check(Mode.LEARNED).verdict()).isEqualTo(Verdict.VIOLATED);
  }
}
