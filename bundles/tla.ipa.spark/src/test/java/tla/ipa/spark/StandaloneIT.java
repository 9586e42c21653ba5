package tla.ipa.spark;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import tla.ipa.spark.Standalone.Started;

/** The jar on a real cluster. All cases but the first need {@code -Dcluster=all}. */
@EnabledOnOs(OS.LINUX)
class StandaloneIT {
  private static final Path CHECKOUT = Path.of("../..").toAbsolutePath().normalize();

  @TempDir static Path scratch;
  private static Standalone cluster;

  @BeforeAll
  static void start() throws Exception {
    cluster = new Standalone(scratch);
    cluster.start();
    Files.writeString(
        Files.createDirectory(scratch.resolve("library")).resolve("Bounds.tla"),
        String.join(
            "\n",
            "---- MODULE Bounds ----",
            "EXTENDS Json, IOUtils",
            "Labels == JsonDeserialize(\"labels.json\")",
            "Top == atoi(IOEnv.TOP)",
            "===="));
    Files.writeString(scratch.resolve("labels.json"), "[\"low\", \"mid\", \"high\"]");
    Files.writeString(
        scratch.resolve("Dials.tla"),
        String.join(
            "\n",
            "---- MODULE Dials ----",
            "EXTENDS Bounds, Integers, Sequences, TLC",
            "CONSTANT Dial",
            "VARIABLES at, tag, last",
            "Init == at \\in [Dial -> 0..2] /\\ tag = [d \\in Dial |-> \"\"] /\\ last = 0",
            "Turn(d) == at[d] < Top /\\ at' = [at EXCEPT ![d] = @ + 1] /\\ last' = at[d] /\\"
                + " UNCHANGED tag",
            "Name(d) == /\\ tag[d] = \"\" /\\ UNCHANGED <<at, last>>",
            "           /\\ \\E i \\in 1..3 : tag' = [tag EXCEPT ![d] = Labels[i] \\o ToString(last"
                + " % 2)]",
            "Next == \\E d \\in Dial : Turn(d) \\/ Name(d)",
            "Safe == \\A d \\in Dial : at[d] <= Top",
            "Alike == Permutations(Dial)",
            "View == <<at, tag>>",
            "===="));
    Files.writeString(
        scratch.resolve("Dials.cfg"),
        "CONSTANT Dial = {a, b, c} INIT Init NEXT Next INVARIANT Safe SYMMETRY Alike VIEW View"
            + " CHECK_DEADLOCK FALSE");
  }

  @AfterAll
  static void stop() {
    cluster.close();
  }

  private static List<String> check(Object... more) {
    List<String> words =
        new ArrayList<>(List.of("check", "Dials.tla", "--library", "library", "--whole", "--json"));
    Stream.of(more).forEach(word -> words.add(word.toString()));
    return words;
  }

  /** The workers do not have this variable, so it must come from the driver. */
  private static Map<String, String> top(int value) {
    return Map.of("TOP", Integer.toString(value));
  }

  private static JsonObject json(Started check, int exitCode) throws InterruptedException {
    assertThat(check.exitCode()).as(() -> check.out() + check.err()).isEqualTo(exitCode);
    return JsonParser.parseString(check.out()).getAsJsonObject();
  }

  /** Its one run, with the counts of each action. */
  private static JsonObject proof(Started check) throws InterruptedException {
    JsonObject run = json(check, 0).getAsJsonArray("runs").get(0).getAsJsonObject();
    run.remove("seconds");
    return run;
  }

  private static boolean hasLevel(Path folder, int level) {
    return Stream.of(Objects.requireNonNullElse(folder.toFile().listFiles(), new File[0]))
        .anyMatch(search -> new File(search, "level-" + level).exists());
  }

  @Test
  void theCountsAreThoseOfOneMachineAndNoCommandLineHasTheSecret() throws Exception {
    Path levels = scratch.resolve("quick");
    Started driver = cluster.submit(top(3), List.of(), check("--work-folder", levels));
    driver.await(() -> hasLevel(levels, 1));
    assertThat(cluster.executors()).hasSize(2);
    for (ProcessHandle process : cluster.processes()) {
      assertThat(process.info().commandLine().orElse("")).doesNotContain(cluster.secret);
    }

    assertThat(proof(driver)).isEqualTo(proof(cluster.alone(top(3), check())));
    assertThat(driver.out()).doesNotContain("on the driver");
    assertThat(levels).isEmptyDirectory();
  }

