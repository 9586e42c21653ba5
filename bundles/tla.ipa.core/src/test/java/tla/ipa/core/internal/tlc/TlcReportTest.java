package tla.ipa.core.internal.tlc;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import tla.ipa.core.internal.machine.fork.ForkResult;
import tla.ipa.core.internal.machine.fork.ImmutableForkResult;
import tla.ipa.core.internal.machine.fork.WarmForks;
import tla.ipa.core.internal.tlc.TlcOutcome.Kind;

class TlcReportTest {
  private static final ForkResult FINISHED =
      ImmutableForkResult.of(ForkResult.Kind.FINISHED, "", "");
  private static final TlcJob PASSING = Jobs.counter(3, "x < 9");

  private static List<String> linesOf(TlcJob job) {
    List<String> lines = new ArrayList<>();
    WarmForks.shared()
        .run(
            ForkedTlc.forkJob(job, Jobs.SHARE).task(TlcTask.class).build(),
            lines::add,
            () -> false);
    return lines;
  }

  private static TlcOutcome judge(List<String> lines, ForkResult fork) {
    TlcReport report = new TlcReport(PASSING);
    lines.forEach(report::add);
    return report.outcome(fork, 0);
  }

  @Test
  void passingNeedsEveryCondition() {
    String output = String.join("\n", linesOf(PASSING));
    Function<String, Kind> kind = text -> judge(List.of(text.split("\n")), FINISHED).kind();
    assertThat(kind.apply(output)).isEqualTo(Kind.PASSED);
    List<String> spoilt =
        List.of(
            output.replace("result 0", "result 1000"),
            output.replace("@ipa result 0", ""),
            output.replace("MSG 2193", "MSG 1"),
            output.replace("MSG 2199", "MSG 1"),
            output.replace("MSG 2186", "MSG 1"),
            output.replace(" 0 states left", " 1 states left"),
            output.replace(" 4 distinct", " 0 distinct"),
            output.replace("2185:0", "2185:2"),
            output + "\n@!@!@STARTMSG 1000:1 @!@!@");
    assertThat(spoilt).map(kind).doesNotContain(Kind.PASSED);
    assertThat(
            judge(linesOf(PASSING), ImmutableForkResult.of(ForkResult.Kind.STOPPED, "", "")).kind())
        .isEqualTo(Kind.STOPPED);
  }

  @Test
  void mangledOutputAlwaysGivesAnOutcomeAndNeverTurnsAnErrorIntoAPass() {
    Random random = new Random(1);
    for (String invariant : List.of("x < 2", "x > 0", "<<TRUE>>[x + 1]", "unknown")) {
      List<String> original = linesOf(Jobs.counter(3, invariant));
      for (int round = 0; round < 500; round++) {
        List<String> lines = new ArrayList<>(original);
        for (int edit = random.nextInt(8); edit >= 0; edit--) {
          int at = random.nextInt(lines.size());
          String line = lines.get(at);
          String other = lines.get(random.nextInt(lines.size()));
          List<String> edits =
              List.of(
                  "",
                  other,
                  line.replaceAll("\\d+", "9".repeat(1 + random.nextInt(25))),
                  line.substring(0, random.nextInt(line.length() + 1))
                      + other.substring(random.nextInt(other.length() + 1)));
          lines.set(at, edits.get(random.nextInt(edits.size())));
        }
        assertThat(judge(lines, FINISHED).kind()).isNotEqualTo(Kind.PASSED);
      }
    }
  }
}
