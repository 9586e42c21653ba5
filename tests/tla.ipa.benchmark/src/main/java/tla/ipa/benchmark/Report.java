package tla.ipa.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The results as Markdown tables. */
final class Report {
  private Report() {}

  static String markdown(List<Suite> suites, Results results, int workers) {
    StringBuilder text = new StringBuilder(machine(workers));
    Optional.ofNullable(results.all().get(Targets.YARDSTICK))
        .ifPresent(
            yardstick -> text.append("One yardstick took " + yardstick.time().text() + " s.\n"));
    text.append("A figure with > or < comes from a run that was cut off.\n");
    for (Suite suite : suites) {
      List<List<String>> lines = new ArrayList<>();
      for (Row row : suite.rows()) {
        results
            .of(row)
            .map(row.cells())
            .ifPresent(
                cells ->
                    lines.add(
                        Stream.concat(Stream.of(row.name()), cells.stream())
                            .collect(Collectors.toList())));
      }
      text.append(table(suite.name(), suite.columns(), lines));
    }
    List<List<String>> runs = new ArrayList<>();
    results
        .all()
        .forEach(
            (id, run) ->
                runs.add(
                    List.of(
                        id,
                        run.verdict(),
                        Figure.exactly(run.states()).text(),
                        Figure.exactly(run.seconds()).text(),
                        run.peakBytes() == 0
                            ? "?"
                            : Figure.exactly(run.peakBytes() >> 20).text())));
    return text + table("runs", List.of("Run", "Verdict", "States", "Seconds", "Peak MB"), runs);
  }

  /** States and seconds of each, then the first one's time over each other's. */
  static List<String> comparison(List<Measurement> all) {
    List<String> cells = new ArrayList<>();
    for (Measurement run : all) {
      cells.add(run.usable() ? run.count().text() : run.verdict());
      cells.add(run.time().text());
    }
    all.stream().skip(1).forEach(run -> cells.add(all.get(0).time().over(run.time()).text()));
    return cells;
  }

  private static String machine(int workers) {
    return String.format(
        Locale.ROOT,
        "%d workers on %d cores (%s), %s, Java %s.\n",
        workers,
        Runtime.getRuntime().availableProcessors(),
        fact("/proc/cpuinfo", "model name").orElse(System.getProperty("os.arch")),
        fact("/proc/meminfo", "MemTotal")
                .map(size -> (Long.parseLong(size.replace(" kB", "")) >> 20) + " GB, ")
                .orElse("")
            + System.getProperty("os.name"),
        System.getProperty("java.version"));
  }

  private static Optional<String> fact(String file, String label) {
    try (Stream<String> lines = Files.lines(Path.of(file))) {
      return lines
          .filter(line -> line.startsWith(label))
          .map(line -> line.split(":", 2)[1].strip())
          .findFirst();
    } catch (IOException e) {
      return Optional.empty();
    }
  }

  private static String table(String title, List<String> columns, List<List<String>> lines) {
    if (lines.isEmpty()) {
      return "";
    }
    return "\n## "
        + title
        + "\n\n"
        + line(columns)
        + "|---".repeat(columns.size())
        + "|\n"
        + lines.stream().map(Report::line).collect(Collectors.joining());
  }

  private static String line(List<String> cells) {
    return "| " + String.join(" | ", cells) + " |\n";
  }
}
