package tla.ipa.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CheckModesTest {
  @TempDir Path folder;

  private Path spec(String asked) throws IOException {
    Files.writeString(folder.resolve("M.cfg"), "INIT Init NEXT Next " + asked);
    return Files.writeString(
        folder.resolve("M.tla"),
        String.join(
            "\n",
            "---- MODULE M ----",
            "EXTENDS Naturals, TLC",
            "VARIABLE x",
            "Init == x = 0",
            "Next == x < 3 /\\ x' = x + 1",
            "Low == x < 2",
            "Typed == x \\in 0..3",
            "Top == x = 3",
            "Many == TLCGet(\"stats\").distinct > 4",
            "===="));
  }

  @Test
  void underContinueEachPropertyGetsATraceOrAProof() throws IOException {
    Path spec = spec("INVARIANT Low Typed");

    Outcome text = Outcome.ofIpa("check", spec, "--no-cache", "--continue", "--invariant", "x # 3");
    Outcome json = Outcome.ofIpa("check", spec, "--no-cache", "--continue", "--json");

    assertThat(text.exitCode).as("%s", text).isEqualTo(1);
    assertThat(text.out)
        .contains(
            "violates Low",
            "Also: The spec violates x # 3",
            "Also violated: x # 3, deadlock. Without those: Typed holds");
    assertThat(json.out)
        .containsPattern("(?s)\"otherFailures\": \\[\\s*\\{.*\"kind\": \"deadlock\"");
  }

  @Test
  void aPostconditionComesFromTheCommandLine() throws IOException {
    Outcome outcome =
        Outcome.ofIpa("check", spec(""), "--no-cache", "--no-deadlock", "--postcondition", "Many");

    assertThat(outcome.exitCode).as("%s", outcome).isEqualTo(1);
    assertThat(outcome.out).contains("Many");
  }

  @Test
  void aDumpIsWrittenThoughTheCacheHasTheProof() throws IOException {
    Path spec = spec("CHECK_DEADLOCK FALSE");
    Path dump = folder.resolve("states.txt");
    Path cache = folder.resolve("cache");

    Outcome.ofIpa("check", spec, "--cache-folder", cache, "--dump", dump);
    Files.delete(dump);
    Outcome.ofIpa("check", spec, "--cache-folder", cache, "--dump", dump);
    Outcome.ofIpa("check", spec, "--no-cache", "--dump", folder.resolve("g.dot"));

    assertThat(dump).content().endsWith("State 4:\nx = 3\n\n");
    assertThat(folder.resolve("g.dot")).content().contains("digraph", "label=\"Next\"");
  }

  @Test
  void aDumpThatCannotBeWrittenIsAnError() throws IOException {
    Outcome outcome = Outcome.ofIpa("check", spec(""), "--no-cache", "--dump", folder);

    assertThat(outcome.toString()).contains("cannot be written");
    assertThat(outcome.exitCode).isNotZero();
  }

  @Test
  void aDumpDoesNotReplaceASpec() throws IOException {
    Path spec = spec("");

    assertThat(Outcome.ofIpa("check", spec, "--dump", spec).exitCode).isEqualTo(2);
    assertThat(spec).content().contains("MODULE M");
  }

  @Test
  void whatIsPossibleHasATrace() throws IOException {
    Outcome outcome = Outcome.ofIpa("check", spec("_POSSIBLE Top"), "--no-cache", "--no-deadlock");

    assertThat(outcome.exitCode).as("%s", outcome).isZero();
    assertThat(outcome.out).containsSubsequence("Trace to Top", "4. Next");
  }
}
