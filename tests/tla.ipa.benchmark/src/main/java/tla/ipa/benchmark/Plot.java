package tla.ipa.benchmark;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** Draws seconds, on a log scale, against the size of each case study's models. */
final class Plot {
  private static final List<String> COLOURS = List.of("#555555", "#0072b2", "#d55e00");
  private static final int LEFT = 70;
  private static final int TOP = 50;
  private static final int BOTTOM = 330;
  private static final int STEP = 130;

  private final StringBuilder svg = new StringBuilder();
  private final Map<String, List<Measurement>> models;
  private final int lowest;
  private final int highest;

  private Plot(Map<String, List<Measurement>> models) {
    this.models = models;
    DoubleSummaryStatistics logs =
        models.values().stream()
            .flatMap(List::stream)
            .mapToDouble(run -> Math.log10(run.seconds()))
            .summaryStatistics();
    lowest = (int) Math.floor(logs.getMin());
    highest = (int) Math.floor(logs.getMax()) + 1;
  }

  /** Empty until a row of the examples is complete. */
  static Optional<String> svg(Suite examples, Results results) {
    Map<String, List<Measurement>> models = new LinkedHashMap<>();
    examples.rows().forEach(row -> results.of(row).ifPresent(runs -> models.put(row.name(), runs)));
    return models.isEmpty() ? Optional.empty() : Optional.of(new Plot(models).draw());
  }

  private String draw() {
    int width = Math.max(560, LEFT + STEP * models.size() + 20);
    add(
        "<svg xmlns='http://www.w3.org/2000/svg' width='%d' height='400' font-family='sans-serif' font-size='12'>",
        width);
    add("<rect width='100%%' height='100%%' fill='white'/>");
    for (int power = lowest; power <= highest; power++) {
      double seconds = Math.pow(10, power);
      add("<path d='M%d %.1fH%d' stroke='#dddddd'/>", LEFT, y(seconds), width - 20);
      add(
          "<text x='%d' y='%.1f' text-anchor='end'>%s s</text>",
          LEFT - 6, y(seconds) + 4, Figure.exactly(seconds).text());
    }
    List<String> names = new ArrayList<>(models.keySet());
    List<List<Measurement>> runs = new ArrayList<>(models.values());
    for (int i = 0; i < names.size(); i++) {
      add("<text x='%d' y='%d' text-anchor='middle'>%s</text>", x(i), BOTTOM + 22, names.get(i));
      add(
          "<text x='%d' y='%d' text-anchor='middle' fill='#555555'>%s states</text>",
          x(i), BOTTOM + 38, runs.get(i).get(0).count().text().replace(">", "&gt;"));
      boolean sameStudy =
          i > 0 && names.get(i).split(" ")[0].equals(names.get(i - 1).split(" ")[0]);
      for (int mode = 0; mode < COLOURS.size(); mode++) {
        Measurement run = runs.get(i).get(mode);
        String colour = COLOURS.get(mode);
        if (run.usable() && sameStudy && runs.get(i - 1).get(mode).usable()) {
          add(
              "<path d='M%d %.1fL%d %.1f' stroke='%s' stroke-width='2'/>",
              x(i - 1), y(runs.get(i - 1).get(mode).seconds()), x(i), y(run.seconds()), colour);
        }
        if (run.usable()) {
          mark(x(i), y(run.seconds()), colour, run.cutOff());
        }
      }
    }
    for (int mode = 0; mode <= COLOURS.size(); mode++) {
      boolean bound = mode == COLOURS.size();
      mark(LEFT + 90 * mode, 22, bound ? "black" : COLOURS.get(mode), bound);
      add(
          "<text x='%d' y='26'>%s</text>",
          LEFT + 90 * mode + 12, bound ? "cut off: a lower bound" : Examples.MODES.get(mode));
    }
    return svg + "</svg>\n";
  }

  private void mark(int x, double y, String colour, boolean bound) {
    if (bound) {
      add(
          "<path d='M%d %.1fl7 12h-14z' fill='white' stroke='%s' stroke-width='2'/>",
          x, y - 8, colour);
    } else {
      add("<circle cx='%d' cy='%.1f' r='4.5' fill='%s'/>", x, y, colour);
    }
  }

  private static int x(int model) {
    return LEFT + STEP * model + STEP / 2;
  }

  private double y(double seconds) {
    return BOTTOM - (BOTTOM - TOP) * (Math.log10(seconds) - lowest) / (highest - lowest);
  }

  private void add(String format, Object... arguments) {
    svg.append(String.format(Locale.ROOT, format, arguments)).append('\n');
  }
}
