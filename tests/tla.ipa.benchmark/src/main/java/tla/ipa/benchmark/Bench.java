package tla.ipa.benchmark;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The benchmark's command. */
@Command(
    name = "bench",
    mixinStandardHelpOptions = true,
    description = {
      "Measures ./ipa against current TLC on the same cores. Run it on a quiet machine.",
      "After each row it rewrites the data file, and from that the figures in the manual.",
      "It exits with 1 if a run ends otherwise than expected."
    })
public final class Bench implements Callable<Integer> {
  static final String SUITES = "tests/tla.ipa.benchmark/suites";
  static final String DATA = "tests/tla.ipa.benchmark/results.jsonl";

  private final Path checkout;

  /** A Ctrl-C reaches the run too, and what it then says is no result. */
  private boolean interrupted;

  @Parameters(paramLabel = "SUITE", description = "Default: all. See --list.")
  private List<String> names = new ArrayList<>();

  @Option(names = "--rows", paramLabel = "REGEX", description = "Only the rows whose names match.")
  private Pattern rows = Pattern.compile("");

  @Option(names = "--slow", description = "Also the rows that take many minutes.")
  private boolean slow;

  @Option(names = "--missing", description = "Only the rows that were never measured.")
  private boolean missing;

  @Option(names = "--list", description = "Lists the rows, and measures nothing.")
  private boolean list;

  @Option(names = "--write", description = "Only writes the manual's figures from the data file.")
  private boolean write;

  @Option(names = "--try", description = "Prints the tables, and changes no file.")
  private boolean trial;

  @Option(names = "--limit", paramLabel = "SECONDS", description = "Cuts off each run by then.")
  private double limit = Double.POSITIVE_INFINITY;

  @Option(names = "--workers", paramLabel = "N", description = "Default: all cores.")
  private int workers = Runtime.getRuntime().availableProcessors();

  @Option(
      names = "--corpus",
      paramLabel = "DIR",
      description = "Other people's repositories. Default: ../corpus.")
  private Path corpus;

  @Option(
      names = "--tlc-jar",
      paramLabel = "FILE",
      description = "Current TLC, with the community modules.")
  private Optional<Path> tlcJar = Optional.empty();

  @Option(names = "--ipa", paramLabel = "FILE", description = "Another launcher than ./ipa.")
  private Path ipa;

  private Bench(Path checkout) {
    this.checkout = checkout;
    corpus = checkout.resolveSibling("corpus");
    ipa = checkout.resolve("ipa");
  }

  public static void main(String[] arguments) {
    System.exit(run(Path.of(System.getProperty("ipa.checkout", "")).toAbsolutePath(), arguments));
  }

  static int run(Path checkout, String... arguments) {
    return new CommandLine(new Bench(checkout))
        .registerConverter(Path.class, name -> Path.of(name).toAbsolutePath())
        .setExecutionExceptionHandler(
            (e, command, parsed) -> {
              System.err.println("bench: " + e.getMessage());
              return 2;
            })
        .execute(arguments);
  }

  @Override
  public Integer call() throws IOException, InterruptedException {
    List<Suite> suites = Suite.readAll(checkout.resolve(SUITES));
    Results results = new Results(checkout.resolve(DATA));
    Pages pages = new Pages(checkout, suites, results);
    if (write) {
      pages.write();
      return 0;
    }
    List<Row> chosen = choose(suites, results);
    if (list) {
      chosen.forEach(row -> System.out.println(row.id()));
      return 0;
    }
    List<MeasuredRow> measured = measure(chosen, results, pages);
    for (Suite suite : suites) {
      List<MeasuredRow> own = new ArrayList<>(measured);
      own.removeIf(row -> !row.row.suite.equals(suite.name));
      System.out.print(Tables.section(suite, own));
    }
    return measured.size() == chosen.size() && measured.stream().allMatch(MeasuredRow::isExpected)
        ? 0
        : 1;
  }

  /** Suites that are named come in that order. */
  private List<Row> choose(List<Suite> suites, Results results) {
    List<Row> chosen = new ArrayList<>();
    for (String name : names) {
      chosen.addAll(Suite.named(name, suites).rows);
    }
    if (names.isEmpty()) {
      suites.forEach(suite -> chosen.addAll(suite.rows));
    }
    return chosen.stream()
        .filter(row -> slow || !row.settings.flag("slow"))
        .filter(row -> rows.matcher(row.id()).find())
        .filter(row -> !missing || !results.ids().contains(row.id()))
        .collect(Collectors.toList());
  }

  private List<MeasuredRow> measure(List<Row> chosen, Results results, Pages pages)
      throws IOException, InterruptedException {
    build();
    Path scratch = scratchFolder();
    Workspace workspace = new Workspace(checkout, corpus, scratch.resolve("models"));
    Path logs = Files.createDirectories(checkout.resolve("target/benchmark"));
    Runner runner =
        new Runner(new Commands(checkout, ipa, tlcJar, scratch, workers), workspace, logs, limit);
    String commit = Machine.commitOf(checkout);
    List<MeasuredRow> measured = new ArrayList<>();
    for (Row row : chosen) {
      Optional<Path> lacking = workspace.missing(row.settings);
      if (lacking.isPresent()) {
        System.err.println(row.id() + ": left out, since there is no " + lacking.get());
        continue;
      }
      try {
        MeasuredRow result =
            new MeasuredRow(row, commit, Machine.description(workers), runner.measure(row));
        measured.add(result);
        save(result, results, pages);
      } catch (IOException | UncheckedIOException | IllegalArgumentException e) {
        System.err.println(row.id() + ": left out: " + e.getMessage());
      }
    }
    return measured;
  }

  /** So that no measurement includes the build. */
  private void build() throws IOException, InterruptedException {
    ProcessBuilder version =
        new ProcessBuilder(ipa.toString(), "--version")
            .redirectError(ProcessBuilder.Redirect.INHERIT);
    if (version.start().waitFor() != 0) {
      throw new IOException(ipa + " does not start.");
    }
  }

  private void save(MeasuredRow row, Results results, Pages pages)
      throws IOException, InterruptedException {
    // Gives the hook for a Ctrl-C the time to start.
    Thread.sleep(200);
    synchronized (this) {
      if (!trial && !interrupted) {
        results.put(row);
        results.save();
        pages.write();
      }
    }
  }

  private Path scratchFolder() throws IOException {
    Path scratch = Files.createTempDirectory("ipa-bench");
    Runtime.getRuntime().addShutdownHook(new Thread(() -> cleanUp(scratch)));
    // Current TLC reports its use unless this file in its home forbids that.
    Files.writeString(
        Files.createDirectory(scratch.resolve(".tlaplus")).resolve("esc.txt"), "NO_STATISTICS");
    return scratch;
  }

  private void cleanUp(Path scratch) {
    synchronized (this) {
      interrupted = true;
    }
    ProcessHandle.current().children().forEach(Meter::end);
    Workspace.delete(scratch);
  }
}
