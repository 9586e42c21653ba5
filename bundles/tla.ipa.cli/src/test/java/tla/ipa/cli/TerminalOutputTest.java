package tla.ipa.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import tla.ipa.core.CheckResult;
import tla.ipa.core.Engine;
import tla.ipa.core.FileChange;
import tla.ipa.core.Mode;
import tla.ipa.core.Position;
import tla.ipa.core.Run;
import tla.ipa.core.Step;
import tla.ipa.core.TlaValue;
import tla.ipa.core.Verdict;
import tla.ipa.core.internal.api.ImmutableCheckResult;
import tla.ipa.core.internal.api.ImmutableFailure;
import tla.ipa.core.internal.api.ImmutablePosition;
import tla.ipa.core.internal.api.ImmutableReason;
import tla.ipa.core.internal.api.ImmutableRun;
import tla.ipa.core.internal.api.ImmutableStep;
import tla.ipa.core.internal.api.ImmutableTlaValue;

class TerminalOutputTest {
  private final StringWriter err = new StringWriter();

  @Test
  void aMismatchShowsWhatChangedThenTheRunsTheVerdictAndWhatToDo() {
    Position at = ImmutablePosition.of(Path.of("M.tla").toAbsolutePath(), 7, 3, 7, 9);
    Step win =
        ImmutableStep.copyOf(step("Win", "\"\033[2J\""))
            .withArguments(Map.of("n", "a"))
            .withModule("Vote");
    CheckResult result =
        ImmutableCheckResult.builder()
            .verdict(Verdict.MISMATCH)
            .mode(Mode.WRITTEN)
            .summary("Win is no abstract step.")
            .addRuns(run(Run.Status.FAILED, 1234))
            .addNotChecked("deadlock")
            .failure(
                ImmutableFailure.builder()
                    .message("Win is no abstract step.")
                    .module("Vote")
                    .addTrace(step("Init", "0"), win)
                    .addExplanation(ImmutableReason.of("This guard is false.", Optional.of(at)))
                    .addFixes(FileChange.of("Keep x", at.file(), "", ""))
                    .build())
            .build();

    assertThat(ResultText.of(result).lines())
        .containsExactly(
            "Trace",
            "  1. Init",
            "      same = 1",
            "      x = 0",
            "  2. Win(n = a)  [Vote]",
            "      x = \"?[2J\"  (was 0)",
            "",
            "Run   Status  Distinct states  Seconds  Engine",
            "Vote  failed            1,234      0.0  tlc",
            "",
            "mismatch: Win is no abstract step.",
            "  Not checked: deadlock",
            "",
            "Why",
            "  M.tla:7:3: This guard is false.",
            "",
            "Quick fixes (to apply one, run the check again with --module Vote --fix NUMBER)",
            "  1. Keep x  (M.tla)");
  }

  @Test
  void aLogGetsEachChangeOfStatusAndFewLinesBetween() {
    AtomicLong clock = new AtomicLong();
    SparseProgress progress = new SparseProgress(console(""), clock::get);

    progress.onRun(run(Run.Status.WAITING, 0));
    for (int second = 0; second < 15; second++) {
      clock.set(TimeUnit.SECONDS.toNanos(second));
      progress.onRun(run(Run.Status.RUNNING, second));
    }
    progress.onRun(run(Run.Status.PASSED, 15));

    assertThat(err.toString().lines())
        .containsExactly(
            "Vote: started",
            "Vote: running, 10 states (0 queued), 0.0 s",
            "Vote: passed, 15 states, 0.0 s");
  }

  @Test
  void aTerminalGetsLinesThatFitAndAreErasedAtTheEnd() {
    ProgressLines progress = console("24 20").progress();

    progress.onRun(run(Run.Status.RUNNING, 5));
    progress.close();
    progress.onRun(run(Run.Status.STOPPED, 6));

    assertThat(err).hasToString("\rVote  running, 5 st\033[K\n\033[J" + "\r\033[1A\033[J");
  }

  private Console console(String terminalSize) {
    return new Console(
        new PrintWriter(new StringWriter()), new PrintWriter(err), false, terminalSize);
  }

  private static Run run(Run.Status status, long states) {
    return ImmutableRun.builder()
        .name("Vote")
        .status(status)
        .distinctStates(states)
        .engine(Engine.TLC)
        .build();
  }

  private static Step step(String action, String x) {
    TlaValue one = ImmutableTlaValue.builder().kind(TlaValue.Kind.ATOM).text("1").build();
    return ImmutableStep.builder()
        .action(action)
        .putState("same", one)
        .putState("x", ImmutableTlaValue.copyOf(one).withText(x))
        .build();
  }
}
