package tla.ipa.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import tla.ipa.core.Analysis;
import tla.ipa.core.CheckResult;
import tla.ipa.core.Failure;
import tla.ipa.core.InputException;
import tla.ipa.core.Problem;
import tla.ipa.core.Reports;
import tla.ipa.core.Step;
import tla.ipa.core.TraceAnalysis;
import tla.ipa.core.Verdict;

/** Where the result of a check goes: to the console, and to the files that are asked for. */
final class ResultOutput {
  @Option(
      names = "--report",
      paramLabel = "FILE.html",
      description = "Also writes the result as one self-contained page.")
  @Nullable Path report;

  @Option(
      names = "--chart",
      paramLabel = "FILE.svg",
      description = "Also draws the trace, if there is one, as a sequence chart.")
  @Nullable Path chart;

  /** Refuses a file that cannot be written before the check, and not after it. */
  void validate() {
    validate("--report", report, ".html", "html?");
    validate("--chart", chart, ".svg", "svg");
  }

  private static void validate(String option, @Nullable Path file, String ending, String pattern) {
    if (file == null) {
      return;
    }
    String name = option + ": " + Console.shown(file);
    if (!file.toString().matches("(?is).*\\." + pattern)) {
      throw new InputException(null, name + " must end in " + ending + ".");
    } else if (!Files.isWritable(file.resolveSibling(""))) {
      throw new InputException(null, name + " is not in a folder that can be written.");
    }
  }

  /** The terminal draws none, and so need not wait for what only a chart shows. */
  boolean hasChart(Console console) {
    return report != null || chart != null || console.isJson();
  }

  void show(Console console, CheckResult result, Supplier<Optional<Analysis>> analysis) {
    console.tell(result.problems());
    // Bad input has just been told as a problem, and there is no more to say.
    boolean told =
        result.verdict() == Verdict.ERROR
            && result.runs().isEmpty()
            && result.problems().stream().anyMatch(p -> p.severity() == Problem.Severity.ERROR);
    console.answer(() -> Reports.json(result), () -> told ? "" : ResultText.of(result));
    if (report != null) {
      Reports.save(report, Reports.html(result, analysis.get()));
      console.tell("Wrote " + Console.shown(report) + ".");
    }
    if (chart != null) {
      draw(console, result.failure().or(result::sideTrace), chart);
    }
  }

  private static void draw(Console console, Optional<Failure> failure, Path file) {
    List<Step> trace = failure.map(Failure::trace).orElse(List.of());
    if (trace.isEmpty()) {
      console.tell("There is no trace, so " + Console.shown(file) + " was not written.");
    } else {
      Reports.save(file, new TraceAnalysis(trace).svg(failure));
      console.tell("Wrote " + Console.shown(file) + ".");
    }
  }
}
