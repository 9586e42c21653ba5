package tla.ipa.core.internal.search.liveness;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tla.ipa.core.internal.analysis.project.Project;
import tla.ipa.core.internal.analysis.project.Sources;
import tla.ipa.core.internal.api.ImmutableSettings;
import tla.ipa.core.internal.check.Fixture;
import tla.ipa.core.internal.input.system.Threads;
import tla.ipa.core.internal.language.action.Programs;
import tla.ipa.core.internal.language.spec.Spec;
import tla.ipa.core.internal.obligation.Goal;
import tla.ipa.core.internal.obligation.ImmutableObligation;
import tla.ipa.core.internal.obligation.ImmutableSearchPlan;
import tla.ipa.core.internal.obligation.Obligation;
import tla.ipa.core.internal.obligation.RunOutcome;
import tla.ipa.core.internal.obligation.WholeRun;
import tla.ipa.core.internal.search.ImmutableLimits;
import tla.ipa.core.internal.search.Search;

/**
 * The edges and labels that the one expansion gives, on a spec with more than a batch of states.
 */
class GraphBuilderTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        // Some of the actions of Next, all of them, and one that is none of them.
        "WF_vars(Turn) /\\ SF_vars(Finish);; PASSED",
        "WF_vars(Turn) /\\ WF_vars(Finish);; LASSO",
        "WF_vars(Next);; LASSO",
        "WF_vars(Turn) /\\ SF_vars(Finish /\\ noise < 99);; PASSED",
        // A step that leaves the subscript as it is does not count.
        "WF_vars(Turn) /\\ SF_noise(Finish);; LASSO",
        "WF_x(Turn \\/ Noise) /\\ SF_done(Next);; PASSED",
        // A step out of the constraints is no edge, but its action is enabled.
        "WF_vars(Next); ACTION_CONSTRAINT Onwards; PASSED",
        "WF_vars(Turn); CONSTRAINT Early; NO_FAIR_BEHAVIOUR",
        "WF_x(Turn) /\\ SF_done(Finish); VIEW Seen; PASSED",
        "WF_x(Turn) /\\ WF_done(Finish); VIEW Seen CONSTRAINT Quiet; LASSO"
      })
  void theVerdictFollowsTheFairness(
      String fairness, @Nullable String model, RunOutcome.Kind expected) {
    Fixture fixture =
        new Fixture(folder)
            .spec(
                "VARIABLES x, noise, done",
                "vars == <<x, noise, done>>",
                "Turn == x' = (x + 1) % 20 /\\ UNCHANGED <<noise, done>>",
                "Noise == \\E n \\in 1..3 : noise' = (noise + n) % 15 /\\ UNCHANGED <<x, done>>",
                "Finish == x = 19 /\\ ~done /\\ done' = TRUE /\\ UNCHANGED <<x, noise>>",
                "Next == Turn \\/ Noise \\/ Finish",
                "Spec == x = 0 /\\ noise = 0 /\\ done = FALSE /\\ [][Next]_vars /\\ " + fairness,
                "Onwards == done \\/ (x' >= x /\\ noise' >= noise)",
                "Early == x < 19",
                "Quiet == noise < 2",
                "Seen == <<x, done>>",
                "Live == <>done")
            .file("Spec.cfg", "SPECIFICATION Spec PROPERTY Live", Objects.toString(model, ""));
    Spec spec =
        Project.read(Sources.of(fixture.input(), ImmutableSettings.builder().build()), Map.of());
    Obligation run =
        ImmutableObligation.copyOf(
                WholeRun.exact(spec, Programs.actionsAsWritten(spec), any -> Optional.empty()))
            .withLiveness(spec.liveness())
            .withFairness(spec.fairness());
    Search search =
        new Search(
            ImmutableSearchPlan.builder().addRuns(run).addGoals(Goal.SAFETY, Goal.LIVENESS).build(),
            ImmutableLimits.builder().workers(3).heapBytes(1L << 28).build(),
            () -> false);

    assertThat(Threads.await(Threads.start(() -> search.run(() -> {}))).kind()).isEqualTo(expected);
  }
}
