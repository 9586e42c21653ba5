package tla.ipa.ui.commands;

import java.nio.file.Path;
import java.util.Optional;
import tla.ipa.core.Analysis;
import tla.ipa.core.CheckResult;
import tla.ipa.core.Reports;
import tla.ipa.core.workbench.Check;
import tla.ipa.core.workbench.Request;
import tla.ipa.ui.session.Background;
import tla.ipa.ui.session.Current;
import tla.ipa.ui.widgets.Ui;

/** Saves the latest result as one HTML page. */
final class ReportSaver {
  private ReportSaver() {}

  static void save() {
    Optional<Check> check = Current.checks().current();
    Optional<CheckResult> result = check.flatMap(Check::result);
    if (result.isEmpty()) {
      return;
    }
    if (check.orElseThrow().isStale()) {
      Ui.refuse(
          "The files have changed since this check. Check again, so that the report is true.");
      return;
    }
    Request request = check.orElseThrow().asChecked();
    Path file = request.file();
    // The views analyse the composition's model, which need not be the one that was checked.
    Optional<Analysis> analysis =
        Current.shown().analysis().filter(it -> request.model().equals(Optional.of(it.model())));
    Ui.askWhereToSave("Save Report", file, ".html")
        .ifPresent(target -> Background.save(target, () -> Reports.html(result.get(), analysis)));
  }
}
