package tla.ipa.core.internal.report;

import static tla.ipa.core.internal.report.Markup.tag;

import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import tla.ipa.core.Chart;
import tla.ipa.core.ChartLayout;
import tla.ipa.core.Failure;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.report.trace.ChartPlotter;

/** Draws a sequence chart in SVG. */
public final class ChartSvg {
  /** The most that a character of 12 pixels takes, in the usual fonts of fixed pitch. */
  private static final double PITCH = 7.25;

  private static final int WIDTH = 1050;
  private static final int BASELINE = 12;

  private ChartSvg() {}

  public static String file(Chart chart, Optional<Failure> failure) {
    ChartLayout layout = ChartPlotter.of(chart, failure, WIDTH, PITCH);
    Markup body =
        tag("g", figures(layout.body()))
            .with("transform", "translate(0 " + layout.headerHeight() + ")");
    return svg(layout, layout.headerHeight() + layout.bodyHeight(), "Sequence chart")
            .with("xmlns", "http://www.w3.org/2000/svg")
            .add(
                tag("style", styleSheet()),
                tag("rect").styled("paper").with("width", "100%").with("height", "100%"),
                figures(layout.header()),
                body)
        + "\n";
  }

  /** For the report. The names of the lanes stay in sight, and a step leads to its row. */
  static Markup inPage(Chart chart, Failure failure, IntFunction<String> anchor) {
    ChartLayout layout = ChartPlotter.of(chart, Optional.of(failure), WIDTH, PITCH);
    Markup body = svg(layout, layout.bodyHeight(), "Sequence chart");
    for (int step = 0; step + 1 < layout.stepTops().size(); step++) {
      int top = layout.stepTops().get(step);
      Markup band =
          tag("rect")
              .with("y", top)
              .with("width", "100%")
              .with("height", layout.stepTops().get(step + 1) - top);
      body.add(tag("a", band).with("href", "#" + anchor.apply(step)).with("tabindex", -1));
    }
    return tag(
            "div",
            svg(layout, layout.headerHeight(), "Lanes").add(figures(layout.header())),
            body.add(figures(layout.body())))
        .styled("lanes");
  }

  static String styleSheet() {
    return Markup.styleSheet("chart.css");
  }

  private static Markup svg(ChartLayout layout, int height, String label) {
    return tag("svg")
        .styled("chart")
        .with("role", "img")
        .with("aria-label", label)
        .with("width", layout.width())
        .with("height", height)
        .with("viewBox", "0 0 " + layout.width() + " " + height);
  }

  private static List<Object> figures(List<ChartLayout.Figure> figures) {
    return Exprs.map(figures, figure -> List.of("\n", figure(figure)));
  }

  private static Markup figure(ChartLayout.Figure figure) {
    List<Integer> points = figure.points();
    Markup shape =
        figure.text().isEmpty()
            ? tag(figure.form() == ChartLayout.Form.AREA ? "polygon" : "polyline")
                .with("points", String.join(" ", Exprs.map(points, String::valueOf)))
            : tag("text", figure.text())
                .with("x", points.get(0))
                .with("y", points.get(1) + BASELINE);
    String colour = figure.ink() == ChartLayout.Ink.MESSAGE ? "-" + figure.colour() : "";
    return shape
        .styled(Json.word(figure.form()) + " " + Json.word(figure.ink()) + colour)
        .add(figure.tip().isEmpty() ? "" : tag("title", figure.tip()));
  }
}
