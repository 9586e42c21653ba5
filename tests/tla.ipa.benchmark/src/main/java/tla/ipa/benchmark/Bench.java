package tla.ipa.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The benchmark's command. */
@Command(
    name = "bench",
    mixinStandardHelpOptions = true,
    description = "Measures ./ipa against stock TLC on the same cores. Run it on a quiet machine.")
public final class Bench implements Callable<Integer> {
  private final Path checkout = Path.of(System.getProperty("ipa.checkout", "")).toAbsolutePath();
  private volatile boolean interrupted;

  @Parameters(
      paramLabel = "SUITE",
      description =
          "speed, unaided, workers, liveness, composition, industrial, conformance, targets,"
              + " examples, public, hunt, hunt-tlc, hunt-walks or hunt-cost. Default: all.")
  private List<String> names = new ArrayList<>();

  @Option(names = "--rows", paramLabel = "REGEX", description = "Only the rows whose names match.")
  private Pattern rows = Pattern.compile("");

  @Option(names = "--list", description = "Lists the rows, and measures nothing.")
  private boolean list;

  @Option(
      names = "--cutoff",
      paramLabel = "SECONDS",
      description = "Cuts off a direct run. Default: ${DEFAULT-VALUE}.")
  private long cutoff = 1800;

  @Option(
      names = "--limit",
      paramLabel = "SECONDS",
      description = "Cuts off any other run. Default: ${DEFAULT-VALUE}.")
  private long limit = 3600;

  @Option(
      names = "--repeat-under",
      paramLabel = "SECONDS",
      description =
          "A shorter run is made three times, since noise would decide it. Default:"
              + " ${DEFAULT-VALUE}.")
  private double repeatUnder = 20;

  @Option(names = "--workers", paramLabel = "N", description = "Default: all cores.")
  private Optional<Integer> workers = Optional.empty();

  @Option(
      names = "--specs",
      paramLabel = "DIR",
      description = "The specs for targets and public. Default: ../shared/specs.")
  private Path specs = checkout.resolveSibling("shared/specs");

  @Option(
      names = "--corpus",
      paramLabel = "DIR",
      description =
          "Other people's repositories; see docs/reference/performance.md. Default: ../corpus.")
  private Path corpus = checkout.resolveSibling("corpus");

  @Option(
      names = "--tlc-jar",
      paramLabel = "FILE",
      description = "Current TLC with the community modules, for the hunt's suites.")
  private Optional<Path> tlcJar = Optional.empty();

  @Option(
      names = "--seeds",
      paramLabel = "N",
      description = "How many seeds each bug is hunted with. Default: ${DEFAULT-VALUE}.")
  private int seeds = 5;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description =
          "Where results go. Runs that it holds are not repeated. Default: a new folder in"
              + " target/benchmark.")
  private Path out =
      checkout
          .resolve("target/benchmark")
          .resolve(LocalDateTime.now().format(DateTimeFormatter.ofPattern("yyyy-MM-dd-HHmmss")));

  public static void main(String[] arguments) {
    System.exit(new CommandLine(new Bench()).execute(arguments));
  }

  @Override
  public Integer call() throws IOException, InterruptedException {
    Path scratch = Files.createTempDirectory("ipa-bench");
    Runtime.getRuntime().addShutdownHook(new Thread(() -> cleanUp(scratch)));
    // Current TLC reports its use unless this file in its home forbids that.
    Files.writeString(
        Files.createDirectory(scratch.resolve(".tlaplus")).resolve("esc.txt"), "NO_STATISTICS");
    OptionalInt workerLimit = workers.map(OptionalInt::of).orElseGet(OptionalInt::empty);
    Trials trials = new Trials(checkout, scratch, workerLimit, cutoff, limit);
    Path folder = specs.toAbsolutePath().normalize();
    Path repositories = corpus.toAbsolutePath().normalize();
    Suite speed = SpeedSet.suite(trials, repositories, folder);
    List<Suite> suites =
        new ArrayList<>(
            List.of(
                speed,
                SpeedSet.unaided(speed),
                SpeedSet.workers(speed),
                SpeedSet.liveness(trials, repositories),
                CompositionSet.suite(trials, repositories),
                IndustrialSet.suite(trials, repositories),
                Conformance.suite(trials, repositories.resolve("Examples")),
                Targets.suite(trials, folder),
                Examples.suite(trials, checkout.resolve("examples")),
                PublicSpecs.suite(trials, folder)));
    suites.addAll(
        new HuntSet(
                trials, out.resolve("logs"), tlcJar.map(Path::toAbsolutePath), Math.max(1, seeds))
            .suites(repositories));
    List<Row> chosen =
        suites.stream()
            .filter(suite -> names.isEmpty() || names.contains(suite.name()))
            .flatMap(suite -> suite.rows().stream())
            .filter(row -> rows.matcher(row.name()).find())
            .collect(Collectors.toList());
    if (chosen.isEmpty()
        || !suites.stream().map(Suite::name).collect(Collectors.toList()).containsAll(names)) {
      System.err.println("bench: no such suite or row. See --help and --list.");
      return 2;
    }
    if (list) {
      chosen.forEach(row -> System.out.println(row.name()));
      return 0;
    }
    // So that no measurement includes the build.
    if (new ProcessBuilder(checkout.resolve("ipa").toString(), "--version")
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start()
            .waitFor()
        != 0) {
      return 2;
    }
    Results results = new Results(Files.createDirectories(out).resolve("results.tsv"));
    for (Row row : chosen) {
      measure(row, results, trials);
      Files.writeString(
          out.resolve("results.md"), Report.markdown(suites, results, trials.workers()));
      Optional<String> plot = Plot.svg(suites, results);
      if (plot.isPresent()) {
        Files.writeString(out.resolve("against-tlc.svg"), plot.get());
      }
    }
    System.out.print(Report.markdown(suites, results, trials.workers()));
    System.err.println("The results are in " + out + ".");
    return 0;
  }

  private void measure(Row row, Results results, Trials trials)
      throws IOException, InterruptedException {
    for (Trial trial : row.trials()) {
      if (!results.all().containsKey(trial.id())) {
        System.err.print(trial.id() + ": ");
        if (trial.warmed()) {
          run(trial, trials);
        }
        Measurement result = run(trial, trials);
        if (result.seconds() < repeatUnder) {
          result = Measurement.median(List.of(result, run(trial, trials), run(trial, trials)));
        }
        results.add(trial.id(), result);
        System.err.println(
            result.verdict() + ", " + Figure.exactly(result.seconds()).text() + " s");
      }
    }
  }

  private Measurement run(Trial trial, Trials trials) throws IOException, InterruptedException {
    Measurement result = Meter.measure(trial, out.resolve("logs"));
    // A Ctrl-C reaches the trial too, and what it then says is no result.
    Thread.sleep(300);
    if (interrupted) {
      Thread.currentThread().join();
    }
    delete(trials.states());
    return result;
  }

  private void cleanUp(Path scratch) {
    interrupted = true;
    ProcessHandle.current().children().forEach(Meter::end);
    delete(scratch);
  }

  private static void delete(Path folder) {
    try (Stream<Path> all = Files.walk(folder)) {
      all.sorted(Comparator.reverseOrder()).forEach(path -> path.toFile().delete());
    } catch (IOException e) {
      // It was never made.
    }
  }
}
