package tla.ipa.benchmark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the command in a checkout whose suite only prints files. */
class BenchTest {
  private static final String SUITE =
      String.join(
          "\n",
          "title = 'Counts'",
          "text = 'Of states.'",
          "spec = 'out'",
          "runs.ours.command = 'cat {spec}'",
          "runs.tlc = { command = 'cat {spec}', edits = [['out', '00 ', ' ']] }",
          "gain = 'ours.states / tlc.states * weight'",
          "mean = true",
          "columns = [['Ours', 'ours.states'], ['TLC', 'tlc.states'], ['Gain', 'gain']]",
          "[rows.large]",
          "files.out = '5,000 distinct states found'",
          "weight = 4",
          "headline = 'It has {ours.states}.'",
          "[rows.small]",
          "like = 'counts/large'",
          "weight = 1",
          "");

  @TempDir Path checkout;

  @BeforeEach
  void makeCheckout() throws IOException {
    write(Bench.SUITES + "/10-counts.toml", SUITE);
    write("README.md", "A <!--bench:counts-->stale<!--/bench--> Z");
    write("docs/reference/performance.md", "<!--bench:tables--><!--/bench-->");
    write("docs/images/against-tlc.svg", "");
  }

  @Test
  void aRunWritesTheTableWithTheLeastGainFirstAndTheHeadlineAndThePlot() {
    assertThat(bench()).isZero();

    assertThat(tables())
        .contains("| `small` | 5,000 | 50 | 100 |\n| `large` | 5,000 | 50 | 400 |\n")
        .contains("mean of the gains is 200.");
    assertThat(read("README.md")).isEqualTo("A <!--bench:counts-->It has 5,000.<!--/bench--> Z");
    assertThat(read("docs/images/against-tlc.svg")).containsSubsequence(">100<", "large", ">400<");
  }

  @Test
  void whatWasNotMeasuredIsNotShownAndALaterRunAddsIt() {
    bench("--rows", "small");
    assertThat(tables()).contains("small").doesNotContain("large");
    assertThat(read("README.md")).isEqualTo("A <!--bench:counts--><!--/bench--> Z");

    bench("--missing");
    assertThat(tables()).contains("small", "large");
  }

  @Test
  void aLineWithANumberIsRepeated() {
    assertThat(Workspace.repeated("a\n{i}>{i+1}\nz\n", 3)).isEqualTo("a\n0>1\n1>2\n2>0\nz\n");
  }

  @Test
  void aTrialChangesNoFile() {
    assertThat(bench("--try")).isZero();

    assertThat(checkout.resolve(Bench.DATA)).doesNotExist();
    assertThat(read("README.md")).contains("stale");
  }

  @Test
  void anUnexpectedVerdictTakesThePlaceOfTheFigures() throws IOException {
    write(Bench.SUITES + "/10-counts.toml", SUITE + "runs.tlc.expect = 'violated'");

    assertThat(bench()).isOne();
    assertThat(tables()).contains("| `small` | 5,000 | done | ? |", "mean of the gains is ?");
  }

  @Test
  void anotherNumberOfStatesIsUnexpected() throws IOException {
    write(Bench.SUITES + "/10-counts.toml", SUITE + "runs.tlc.same-states-as = 'ours'");

    assertThat(bench()).isOne();
    assertThat(tables()).contains("| `small` | 5,000 | finds 50 states | ? |");
  }

  @Test
  void aModelMayHaveACountThatVaries() throws IOException {
    write(
        Bench.SUITES + "/10-counts.toml",
        SUITE + "runs.tlc.same-states-as = 'ours'\nstates-vary = true");

    assertThat(bench()).isZero();
  }

  @Test
  void aRowWithAMissingFolderOrAnEditThatDoesNotApplyIsLeftOut() throws IOException {
    String more = "folder = 'gone'\n[rows.edited]\nfiles.out = 'nothing'";
    write(Bench.SUITES + "/10-counts.toml", SUITE + more);

    assertThat(bench()).isOne();
    assertThat(tables()).contains("large").doesNotContain("small", "edited");
    assertThat(bench("unknown")).isEqualTo(2);
  }

  private int bench(String... arguments) {
    String line = "--ipa /usr/bin/true " + String.join(" ", arguments);
    return Bench.run(checkout, line.strip().split(" "));
  }

  private String tables() {
    return read("docs/reference/performance.md");
  }

  private String read(String file) {
    return Workspace.read(checkout.resolve(file));
  }

  private void write(String name, String text) throws IOException {
    Path file = checkout.resolve(name);
    Files.createDirectories(file.getParent());
    Files.writeString(file, text);
  }
}
