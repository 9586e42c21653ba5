package tla.ipa.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import tla.ipa.core.CheckResult;
import tla.ipa.core.Failure;
import tla.ipa.core.FileChange;
import tla.ipa.core.Reports;
import tla.ipa.core.Run;
import tla.ipa.core.Step;
import tla.ipa.core.Verdict;

/** The result of a check, for the terminal. The verdict comes last, where the eye is. */
final class ResultText {
  private ResultText() {}

  static String of(CheckResult result) {
    Page page = new Page();
    page.section("Printed", result.printed());
    result.failure().ifPresent(failure -> page.section("Trace", trace(failure)));
    for (Failure failure : result.otherFailures()) {
      page.section("Also: " + failure.message().replaceFirst("\\.$", ""), trace(failure));
      page.section("Why", Page.reasons(failure.explanation()));
    }
    result
        .witnesses()
        .forEach(
            witness -> page.section("Trace to " + witness.property().orElse(""), trace(witness)));
    result.sideTrace().ifPresent(failure -> page.section("Spurious trace", trace(failure)));
    page.section("Action map", actionMap(result));
    page.block(runs(result.runs()));
    page.section("So far", Reports.established(result));
    page.block(verdict(result));
    result.failure().ifPresent(failure -> explain(page, result, failure));
    return page.text();
  }

  static String status(Run run) {
    return run.status().name().toLowerCase(Locale.ROOT) + (run.cached() ? " (cached)" : "");
  }

  private static List<String> runs(List<Run> runs) {
    Table table = new Table(2, 3).row("Run", "Status", "Distinct states", "Seconds", "Engine");
    for (Run run : runs) {
      table.row(
          run.name(),
          status(run),
          run.hunt()
              .map(hunt -> String.format(Locale.ROOT, "%,d steps", hunt.steps()))
              .orElse(String.format(Locale.ROOT, "%,d", run.distinctStates())),
          String.format(Locale.ROOT, "%.1f", run.seconds()),
          run.engine().map(engine -> engine.name().toLowerCase(Locale.ROOT)).orElse(""));
    }
    return runs.isEmpty() ? List.of() : table.lines();
  }

  private static List<String> verdict(CheckResult result) {
    String word = result.verdict().name().toLowerCase(Locale.ROOT);
    String summary = Console.shortenPaths(result.summary());
    List<String> lines = new ArrayList<>();
    lines.add(summary.toLowerCase(Locale.ROOT).startsWith(word) ? summary : word + ": " + summary);
    if (result.verdict() == Verdict.PROVED || result.verdict() == Verdict.INCONCLUSIVE) {
      lines.addAll(Page.names("  Checked: ", result.checked()));
    }
    if (!result.notChecked().stream().allMatch(summary::contains)) {
      lines.addAll(Page.names("  Not checked: ", result.notChecked()));
    }
    lines.addAll(
        Page.names(
            "  Other models (choose with --model): ",
            result.otherModels().stream().map(Console::shown).collect(Collectors.toList())));
    lines.addAll(Page.names("  Hidden: ", result.hidden()));
    lines.addAll(
        Page.names("  Symmetry found (turn off with --no-symmetry): ", result.foundSymmetry()));
    lines.addAll(Page.names("  Never fired: ", result.neverFired()));
    if (!result.neverFired().isEmpty()) {
      lines.add("  The model may be too small to exercise these actions.");
    }
    lines.addAll(Page.names("  Abstract actions not needed: ", result.unneededAbstractActions()));
    if (result.failure().filter(f -> !result.summary().contains(f.message())).isPresent()) {
      Failure failure = result.failure().get();
      String place = failure.position().map(at -> Console.label(at) + ": ").orElse("");
      lines.addAll(Page.indented(List.of(place + Console.shortenPaths(failure.message()))));
    } else {
      result
          .failure()
          .flatMap(Failure::position)
          .ifPresent(at -> lines.add("  At " + Console.label(at)));
    }
    return lines;
  }

  private static void explain(Page page, CheckResult result, Failure failure) {
    page.section("Why", Page.reasons(failure.explanation()));
    List<String> fixes = new ArrayList<>();
    for (FileChange fix : failure.fixes()) {
      fixes.add((fixes.size() + 1) + ". " + fix.title() + "  (" + Console.shown(fix.file()) + ")");
    }
    // Runs race, and a second check of all modules might meet another mismatch first.
    String only =
        failure
            .module()
            .filter(any -> result.verdict() == Verdict.MISMATCH)
            .map(module -> "--module " + module + " ")
            .orElse("");
    page.section(
        "Quick fixes (to apply one, run the check again with " + only + "--fix NUMBER)", fixes);
  }

  private static List<String> actionMap(CheckResult result) {
    Table table = new Table();
    result
        .actionMap()
        .forEach(
            (action, targets) ->
                table.row(
                    action, "->", targets.isEmpty() ? "(stutters)" : String.join(", ", targets)));
    return table.lines();
  }

  private static List<String> trace(Failure failure) {
    List<Step> trace = failure.trace();
    List<String> lines = new ArrayList<>();
    for (int i = 0; i < trace.size(); i++) {
      if (failure.loop().equals(OptionalInt.of(i - 1))) {
        lines.add("-- The loop starts here.");
      }
      lines.add((i + 1) + ". " + heading(trace.get(i)));
      List<String> changes = Reports.changes(trace, i);
      lines.addAll(
          Page.indented(Page.indented(changes.isEmpty() ? List.of("(no change)") : changes)));
    }
    Reports.ending(failure).ifPresent(sentence -> lines.add("-- " + sentence));
    return lines;
  }

  private static String heading(Step step) {
    String arguments =
        step.arguments().entrySet().stream()
            .map(argument -> argument.getKey() + " = " + argument.getValue())
            .collect(Collectors.joining(", "));
    return step.action()
        + (arguments.isEmpty() ? "" : "(" + arguments + ")")
        + step.module().map(m -> "  [" + m + (step.abstracted() ? ", abstract]" : "]")).orElse("")
        + step.position().map(at -> "  " + Console.label(at)).orElse("");
  }
}
