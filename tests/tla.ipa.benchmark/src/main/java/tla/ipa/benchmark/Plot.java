package tla.ipa.benchmark;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;

/** Draws our seconds against TLC's, on log scales, with a mark for each model. */
final class Plot {
  private static final List<String> SUITES =
      List.of("conformance", "speed", "liveness", "composition");

  /** In these, both sides search the same states. */
  private static final Set<String> SCALED = Set.of("speed", "liveness");

  private static final List<String> COLOURS = List.of("#888888", "#0072b2", "#009e73", "#d55e00");

  /** Both axes go from a tenth of a second to so many powers of ten more. */
  private static final int DECADES = 5;

  private static final int DECADE = 90;
  private static final int MARGIN = 70;
  private static final int SIZE = DECADES * DECADE;

  private final StringBuilder svg = new StringBuilder();

  private Plot() {}

  /** Empty until a row of those suites is complete. */
  static Optional<String> svg(List<Suite> suites, Results results) {
    Plot plot = new Plot();
    plot.frame();
    int empty = plot.svg.length();
    for (Suite suite : suites) {
      int series = SUITES.indexOf(suite.name());
      for (Row row : series < 0 ? List.<Row>of() : suite.rows()) {
        results
            .of(row)
            .filter(runs -> runs.size() == 2 && runs.stream().allMatch(Measurement::usable))
            .ifPresent(runs -> plot.mark(row.name(), series, runs.get(0), runs.get(1)));
      }
    }
    return Optional.of(plot.svg + "</svg>\n").filter(any -> plot.svg.length() > empty);
  }

  private void frame() {
    add(
        "<svg xmlns='http://www.w3.org/2000/svg' width='%d' height='%d' font-family='sans-serif' font-size='12'>",
        SIZE + 3 * MARGIN + 20, SIZE + 2 * MARGIN);
    add("<rect width='100%%' height='100%%' fill='white'/>");
    for (int decade = 0; decade <= DECADES; decade++) {
      double seconds = Math.pow(10, decade - 1);
      String label = decade == 0 ? "0.1" : Figure.exactly(seconds).text();
      add(
          "<path d='M%d %.0fh%dM%.0f %dv%d' stroke='#eeeeee'/>",
          MARGIN, y(seconds), SIZE, x(seconds), MARGIN, SIZE);
      add("<text x='%d' y='%.0f' text-anchor='end'>%s</text>", MARGIN - 6, y(seconds) + 4, label);
      add(
          "<text x='%.0f' y='%d' text-anchor='middle'>%s</text>",
          x(seconds), MARGIN + SIZE + 18, label);
    }
    for (int decade = 0; decade < 3; decade++) {
      int shift = decade * DECADE;
      add(
          "<path d='M%d %dL%d %d' stroke='#bbbbbb' stroke-dasharray='4'/>",
          MARGIN + shift, MARGIN + SIZE, MARGIN + SIZE, MARGIN + shift);
      add(
          "<text x='%d' y='%d'>%s</text>",
          MARGIN + SIZE + 6,
          MARGIN + shift + 4,
          decade == 0 ? "as fast as TLC" : Math.round(Math.pow(10, decade)) + " times as fast");
    }
    add(
        "<text x='%d' y='%d' text-anchor='middle'>TLC, seconds</text>",
        MARGIN + SIZE / 2, MARGIN + SIZE + 42);
    add(
        "<text transform='translate(18 %d) rotate(-90)' text-anchor='middle'>IPA, seconds</text>",
        MARGIN + SIZE / 2);
    for (int series = 0; series < SUITES.size(); series++) {
      add("<circle cx='%d' cy='26' r='4' fill='%s'/>", MARGIN + 120 * series, COLOURS.get(series));
      add("<text x='%d' y='30'>%s</text>", MARGIN + 120 * series + 10, SUITES.get(series));
    }
    add(
        "<text x='%d' y='50'>Hollow: a run was cut off. TLC's time is then scaled by states (speed, liveness), or a lower bound.</text>",
        MARGIN - 4);
  }

  private void mark(String name, int series, Measurement tlc, Measurement ours) {
    String colour = COLOURS.get(series);
    add(
        "<circle cx='%.0f' cy='%.0f' r='3.5' fill='%s' stroke='%s' opacity='0.8'><title>%s</title></circle>",
        x(SCALED.contains(SUITES.get(series)) ? SpeedSet.scaledSeconds(tlc, ours) : tlc.seconds()),
        y(ours.seconds()),
        tlc.cutOff() || ours.cutOff() ? "none" : colour,
        colour,
        name.replaceAll("[<&]", " "));
  }

  private static double x(double seconds) {
    return MARGIN + DECADE * (Math.log10(seconds) + 1);
  }

  private static double y(double seconds) {
    return 2 * MARGIN + SIZE - x(seconds);
  }

  private void add(String format, Object... arguments) {
    svg.append(String.format(Locale.ROOT, format, arguments)).append('\n');
  }
}
