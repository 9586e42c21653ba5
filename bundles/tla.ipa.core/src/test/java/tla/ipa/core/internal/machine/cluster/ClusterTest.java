package tla.ipa.core.internal.machine.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tla.ipa.core.CheckResult;
import tla.ipa.core.Cluster;
import tla.ipa.core.Extent;
import tla.ipa.core.Failure;
import tla.ipa.core.Mode;
import tla.ipa.core.Run;
import tla.ipa.core.SharedFolder;
import tla.ipa.core.Verdict;
import tla.ipa.core.internal.api.ImmutableSettings;
import tla.ipa.core.internal.api.Settings;
import tla.ipa.core.internal.check.Fixture;
import tla.ipa.core.internal.input.system.Folders;

/** A check on a cluster answers as one on this machine does. */
class ClusterTest {
  private static final String DRIVER = "is not distributed, and runs on the driver";

  @TempDir Path folder;

  /**
   * Nodes with logs, which they exchange. Some values are large, some nested, one a large number.
   */
  private Fixture gossip(String model) {
    return new Fixture(folder)
        .spec(
            "CONSTANT Node VARIABLES last, log, net, big",
            "Init == log = [n \\in Node |-> <<>>] /\\ net = {} /\\ last \\in Node /\\ big \\in {-1,"
                + " 2000000000}",
            "Write(n) == Len(log[n]) < 1 /\\ last' = n /\\ UNCHANGED <<net, big>>",
            "  /\\ \\E v \\in {\"p\", \"q\"} : log' = [log EXCEPT ![n] = Append(@, v)]",
            "Send(n) == log[n] # <<>> /\\ last' = n /\\ UNCHANGED <<log, big>>",
            "  /\\ \\E to \\in Node \\ {n} : net' = net \\cup {[to |-> to, log |-> log[n]]}",
            "Take(m) == m.to # last /\\ log' = [log EXCEPT ![m.to] = m.log] /\\ net' = net \\ {m}"
                + " /\\ UNCHANGED <<last, big>>",
            "Next == (\\E n \\in Node : Write(n) \\/ Send(n)) \\/ \\E m \\in net : Take(m)",
            "Safe == TRUE",
            "Few == Cardinality(net) < 4",
            "Gentle == Cardinality(net') >= Cardinality(net) \\/ Cardinality(net) > 1",
            "Shallow == TLCGet(\"level\") < 6",
            "Keeps == [][Cardinality(net) = 3 => net \\subseteq net']_net",
            "Defined == Cardinality(net) = 3 => log[last][2] = \"p\"",
            "Alike == Permutations(Node)",
            "Parts == <<log, net, big>>",
            "Sizes == <<log, Cardinality(net)>>")
        .model("CONSTANT Node = {a, b, c} INVARIANT Safe", model);
  }

  private CheckResult on(Cluster cluster, Fixture spec) {
    return spec.with(settings -> settings.withCluster(cluster)).check();
  }

  private UnreliableCluster reliable() {
    return new UnreliableCluster(folder, 0, 0);
  }

  private static Fixture whole(Fixture spec) {
    return spec.with(settings -> settings.withMode(Mode.WHOLE).withWorkerLimit(1));
  }

  private static List<Object> countsOf(CheckResult result) {
    Run run = result.runs().get(0);
    return List.of(run.status(), run.distinctStates(), run.generatedStates(), run.depth());
  }

