package tla.ipa.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import tla.ipa.core.Analysis;
import tla.ipa.core.CheckResult;
import tla.ipa.core.InputException;
import tla.ipa.core.Problem;
import tla.ipa.core.Reports;
import tla.ipa.core.Verdict;

/** Where the result of a check goes: to the console, and to a report if one is asked for. */
final class ResultOutput {
  @Option(
      names = "--report",
      paramLabel = "FILE.html",
      description = "Also writes the result as one self-contained page.")
  @Nullable Path report;

  /** Refuses a report that cannot be written before the check, and not after it. */
  void validate() {
    if (report == null) {
      return;
    }
    String name = "--report: " + Console.shown(report);
    if (!report.toString().matches("(?is).*\\.html?")) {
      throw new InputException(null, name + " must end in .html.");
    } else if (!Files.isWritable(report.resolveSibling(""))) {
      throw new InputException(null, name + " is not in a folder that can be written.");
    }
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
  }
}
