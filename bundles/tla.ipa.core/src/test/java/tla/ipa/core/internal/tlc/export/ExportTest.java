package tla.ipa.core.internal.tlc.export;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tla.ipa.core.CheckResult;
import tla.ipa.core.InputException;
import tla.ipa.core.Ipa;
import tla.ipa.core.Mode;
import tla.ipa.core.Options;
import tla.ipa.core.Progress;
import tla.ipa.core.Verdict;
import tla.ipa.core.internal.api.ImmutableSettings;
import tla.ipa.core.internal.api.Settings;
import tla.ipa.core.internal.check.Fixture;
import tla.ipa.core.internal.input.system.Folders;
import tla.ipa.core.internal.machine.fork.WarmForks;
import tla.ipa.core.internal.tlc.Jobs;
import tla.ipa.core.internal.tlc.TlcJob;
import tla.ipa.core.internal.tlc.TlcOutcome;
import tla.ipa.core.internal.tlc.TlcOutcome.Kind;
import tla.ipa.core.internal.tlc.TlcRunner;
import tla.ipa.core.internal.tlc.TlcRunners;

class ExportTest {
  private static final TlcJob GOOD = Jobs.counter(3, "x <= 3").withName("Good");
  private static final TlcJob BAD = Jobs.counter(3, "x < 2").withName("bad; $(name)");

  @TempDir Path home;

  private Path folder() {
    return home.resolve("the export");
  }

  private List<Path> export(TlcJob... jobs) {
    Settings settings = ImmutableSettings.builder().model(home.resolve("big.cfg")).build();
    return Exporter.write(plan(jobs), home.resolve("Spec.ipa.toml"), settings, folder());
  }

  private TlcOutcome collect(TlcJob job) {
    return collect(plan(job), job);
  }

  private TlcOutcome collect(ExportPlan now, TlcJob job) {
    TlcRunner local = TlcRunners.of(Jobs.NO_CACHE, WarmForks.shared());
    return Jobs.run(new CollectedOutputs(folder(), Manifest.read(folder()), () -> now, local), job);
  }

  private static ImmutableExportPlan plan(TlcJob... jobs) {
    // The input stands for all that the jobs are made from.
    return ImmutableExportPlan.of(List.of(jobs), Map.of("Spec.tla", List.of(jobs).hashCode() + ""));
  }

  private void make(String run) {
    PrintStream out = new PrintStream(OutputStream.nullOutputStream());
    assertThat(ExportedRun.run(folder(), List.of(run, "1", "300"), out)).isZero();
  }

  private static String execute(Path folder, String... command) throws Exception {
    Process process =
        new ProcessBuilder(command).directory(folder.toFile()).redirectErrorStream(true).start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertThat(process.waitFor()).as(output).isZero();
    return output;
  }

  @Test
  void makeRunsEveryJobAndCollectJudgesTheOutputs() throws Exception {
    Assumptions.assumeTrue(Files.isExecutable(Path.of("/usr/bin/make")));
    export(GOOD, BAD);
    execute(
        folder(),
        "make",
        "-j2",
        "MEMORY_MB=300",
        "JAVA=" + Path.of(System.getProperty("java.home"), "bin", "java"));
    assertThat(collect(GOOD).kind()).isEqualTo(Kind.PASSED);
    assertThat(collect(GOOD).observations()).containsExactly("<<\"ipa\", \"Up\">>");
    assertThat(collect(GOOD).run().distinctStates()).isEqualTo(4);
    assertThat(Jobs.values(collect(BAD), "x")).containsExactly("0", "1", "2");
    export(GOOD, Jobs.counter(3, "TRUE").withName(BAD.name()));
    assertThat(execute(folder(), "make", "-n")).contains("bad___").doesNotContain("Good");
  }

  @Test
  void outputsThatAreMissingUnfinishedOrFromOtherInputsAreRefused() throws Exception {
    export(GOOD);
    assertThat(collect(GOOD).message()).contains("missing");
    assertThat(collect(BAD).message()).contains("missing");
    // The run reads an edited model, which passes.
    Path model = folder().resolve("Good/M.cfg");
    Files.writeString(model, Files.readString(model).replace("INVARIANT Inv", ""));
    make("Good");
    assertThat(collect(GOOD).kind()).isEqualTo(Kind.BROKEN);
    assertThat(collect(GOOD).message()).contains("from other inputs");
    Path output = folder().resolve("Good/tlc.out");
    Files.writeString(output, Files.readString(output).replaceAll("@ipa result.*", ""));
    assertThat(collect(GOOD).message()).contains("unfinished");
  }

