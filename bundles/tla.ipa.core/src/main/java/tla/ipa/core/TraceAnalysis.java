package tla.ipa.core;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import tla.ipa.core.internal.analysis.network.Network;
import tla.ipa.core.internal.report.ChartSvg;
import tla.ipa.core.internal.report.trace.Changes;
import tla.ipa.core.internal.report.trace.ChartBuilder;
import tla.ipa.core.internal.report.trace.ChartPlotter;
import tla.ipa.core.internal.report.trace.StateTables;
import tla.ipa.core.internal.report.trace.StepSummaries;

/** What a trace shows of its nodes and messages. It needs only the trace, and reads no file. */
public final class TraceAnalysis {
  private final List<Step> trace;
  private final Chart chart;
  private final StateTables tables;
  private final StepSummaries summaries;

  /** Takes time in proportion to the size of the trace. */
  public TraceAnalysis(List<Step> trace) {
    this.trace = trace;
    Network network = Network.ofTrace(trace);
    chart = ChartBuilder.of(trace, network);
    tables = new StateTables(trace, network);
    summaries = new StepSummaries(trace, network, chart);
  }

  public Chart chart() {
    return chart;
  }

  /**
   * Lays the chart out.
   *
   * @param failure the one whose trace this is, if any, for its loop and its message
   * @param width that there is room for. Many lanes take more.
   * @param characterWidth in the font that draws it
   */
  public ChartLayout layout(Optional<Failure> failure, int width, double characterWidth) {
    return ChartPlotter.of(chart, failure, width, characterWidth);
  }

  /** The chart as an SVG file. */
  public String svg(Optional<Failure> failure) {
    return ChartSvg.file(chart, failure);
  }

  public StepSummary summary(int step) {
    return summaries.at(step);
  }

  public StateTable table(int step) {
    return tables.at(step);
  }

  /** What a step changed, with the network last. */
  public List<Change> changes(int step) {
    List<Change> changes = new ArrayList<>(Changes.of(trace, step));
    changes.sort(Comparator.comparing(change -> tables.isNetwork(change.variable())));
    return changes;
  }
}
