package tla.ipa.core;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import tla.ipa.core.internal.api.ImmutableCheckResult;
import tla.ipa.core.internal.api.ImmutableFailure;
import tla.ipa.core.internal.api.ImmutableProblem;
import tla.ipa.core.internal.input.model.Models;
import tla.ipa.core.internal.input.source.AtomicFiles;
import tla.ipa.core.internal.input.source.SourceText;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.report.AnalysisWriter;
import tla.ipa.core.internal.report.HtmlReport;
import tla.ipa.core.internal.report.LearnedWords;
import tla.ipa.core.internal.report.ResultReader;
import tla.ipa.core.internal.report.ResultWriter;
import tla.ipa.core.internal.report.StopWords;
import tla.ipa.core.internal.report.WindowWords;
import tla.ipa.core.internal.report.trace.Changes;
import tla.ipa.core.internal.report.trace.TableLines;
import tla.ipa.core.internal.report.trace.ValueText;

/** Results and analyses as text, for programs and for people. */
public final class Reports {
  private Reports() {}

  /** One JSON object with all that the result holds. */
  public static String json(CheckResult result) {
    return ResultWriter.write(result);
  }

  public static String json(Analysis analysis) {
    return AnalysisWriter.write(analysis);
  }

  public static String json(FileChange change) {
    return ResultWriter.write(change);
  }

  /** One JSON object that lists files, such as those of an export. */
  public static String json(List<Path> files) {
    return ResultWriter.write(files);
  }

  /** One page for a design review, which loads nothing else and runs no script. */
  public static String html(CheckResult result, Optional<Analysis> analysis) {
    return HtmlReport.write(result, analysis);
  }

  /**
   * Writes a report as UTF-8, atomically.
   *
   * @throws InputException if the file cannot be written
   */
  public static void save(Path file, String report) {
    AtomicFiles.write(file, report);
  }

  /**
   * Reads back what {@link #json(CheckResult)} wrote.
   *
   * @throws InputException if the text is anything else
   */
  public static CheckResult fromJson(String json) {
    return ResultReader.read(json);
  }

  /** Whether a file that the check read has changed or gone since. */
  public static boolean isStale(CheckResult result) {
    try {
      return result.inputs().entrySet().stream()
          .filter(input -> !SourceText.sha256(Path.of(input.getKey())).equals(input.getValue()))
          .map(input -> Path.of(input.getKey()))
          .anyMatch(
              changed ->
                  !result.model().equals(Optional.of(changed))
                      || !result.modelSettings().equals(Optional.of(Models.settingsHash(changed))));
    } catch (InputException | InvalidPathException e) {
      return true;
    }
  }

  /**
   * A message for a window, which speaks of the preferences where the command line names a flag.
   */
  public static String forWindow(String message) {
    return WindowWords.of(message);
  }

  /** If the check was stopped, a sentence for each thing that it has established. */
  public static List<String> established(CheckResult result) {
    return StopWords.of(result);
  }

  /** What a step changed, a line each, as in {@code log[s1][2] = 5} or {@code net gains m}. */
  public static List<String> changes(List<Step> trace, int index) {
    return Exprs.map(Changes.of(trace, index), Change::text);
  }

  /** The same for the variables in the last step, whatever an ALIAS shows. */
  public static List<String> changesOfVariables(List<Step> trace) {
    int last = trace.size() - 1;
    return Exprs.map(
        Changes.between(
            last == 0 ? Map.of() : trace.get(last - 1).state(), trace.get(last).state()),
        Change::text);
  }

  /** A value in few signs, as in {@code [term: 1]}, which is no longer TLA+. */
  public static String brief(TlaValue value) {
    return ValueText.brief(value.text());
  }

  /** The rows of the wanted variables, in lines of so many characters, after one of titles. */
  public static List<TableLine> lines(StateTable table, Predicate<String> wanted, int width) {
    return TableLines.of(table, wanted, width);
  }

  /** If the trace is a lasso, a sentence on how it goes on after its last state. */
  public static Optional<String> ending(Failure failure) {
    return Changes.ending(failure);
  }

  /** The result of a check that bad input kept from starting. */
  public static CheckResult error(InputException cause) {
    Problem first =
        cause.problems().stream()
            .filter(problem -> problem.severity() == Problem.Severity.ERROR)
            .findFirst()
            .orElse(ImmutableProblem.of(Problem.Severity.ERROR, "Bad input.", Optional.empty()));
    return ImmutableCheckResult.builder()
        .verdict(Verdict.ERROR)
        .mode(Mode.WRITTEN)
        .summary(first.label())
        .failure(
            ImmutableFailure.builder().message(first.message()).position(first.position()).build())
        .problems(cause.problems())
        .build();
  }

  public static String json(LearnedAbstraction learned) {
    return ResultWriter.write(learned);
  }

  /** All of it, for a terminal. */
  public static String text(LearnedAbstraction learned) {
    return LearnedWords.text(learned);
  }

  public static String summary(LearnedAbstraction learned) {
    return LearnedWords.summary(learned);
  }

  /** What the steps do, and how many they are. */
  public static String effect(LearnedAbstraction.StepGroup group) {
    return LearnedWords.effect(group);
  }

  /** On one line. */
  public static String changes(LearnedAbstraction.ExampleStep step) {
    return LearnedWords.changes(step);
  }
}
