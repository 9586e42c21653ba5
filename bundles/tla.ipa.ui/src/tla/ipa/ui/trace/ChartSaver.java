package tla.ipa.ui.trace;

import java.nio.file.Path;
import tla.ipa.core.TraceAnalysis;
import tla.ipa.ui.session.Background;
import tla.ipa.ui.widgets.Ui;

/** Saves a sequence chart as an SVG file. */
final class ChartSaver {
  private ChartSaver() {}

  static void save(ShownTrace trace) {
    if (trace.analysis.isEmpty()) {
      return;
    }
    Path file = trace.request.orElseThrow().file();
    TraceAnalysis analysis = trace.analysis.orElseThrow();
    Ui.askWhereToSave("Save Chart", file, ".svg")
        .ifPresent(target -> Background.save(target, () -> analysis.svg(trace.failure)));
  }
}