  @Test
  void anotherTextOfARunCountsOnlyForTheSameInputsAndRuns() {
    TlcJob reworded = Jobs.counter(3, "x < 4").withName(GOOD.name());
    export(GOOD);
    make("Good");

    assertThat(collect(plan(GOOD).withJobs(reworded), reworded).kind()).isEqualTo(Kind.PASSED);
    assertThat(collect(plan(reworded), reworded).message()).contains("from other inputs");
    assertThat(collect(plan(GOOD).withJobs(reworded, BAD), reworded).message())
        .contains("from other inputs");
  }

  @Test
  void aLaterRunIsMadeHereUnlessARewordedOneHasFailed() {
    TlcJob reworded = Jobs.counter(3, "x <= 1").withName(BAD.name());
    export(BAD);
    make("bad____name_");

    assertThat(collect(plan(BAD), GOOD).kind()).isEqualTo(Kind.PASSED);
    assertThat(collect(plan(BAD).withJobs(reworded), GOOD).message()).contains("no such run");
  }

  /** The guard's second half has no value on an empty queue, where TLC does not evaluate it. */
  @ParameterizedTest
  @CsvSource({"FALSE, PROVED", "TRUE, VIOLATED"})
  void collectEndsAsACheckDoes(String deadlock, Verdict verdict) {
    Fixture spec =
        new Fixture(home)
            .spec(
                "VARIABLES q, ticks",
                "Init == q = <<1, 2>> /\\ ticks = 0",
                "Pop == /\\ q # <<>> /\\ q' = Tail(q) /\\ UNCHANGED ticks",
                "       /\\ q' = <<>> \\/ Head(q') > Head(q)",
                "Tick == ticks < 2 /\\ ticks' = ticks + 1 /\\ UNCHANGED q",
                "Next == Pop \\/ Tick",
                "Safe == Len(q) <= 2")
            .file("Spec.cfg", "INIT Init NEXT Next INVARIANT Safe CHECK_DEADLOCK " + deadlock)
            .abstraction("Clock", "AbsClockNext == UNCHANGED q")
            .modules("Queue: Pop", "Clock: Tick");

    Ipa.export(spec.input(), folder(), Options.defaults());
    make("abstract");
    make("Clock");
    CheckResult result = Ipa.collect(folder(), Options.defaults().withCache(false), Progress.NONE);

    assertThat(result.verdict()).as(result.summary()).isEqualTo(verdict);
  }

  @Test
  void theManifestGivesBackTheInputAndSettings() {
    assertThat(export(GOOD))
        .allMatch(Files::isRegularFile)
        .contains(folder().resolve("Good/M.tla"));
    Manifest outputs = Manifest.read(folder());
    assertThat(outputs.input()).isEqualTo(home.resolve("Spec.ipa.toml"));
    assertThat(outputs.settings(Jobs.NO_CACHE).model()).contains(home.resolve("big.cfg"));
    export(BAD);
    assertThat(folder().resolve("Good/M.tla")).doesNotExist();
  }

  @Test
  void aFileOfTheUsersIsNeverReplaced() throws IOException {
    Folders.write(folder(), Map.of("Makefile", "mine"));
    assertThatThrownBy(() -> export(GOOD))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("Makefile");
    assertThat(Folders.list(folder()))
        .singleElement()
        .satisfies(file -> assertThat(file).hasContent("mine"));
    assertThatThrownBy(
            () -> Exporter.write(plan(GOOD), home.resolve("Spec.ipa.toml"), Jobs.NO_CACHE, home))
        .hasMessageContaining("holds a spec");
  }

  @Test
  void aFolderThatIsNoExportIsRefused() throws IOException {
    assertThatThrownBy(() -> Manifest.read(home)).hasMessageContaining("not written by");
    for (String text : List.of("", "{", "[1]", "{\"format\":1,\"input\":\"a\",\"jobs\":[null]}")) {
      Folders.write(home, Map.of(Manifest.FILE, text));
      assertThatThrownBy(() -> Manifest.read(home))
          .isInstanceOf(InputException.class)
          .hasMessageContaining("damaged");
    }
  }

  @Test
  void aSpecThatExtendsABundledModuleRunsWithNoLibrary() {
    Fixture spec =
        new Fixture(home)
            .module(
                "Spec",
                "EXTENDS Integers, FiniteSetsExt",
                "VARIABLE x",
                "Init == x = 0",
                "Next == x < 3 /\\ x' = x + 1",
                "Safe == FoldSet(+, 0, 0..x) < 7")
            .model("INVARIANT Safe");
    Ipa.export(spec.input(), folder(), Options.defaults().withMode(Mode.DIRECT));
    make("direct");
    assertThat(Ipa.collect(folder(), Options.defaults(), Progress.NONE).verdict())
        .isEqualTo(Verdict.PROVED);
  }
}