  @Test
  @EnabledIfSystemProperty(named = "cluster", matches = "all")
  void anExecutorThatIsKilledInALevelLosesNothing() throws Exception {
    Path levels = scratch.resolve("killed-executor");
    Started driver = cluster.submit(top(12), List.of(), check("--work-folder", levels));
    driver.await(() -> hasLevel(levels, 12));
    ProcessHandle executor = cluster.executors().get(0);
    driver.await(
        () -> {
          String log = Standalone.logOf(executor);
          return log.lastIndexOf("Running task") > log.lastIndexOf("Finished task");
        });

    executor.destroyForcibly();

    assertThat(proof(driver)).isEqualTo(proof(cluster.alone(top(12), check())));
    assertThat(driver.err()).contains("Lost executor");
  }

  @Test
  @EnabledIfSystemProperty(named = "cluster", matches = "all")
  void aKilledDriverResumesFromItsLastLevel() throws Exception {
    Path levels = scratch.resolve("killed-driver");
    List<String> folder = List.of("--conf", "spark.ipa.folder=" + levels.toUri());
    // What reads a file or the environment is never resumed, since that may have changed.
    Path library = Files.createDirectory(scratch.resolve("fixed"));
    Files.writeString(
        library.resolve("Bounds.tla"),
        "---- MODULE Bounds ----\nLabels == <<\"low\", \"mid\", \"high\">>\nTop == 8\n====");
    List<String> check = check("--explain");
    check.set(check.indexOf("library"), library.toString());
    Started first = cluster.submit(Map.of(), folder, check);
    first.await(() -> hasLevel(levels, 10));

    first.process.destroyForcibly().waitFor();
    Started second = cluster.submit(Map.of(), folder, check);

    JsonObject run = proof(second);
    check.add("--no-cache");
    assertThat(run).isEqualTo(proof(cluster.alone(Map.of(), check)));
    assertThat(second.out()).contains("went on from a checkpoint");
    Matcher made = Pattern.compile("made (\\d+) levels").matcher(second.err());
    assertThat(made.find()).isTrue();
    assertThat(Integer.parseInt(made.group(1))).isBetween(1, run.get("depth").getAsInt() + 1 - 10);
  }

  @Test
  @EnabledIfSystemProperty(named = "cluster", matches = "all")
  void aWorkerWithoutTheSecretIsRefused() throws Exception {
    cluster.master.await(() -> registrations() == 2);
    for (Path settings :
        List.of(
            cluster.settings("spark.authenticate false"),
            cluster.settings("spark.authenticate true", "spark.authenticate.secret another"))) {
      Started worker = cluster.worker(settings);
      worker.await(() -> worker.err().contains("Failed to connect to master"));
      worker.process.destroyForcibly().waitFor();
    }

    assertThat(registrations()).isEqualTo(2);
  }

  private static long registrations() {
    return cluster.master.err().lines().filter(line -> line.contains("Registering worker")).count();
  }

  @Test
  @EnabledIfSystemProperty(named = "cluster", matches = "all")
  void aHuntFindsThePlantedBug() throws Exception {
    String bug = CHECKOUT.resolve("examples/parallel-raft/bug.ipa.toml").toString();

    JsonObject result =
        json(cluster.submit(Map.of(), List.of(), List.of("check", bug, "--hunt", "--json")), 1);

    assertThat(result.getAsJsonObject("failure").getAsJsonArray("trace")).isNotEmpty();
    assertThat(result.toString()).doesNotContain("on the driver");
  }

  @Test
  @EnabledIfSystemProperty(named = "cluster", matches = "all")
  void writtenObligationsAreProved() throws Exception {
    String jobs = CHECKOUT.resolve("examples/tutorial/Jobs.ipa.toml").toString();

    JsonObject result =
        json(cluster.submit(Map.of(), List.of(), List.of("check", jobs, "--safety", "--json")), 0);

    assertThat(result.getAsJsonArray("runs")).hasSize(3);
    assertThat(result.toString()).doesNotContain("on the driver");
  }

  @Test
  @EnabledIfSystemProperty(named = "cluster", matches = "all")
  void theLauncherTriesItOnALocalSparkAndTlcRunsOnTheDriver()
      throws IOException, InterruptedException {
    List<String> command = new ArrayList<>(List.of(CHECKOUT.resolve("ipa").toString(), "spark"));
    command.addAll(check());

    assertThat(proof(cluster.run(command, top(2))))
        .isEqualTo(proof(cluster.alone(top(2), check())));

    command.set(command.indexOf("--whole"), "--direct");
    assertThat(json(cluster.run(command, top(2)), 0).toString()).contains("TLC is not distributed");
  }
}
