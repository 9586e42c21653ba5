package tla.ipa.cli;

import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import tla.ipa.core.Analysis;
import tla.ipa.core.Ipa;
import tla.ipa.core.Problem;
import tla.ipa.core.Reports;
import tla.ipa.core.Verdict;

@Command(
    name = "analyze",
    description = "Shows the actions, the classes of the variables, and why.")
final class AnalyzeCommand extends IpaCommand {
  @Mixin InputOptions input;

  AnalyzeCommand(Console console) {
    super(console);
  }

  @Override
  public Integer call() {
    Analysis analysis = Ipa.analyze(input.file, input.options());
    console.answer(() -> Reports.json(analysis), () -> AnalysisText.of(analysis));
    console.tell(analysis.problems());
    return analysis.problems().stream().anyMatch(p -> p.severity() == Problem.Severity.ERROR)
        ? Verdict.ERROR.exitCode()
        : 0;
  }
}
