package tla.ipa.core.internal.check;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import tla.ipa.core.CheckResult;
import tla.ipa.core.Failure;
import tla.ipa.core.Progress;
import tla.ipa.core.Run;
import tla.ipa.core.Verdict;
import tla.ipa.core.internal.api.ImmutableRun;
import tla.ipa.core.internal.language.expr.Exprs;

/** On one worker a check follows from its input, whatever the clock does. */
class RepeatableCheckTest {
  private static final String THREE_SETS =
      String.join(
          "\n",
          "VARIABLES a, b, c",
          "Init == a = {} /\\ b = {} /\\ c = {}",
          "A == \\E x \\in 1..10 \\ a : a' = a \\cup {x} /\\ UNCHANGED <<b, c>>",
          "B == \\E x \\in 1..10 \\ b : b' = b \\cup {x} /\\ UNCHANGED <<a, c>>",
          "C == \\E x \\in 1..10 \\ c : c' = c \\cup {x} /\\ UNCHANGED <<a, b>>",
          "Next == A \\/ B \\/ C");

  private static final String TICKETS =
      String.join(
          "\n",
          "VARIABLES next, serving",
          "Init == next = 0 /\\ serving = 0",
          "Next == \\/ next' = next + 1 /\\ UNCHANGED serving",
          "        \\/ serving < next /\\ serving' = serving + 1 /\\ UNCHANGED next");

  @TempDir Path folder;

  static Stream<Arguments> specs() {
    return Stream.of(
        Arguments.of(THREE_SETS, "Cardinality(a) <= 10", Verdict.PROVED),
        Arguments.of(THREE_SETS, "Cardinality(a) < 10 /\\ Cardinality(b) < 10", Verdict.VIOLATED),
        Arguments.of(TICKETS, "serving <= next", Verdict.PROVED),
        Arguments.of(TICKETS, "serving < 300", Verdict.VIOLATED));
  }

  /** Where another run cuts the whole spec off, its counts show how the work was shared. */
  @ParameterizedTest
  @MethodSource("specs")
  void aCheckGivesTheSameCountsAndTraceEachTime(String spec, String invariant, Verdict verdict) {
    Fixture fixture =
        new Fixture(folder)
            .spec(spec, "Safe == " + invariant)
            .with(settings -> settings.withWorkerLimit(1).withMemoryBytes(1L << 30));

    CheckResult first = fixture.check();
    // A new JVM is slower than the warm one.
    CheckResult second = fixture.check(Progress.NONE);

    assertThat(first.verdict()).as(first.summary()).isEqualTo(verdict);
    assertThat(first.runs()).extracting(Run::name).contains(Run.DIRECT).doesNotContain("Whole");
    assertThat(timeless(second)).isEqualTo(timeless(first));
  }

  /** Both abstractions are wrong, and the runs that show it share a fork. */
  @Test
  void runsOfWrittenAbstractionsTakeTheirTurnsInOneOrder() {
    Fixture fixture =
        new Fixture(folder)
            .spec(
                "VARIABLES a, b",
                "Init == a = 0 /\\ b = 0",
                "A == a < 99 /\\ b < 99 /\\ a' = a + 1 /\\ b' = b",
                "B == a < 99 /\\ b < 99 /\\ b' = b + 1 /\\ a' = a",
                "Next == A \\/ B",
                "Safe == a + b < 200")
            .abstraction("First", "AbsFirstNext == a < 80 /\\ a' = a + 1 /\\ b' = b")
            .abstraction("Second", "AbsSecondNext == b < 80 /\\ b' = b + 1 /\\ a' = a")
            .modules("First: A", "Second: B")
            .with(settings -> settings.withWorkerLimit(1).withMemoryBytes(1L << 30));

    CheckResult first = fixture.check();
    CheckResult second = fixture.check(Progress.NONE);

    assertThat(first.verdict()).as(first.summary()).isEqualTo(Verdict.MISMATCH);
    assertThat(first.runs()).extracting(Run::status).contains(Run.Status.STOPPED);
    assertThat(timeless(second)).isEqualTo(timeless(first));
  }

  private static List<Object> timeless(CheckResult result) {
    return List.of(
        result.summary(),
        result.auditedStates(),
        result.failure().map(Failure::trace),
        Exprs.map(result.runs(), run -> ImmutableRun.copyOf(run).withSeconds(0)));
  }
}
