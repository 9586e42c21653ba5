package tla.ipa.core.internal.search.learn;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import tla.ipa.core.Run;
import tla.ipa.core.internal.analysis.project.Project;
import tla.ipa.core.internal.analysis.project.Sources;
import tla.ipa.core.internal.api.ImmutableSettings;
import tla.ipa.core.internal.check.Fixture;
import tla.ipa.core.internal.language.action.Program;
import tla.ipa.core.internal.obligation.ImmutableLearning;
import tla.ipa.core.internal.obligation.ImmutableSearchPlan;
import tla.ipa.core.internal.obligation.Obligation;
import tla.ipa.core.internal.obligation.RunOutcome;
import tla.ipa.core.internal.obligation.SearchPlan;
import tla.ipa.core.internal.obligation.WholeRun;
import tla.ipa.core.internal.search.ImmutableLimits;
import tla.ipa.core.internal.search.Limits;
import tla.ipa.core.internal.search.Search;
import tla.ipa.core.internal.search.counter.NarrowCounters;
import tla.ipa.core.internal.search.hiding.HiddenVariables;
import tla.ipa.core.internal.search.modules.Modules;

/** Each reduction proposes itself, is saved, and gives its proof after the search has resumed. */
class LearnerTest {
  @TempDir Path folder;

  static Stream<Arguments> specs() {
    return Stream.of(
        Arguments.of(
            NarrowCounters.NAME,
            List.of("a", "b"),
            List.of(
                "Init == a = 0 /\\ b = 0",
                "Next == (a' = a + 1 /\\ b' = b) \\/ (b < a /\\ b' = b + 1 /\\ a' = a)",
                "Safe == b <= a")),
        Arguments.of(
            Modules.NAME,
            List.of("A", "B"),
            List.of(
                "Init == a = {} /\\ b = {}",
                "A == \\E x \\in 1..12 \\ a : a' = a \\cup {x} /\\ b' = b",
                "B == \\E x \\in 1..12 \\ b : b' = b \\cup {x} /\\ a' = a",
                "Next == A \\/ B",
                "Safe == 0 \\notin a /\\ 0 \\notin b")),
        Arguments.of(
            HiddenVariables.NAME,
            List.of("b"),
            List.of(
                "Init == a = 0 /\\ b = {}",
                "Next == \\E x \\in 1..24 : x \\notin b /\\ b' = b \\cup {x} /\\ a' = (a + 1) % 3",
                "Safe == a < 3")));
  }

  @ParameterizedTest
  @MethodSource("specs")
  void anAttemptOutlastsACheckpoint(String reduction, List<String> subjects, List<String> lines) {
    Fixture fixture = new Fixture(folder).spec("VARIABLES a, b", String.join("\n", lines));
    Program program =
        Project.unsplit(Sources.of(fixture.input(), ImmutableSettings.builder().build())).program();
    Obligation spec = WholeRun.unsplit(program);
    SearchPlan plan =
        ImmutableSearchPlan.builder()
            .spec(spec)
            .addBeside(spec)
            .learning(ImmutableLearning.of(program, Optional.empty(), true))
            .build();
    Limits limits =
        ImmutableLimits.builder()
            .workers(1)
            .heapBytes(1L << 30)
            .checkpoint(folder.resolve("checkpoint"))
            .checkpointInterval(Duration.ZERO)
            .build();
    AtomicBoolean stop = new AtomicBoolean();
    Search first = new Search(plan, limits, stop::get);
    assertThat(
            first
                .run(() -> stop.set(!Set.of(Run.DIRECT).containsAll(first.counts().keySet())))
                .kind())
        .isEqualTo(RunOutcome.Kind.STOPPED);

    Search second = new Search(plan, limits, () -> false);
    RunOutcome outcome = second.run(() -> {});

    assertThat(second.wasResumed()).isTrue();
    assertThat(outcome.kind()).isEqualTo(RunOutcome.Kind.PASSED);
    assertThat(outcome.reductions()).containsOnlyKeys(reduction);
    assertThat(outcome.reductions().get(reduction)).containsExactlyInAnyOrderElementsOf(subjects);
    assertThat(outcome.split().isPresent()).isEqualTo(!reduction.equals(NarrowCounters.NAME));
  }
}