  private static String notesOf(CheckResult result) {
    return Fixture.messages(result.problems()).toString();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "SYMMETRY Alike",
        "VIEW Parts",
        "VIEW Sizes",
        "VIEW Parts SYMMETRY Alike",
        "VIEW Sizes SYMMETRY Alike",
        "CONSTRAINT Few ACTION_CONSTRAINT Gentle",
        "CONSTRAINT Shallow"
      })
  void theCountsAreThoseOfOneThreadWhateverIsLost(String model) {
    Fixture spec = whole(gossip(model));
    CheckResult alone = spec.check();

    for (double faults : new double[] {0, 0.3}) {
      UnreliableCluster cluster = new UnreliableCluster(folder, model.length(), faults);
      CheckResult spread = on(cluster, spec);

      assertThat(spread.verdict()).as(spread.summary()).isEqualTo(Verdict.PROVED);
      assertThat(countsOf(spread)).isEqualTo(countsOf(alone));
      assertThat(cluster.exchanges).isGreaterThan(alone.runs().get(0).depth());
      if (model.contains("VIEW")) {
        assertThat(spread.runs().get(0).actions()).isEqualTo(alone.runs().get(0).actions());
      }
    }
    assertThat(folder.resolve("levels")).isEmptyDirectory();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "INVARIANT Few",
        "INVARIANT Few CONSTRAINT Few",
        "INVARIANT Few SYMMETRY Alike VIEW Parts",
        "PROPERTY Keeps",
        "INVARIANT Defined"
      })
  void aFailureHasAShortestTrace(String model) {
    Fixture spec = whole(gossip(model));
    CheckResult alone = spec.check();

    CheckResult spread = on(new UnreliableCluster(folder, 1, 0.3), spec);

    assertThat(spread.verdict()).isEqualTo(alone.verdict()).isNotEqualTo(Verdict.PROVED);
    assertThat(spread.failure().get().property()).isEqualTo(alone.failure().get().property());
    assertThat(spread.failure().get().trace()).hasSameSizeAs(alone.failure().get().trace());
    assertThat(notesOf(spread)).doesNotContain(DRIVER);
  }

  @Test
  void aDeadlockIsFound() {
    Fixture spec =
        new Fixture(folder)
            .spec("VARIABLE x", "Init == x \\in 1..9", "Next == x # 40 /\\ x' = (x + 10) % 100")
            .file("Spec.cfg", "INIT Init NEXT Next");
    assertThat(on(reliable(), spec).verdict()).isEqualTo(Verdict.PROVED);

    spec.spec("VARIABLE x", "Init == x \\in 1..9", "Next == x # 45 /\\ x' = (x + 10) % 100")
        .file("Spec.cfg", "INIT Init NEXT Next");
    Failure failure = on(reliable(), spec).failure().get();

    assertThat(failure.message()).containsIgnoringCase("deadlock");
    assertThat(failure.trace()).hasSize(5);
  }

  @Test
  void aStoppedSearchGoesOnFromItsLastLevelUnlessThatIsDamaged() throws IOException {
    Fixture spec = whole(gossip("SYMMETRY Alike"));
    CheckResult alone = spec.check();
    spec.with(settings -> settings.withCache(true).withCacheFolder(folder.resolve("cache")));
    UnreliableCluster first = reliable();
    first.exchangesLeft = 4;
    CheckResult stopped = on(first, spec);
    assertThat(stopped.verdict()).isEqualTo(Verdict.INCONCLUSIVE);
    assertThat(stopped.runs().get(0).resumes()).isTrue();

    Path keys =
        Folders.files(folder.resolve("levels")).stream()
            .filter(file -> file.endsWith("keys-0"))
            .findFirst()
            .get();
    byte[] intact = Files.readAllBytes(keys);
    Files.write(keys, Arrays.copyOf(intact, intact.length + SeenKeys.KEY_BYTES));
    assertThat(on(reliable(), spec).summary()).contains("keys-0 is damaged");

    Files.write(keys, intact);
    UnreliableCluster second = reliable();
    CheckResult resumed = on(second, spec);
    assertThat(countsOf(resumed)).isEqualTo(countsOf(alone));
    assertThat(second.exchanges).isEqualTo(alone.runs().get(0).depth() + 1 - 4);
  }

  /** If two tasks ordered the strings differently, they would choose differently from one set. */
  @Test
  void builtStringsHaveOneOrderInAllTasks() {
    Fixture spec =
        new Fixture(folder)
            .spec(
                "VARIABLES x, s, c",
                "Name(i) == \"n\" \\o ToString(i)",
                "Init == x \\in 0..29 /\\ s = {} /\\ c = \"\"",
                "Grow == Cardinality(s) < 3 /\\ s' = s \\cup {Name((x + Cardinality(s)) % 3)} /\\"
                    + " UNCHANGED <<x, c>>",
                "Pick == Cardinality(s) = 3 /\\ c' = (CHOOSE n \\in s : TRUE) /\\ x' = 0 /\\ s' ="
                    + " s",
                "Next == Grow \\/ Pick",
                "Safe == c # \"\" => c = CHOOSE n \\in {Name(i) : i \\in 0..2} : TRUE");

    for (int seed = 0; seed < 4; seed++) {
      CheckResult result = on(new UnreliableCluster(folder, seed, 0.6), spec);

      assertThat(result.verdict()).as(result.summary()).isEqualTo(Verdict.PROVED);
      assertThat(result.runs().get(0).distinctStates()).isEqualTo(4 * 30 + 1);
    }
  }

  @Test
  void filesAreReadOnTheDriver() {
    Fixture spec =
        new Fixture(folder)
            .spec(
                "INSTANCE Json VARIABLE x",
                "Init == x = 1",
                "Next == x' = JsonDeserialize(\"step\" \\o ToString(x) \\o \".json\").to",
                "Safe == TRUE")
            .file("step1.json", "{\"to\": 2}")
            .file("step2.json", "{\"to\": 3}");
    for (Mode mode : List.of(Mode.WHOLE, Mode.HUNT)) {
      UnreliableCluster cluster = reliable();

      CheckResult result = on(cluster, spec.with(settings -> settings.withMode(mode)));

      assertThat(result.summary()).contains("there is no file", "step3.json");
      assertThat(result.failure().get().trace()).hasSize(3);
      assertThat(cluster.topics).contains(DriverService.LOAD);
    }
  }

  /** The state with x = 3 and h = 2 breaks the invariant, but the one with h = 1 stands for it. */
  @Test
  void aFailureThatAViewHidesIsLeftToTheDriver() {
    Fixture spec =
        new Fixture(folder)
            .spec(
                "VARIABLES x, h",
                "Init == x \\in 1..2 /\\ h = 0",
                "Next == x < 3 /\\ x' = 3 /\\ h' = x",
                "Safe == h # 2",
                "Seen == x")
            .model("INVARIANT Safe VIEW Seen");
    UnreliableCluster cluster = reliable();
    cluster.keepsNothing = true;

    CheckResult result = on(cluster, whole(spec));

    assertThat(result.verdict()).isEqualTo(Verdict.PROVED);
    assertThat(notesOf(result)).contains("which state stands for others", DRIVER);
  }

  /** A new executor meets x = 0 again on the third level, where one machine does not test it. */
  @Test
  void aStateIsHeldOnlyToTheLevelOnWhichItIsNew() {
    Fixture spec =
        new Fixture(folder)
            .spec(
                "VARIABLE x",
                "Init == x = 0",
                "Next == x' = 1 - x",
                "Safe == TLCGet(\"level\") < 3");
    UnreliableCluster cluster = reliable();
    cluster.keepsNothing = true;

    assertThat(on(cluster, whole(spec)).verdict()).isEqualTo(Verdict.PROVED);
    assertThat(cluster.exchanges).isEqualTo(3);
  }

  @Test
  void aSymmetryThatIsNotTrustedIsAudited() {
    CheckResult result = on(reliable(), gossip("SYMMETRY Alike"));

    assertThat(result.verdict()).isEqualTo(Verdict.PROVED);
    assertThat(result.auditedStates()).isPositive();
    assertThat(result.runs().get(0).distinctStates())
        .isEqualTo(whole(gossip("SYMMETRY Alike")).check().runs().get(0).distinctStates());
  }

  @Test
  void aWeekOldSearchLeavesTheCache() throws IOException {
    Path fresh = Files.createDirectory(folder.resolve("levels-fresh"));
    Path other = Files.createDirectory(folder.resolve("notes"));
    for (Path old : List.of(other, Files.createDirectory(folder.resolve("levels-old")))) {
      assertThat(old.toFile().setLastModified(1_000)).isTrue();
    }

    new LocalFolder(folder).swept(Duration.ofDays(7));

    assertThat(Folders.list(folder)).containsExactly(fresh, other);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "x' = (x + 1) % 3                     | PROPERTY Returns     | VIOLATED | liveness",
        "x' = RandomElement({1, 2})           |                      | PROVED   | RandomElement",
        "x' = 1 /\\ TLCSet(1, x)              |                      | PROVED   | TLCSet",
        "x' = 1                               | POSTCONDITION Ended  | PROVED   | POSTCONDITION"
      })
  void whatIsNotDistributedRunsOnTheDriverAndSaysSo(
      String next, String model, Verdict verdict, String cause) {
    Fixture spec =
        new Fixture(folder)
            .spec(
                "VARIABLE x",
                "Init == x = 0",
                "Next == " + next,
                "Returns == []<>(x = 1)",
                "Ended == TLCGet(\"stats\").distinct = 2")
            .model(model == null ? "" : model);
    UnreliableCluster cluster = reliable();

    CheckResult result = on(cluster, spec);

    assertThat(result.verdict()).as(result.summary()).isEqualTo(verdict);
    assertThat(Fixture.messages(result.problems()))
        .anyMatch(note -> note.contains(cause) && note.contains(DRIVER));
    assertThat(cluster.exchanges > 0)
        .as("safety is distributed")
        .isEqualTo(cause.equals("liveness"));
  }

  @Test
  void aModelWithOnlyAssumptionsNeedsNoInitialState() {
    Fixture spec = new Fixture(folder).spec("ASSUME 1 + 1 = 2").file("Spec.cfg", "");

    assertThat(on(reliable(), spec).verdict()).isEqualTo(Verdict.PROVED);
  }

  @Test
  void aHuntIsManyTasks() {
    UnreliableCluster cluster = reliable();

    CheckResult result = on(cluster, gossip("INVARIANT Few").with(all -> all.withMode(Mode.HUNT)));

    assertThat(result.verdict()).isEqualTo(Verdict.VIOLATED);
    assertThat(result.runs().get(0).hunt().get().steps()).isPositive();
    assertThat(cluster.tasks).isGreaterThanOrEqualTo(3);
  }

  @ParameterizedTest
  @CsvSource({"new-variable, PROVED", "forgotten-reset, MISMATCH", "real-bug, VIOLATED"})
  void aWrittenObligationIsATask(String name, Verdict verdict) {
    UnreliableCluster cluster = reliable();
    Settings settings =
        ImmutableSettings.builder().cache(false).extent(Extent.SAFETY).cluster(cluster).build();

    CheckResult result =
        Fixture.check(Path.of("src/test/resources/cases", name, "Spec.ipa.toml"), settings);

    assertThat(result.verdict()).as(result.summary()).isEqualTo(verdict);
    assertThat(cluster.tasks).isGreaterThanOrEqualTo(result.runs().size() - 1).isPositive();
    assertThat(notesOf(result)).doesNotContain(DRIVER);
  }

  @Test
  void aFolderThatTheExecutorsDoNotSeeIsNamed() {
    UnreliableCluster cluster = reliable();
    cluster.shared = new UnsharedFolder(new LocalFolder(folder.resolve("levels")));

    CheckResult result = on(cluster, gossip(""));

    assertThat(result.verdict()).isEqualTo(Verdict.INCONCLUSIVE);
    assertThat(result.summary()).contains("does not see", "--work-folder");
  }

  /** Once it has been sent anywhere, it is empty. */
  private static final class UnsharedFolder implements SharedFolder {
    private static final long serialVersionUID = 1L;

    private final SharedFolder real;
    private transient boolean atHome;

    UnsharedFolder(SharedFolder real) {
      this.real = real;
      atHome = true;
    }

    @Override
    public void write(String name, byte[] content) throws IOException {
      real.write(name, content);
    }

    @Override
    public Optional<byte[]> read(String name) throws IOException {
      return atHome ? real.read(name) : Optional.empty();
    }

    @Override
    public void delete(String name) throws IOException {
      real.delete(name);
    }

    @Override
    public String locate(String name) {
      return real.locate(name);
    }
  }
}
