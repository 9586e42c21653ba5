package tla.ipa.ui.status;

import static java.util.stream.Collectors.toList;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.swt.SWT;
import org.eclipse.swt.layout.GridData;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import tla.ipa.core.CheckResult;
import tla.ipa.core.Extent;
import tla.ipa.core.Failure;
import tla.ipa.core.FileChange;
import tla.ipa.core.Mode;
import tla.ipa.core.Position;
import tla.ipa.core.Problem;
import tla.ipa.core.Reports;
import tla.ipa.core.Verdict;
import tla.ipa.core.workbench.Check;
import tla.ipa.core.workbench.FileNames;
import tla.ipa.ui.edit.Changes;
import tla.ipa.ui.edit.Compositions;
import tla.ipa.ui.host.Editors;
import tla.ipa.ui.host.Sheet;
import tla.ipa.ui.host.Views;
import tla.ipa.ui.session.Current;
import tla.ipa.ui.session.Places;
import tla.ipa.ui.widgets.Icon;
import tla.ipa.ui.widgets.Ui;
import tla.ipa.ui.widgets.Words;

/** Lays out a finished check, the most urgent things first. */
final class ResultPage {
  private final Sheet sheet;
  private final Check check;
  private final CheckResult result;

  ResultPage(Sheet sheet, Check check, CheckResult result) {
    this.sheet = sheet;
    this.check = check;
    this.result = result;
  }

  void add() {
    addVerdict();
    addStanding();
    result.failure().ifPresent(this::addFailure);
    if (!result.runs().isEmpty()) {
      RunTable table = new RunTable(sheet, check);
      table.update();
      if (result.verdict() == Verdict.INCONCLUSIVE) {
        RunPlot plot = new RunPlot(sheet, check);
        table.onSelect(plot::pick);
        plot.update();
      }
    }
    addRemainder();
    result.compositionChange().filter(FileChange::fits).ifPresent(this::addOffer);
    addScope();
    addProblems();
    addPrinted();
    addActionMap();
  }

  private void addVerdict() {
    String verdict = result.verdict().name().toLowerCase(Locale.ROOT);
    Banner banner = new Banner(sheet, icon(), (check.isStale() ? "Stale: " : "") + sentence());
    if (check.resumes()) {
      banner.addButton("Resume", Icon.CHECK, () -> Current.start(check.asChecked()));
    }
    banner.setDetail(
        String.join(" · ", verdict, check.asChecked().label(), mode(), Words.time(result.seconds()))
            + (check.resumes() ? " · saved" : ""));
    if (check.isStale()) {
      sheet.line(Icon.WARNING, "The files have changed since this check.", Optional.empty());
      Composite buttons = sheet.flow();
      Ui.button(buttons, "Check Again", Current::checkAgain).setImage(Icon.CHECK.image());
      fixes()
          .filter(Changes::isLatest)
          .forEach(fix -> Ui.button(buttons, "Undo the Fix", Changes::undoLatest));
    }
    Reports.established(result)
        .forEach(finding -> sheet.line(Icon.NOTE, finding, Optional.empty()));
    if (!result.neverFired().isEmpty()) {
      sheet.line(
          Icon.WARNING,
          "Never fired, so the proof may be hollow: " + Words.list(result.neverFired()),
          Optional.empty());
    }
  }

  /** An error's place has a button here, and a Toolbox model goes by its own name. */
  private String sentence() {
    Optional<String> place = result.failure().flatMap(Failure::position).map(Position::label);
    String sentence =
        place.map(it -> result.summary().replace(it + ": ", "")).orElse(result.summary());
    return result
        .model()
        .map(
            model ->
                sentence.replace(
                    "Model: " + FileNames.name(model), "Model: " + FileNames.model(model)))
        .orElse(sentence);
  }

  private Icon icon() {
    if (check.isStale() || result.verdict() == Verdict.INCONCLUSIVE) {
      return Icon.STOPPED_LARGE;
    }
    if (result.verdict() == Verdict.PROVED) {
      return Icon.PASSED_LARGE;
    }
    return result.verdict() == Verdict.MISMATCH ? Icon.WARNING_LARGE : Icon.FAILED_LARGE;
  }

  private String mode() {
    if (result.runs().isEmpty()) {
      return "nothing was run";
    }
    String name = result.mode().name().toLowerCase(Locale.ROOT);
    return result.mode() == Mode.HUNT
        ? name
        : name + (result.mode().splits() ? " abstractions" : " check");
  }

  private Stream<FileChange> fixes() {
    return result.failure().stream().flatMap(failure -> failure.fixes().stream());
  }

  private void addStanding() {
    check
        .standing()
        .flatMap(Check::result)
        .ifPresent(
            whole -> {
              boolean proved = whole.verdict() == Verdict.PROVED;
              Composite row = sheet.flow();
              new Label(row, SWT.NONE)
                  .setText(
                      "The "
                          + (proved ? "proof" : "last verdict")
                          + " of the whole spec still stands.");
              Ui.link(row, "Show it", () -> Current.checks().showStanding(check));
            });
  }

