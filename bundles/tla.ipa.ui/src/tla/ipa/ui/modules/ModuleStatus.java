package tla.ipa.ui.modules;

import java.util.Optional;
import tla.ipa.core.CheckResult;
import tla.ipa.core.Failure;
import tla.ipa.core.Run;
import tla.ipa.core.Verdict;
import tla.ipa.core.workbench.Check;
import tla.ipa.ui.widgets.Palette;
import tla.ipa.ui.widgets.Row;

/** What the latest checks found of one module, in a word. */
final class ModuleStatus {
  private ModuleStatus() {}

  /** Adds it to the module's row, unless no check that is up to date has run the module. */
  static void addTo(Row row, String module, Check check) {
    Optional<CheckResult> result = check.result().filter(any -> !check.isStale());
    if (result.flatMap(CheckResult::failure).flatMap(Failure::module).equals(Optional.of(module))
        && result.orElseThrow().verdict() == Verdict.MISMATCH) {
      row.remark("mismatch", Palette.interaction());
    } else if (check.result().isEmpty()
        && check.request().onlyRun().orElse(module).equals(module)) {
      row.detail("checking…");
    } else {
      check.runOf(module).map(Run::status).ifPresent(status -> addTo(row, status));
    }
  }

  private static void addTo(Row row, Run.Status status) {
    if (status == Run.Status.PASSED) {
      row.remark("✓ passed", Palette.good());
    } else if (status == Run.Status.FAILED) {
      row.remark("✗ failed", Palette.foreignWrite());
    } else {
      row.detail("stopped");
    }
  }
}