  /** The fixes come first, so that they are in sight in a low view too. */
  private void addFailure(Failure failure) {
    fixes().filter(FileChange::fits).forEach(fix -> addChange(fix, "Apply"));
    if (!result.summary().contains(failure.message())) {
      sheet.line(Icon.FAILED, failure.message(), Optional.empty());
    }
    Composite buttons = sheet.flow();
    failure
        .position()
        .ifPresent(at -> Ui.button(buttons, "Go to " + Words.place(at), () -> Editors.open(at)));
    if (!failure.trace().isEmpty()) {
      Ui.button(buttons, "Show Trace", Views.TRACE::activate);
    }
    sheet.dropIfEmpty(buttons);
    if (!failure.explanation().isEmpty()) {
      sheet.heading("Why");
      sheet.chain(failure.explanation());
    }
  }

  private void addRemainder() {
    Composite buttons = sheet.flow();
    if (result.sideTrace().isPresent()) {
      Ui.button(buttons, "Show That Trace", Views.TRACE::activate);
    }
    if (result.verdict() == Verdict.PROVED
        && !result.notChecked().isEmpty()
        && Current.optionsOf(check.request()).extent() == Extent.SAFETY) {
      Ui.button(
          buttons,
          "Check the Rest Too",
          () ->
              Current.check(
                  request -> Current.models().withLastModel(request).withExtent(Extent.COMPLETE)));
    }
    sheet.dropIfEmpty(buttons);
  }

  private void addOffer(FileChange change) {
    sheet.heading("Worth saving");
    addChange(change, "Save");
  }

  private void addChange(FileChange change, String verb) {
    Composite row = sheet.row(2);
    Button button = Ui.button(row, verb, () -> Compositions.offer(change));
    button.setImage(Icon.SUGGEST.image());
    button.setToolTipText(Ui.escape(Words.preview(change)));
    Label title = Sheet.text(row, change.title() + " (" + FileNames.name(change.file()) + ")");
    ((GridData) title.getLayoutData()).verticalAlignment = SWT.CENTER;
  }

  private void addProblems() {
    addProblems("Other problems", Problem.Severity.ERROR);
    addProblems("Warnings", Problem.Severity.WARNING);
    addProblems("Notes", Problem.Severity.NOTE);
  }

  private void addProblems(String heading, Problem.Severity severity) {
    List<Problem> problems = new ArrayList<>(result.problems());
    problems.removeIf(it -> it.severity() != severity || result.summary().equals(it.label()));
    if (!problems.isEmpty()) {
      sheet.heading(heading);
      problems.forEach(sheet::problem);
    }
  }

  private void addPrinted() {
    if (!result.printed().isEmpty()) {
      sheet.heading("Printed");
      sheet.output(String.join("\n", result.printed()));
    }
  }

  private void addScope() {
    Map<String, String> facts = new LinkedHashMap<>();
    String checked =
        result.verdict() == Verdict.PROVED || result.verdict() == Verdict.INCONCLUSIVE
            ? "Proved"
            : "Properties";
    facts.put(checked, Words.list(result.checked()));
    facts.put("Not checked", Words.list(result.notChecked()));
    facts.put("Hidden", Words.list(result.hidden()));
    facts.put("Symmetry found", Words.list(result.foundSymmetry()));
    facts.put(
        "Other models",
        Words.list(result.otherModels().stream().map(FileNames::model).collect(toList())));
    facts.values().removeIf(String::isEmpty);
    if (!facts.isEmpty()) {
      Composite grid = sheet.row(2);
      facts.forEach(
          (name, value) -> {
            Sheet.bold(Sheet.cell(grid, name));
            Sheet.text(grid, value);
          });
    }
  }

  private void addActionMap() {
    if (!result.actionMap().isEmpty()) {
      sheet.heading("Action map");
      Composite grid = sheet.row(3);
      result
          .actionMap()
          .forEach(
              (action, matches) -> {
                addAction(grid, action);
                Sheet.cell(grid, "→");
                Sheet.text(grid, matches.isEmpty() ? "no visible change" : Words.list(matches));
              });
    }
    if (!result.unneededAbstractActions().isEmpty()) {
      sheet.line(
          Icon.NOTE,
          "No concrete step needed: " + Words.list(result.unneededAbstractActions()),
          Optional.empty());
    }
  }

  private static void addAction(Composite grid, String name) {
    Current.shown().analysis().stream()
        .flatMap(analysis -> analysis.next().leaves().stream())
        .filter(action -> action.name().equals(name))
        .findFirst()
        .ifPresentOrElse(
            action -> Ui.link(grid, name, () -> Places.open(action.position())),
            () -> Sheet.cell(grid, name));
  }
}
