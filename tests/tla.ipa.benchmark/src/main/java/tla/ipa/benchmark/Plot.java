package tla.ipa.benchmark;

import java.util.List;
import java.util.Locale;

/** Draws a bar for each gain over TLC, on a log scale. */
final class Plot {
  private static final int DECADES = 3;
  private static final int DECADE = 140;
  private static final int LINE = 20;

  /** Where a gain of 1 is. The names are to its left. */
  private static final int ORIGIN = 400;

  private final StringBuilder svg = new StringBuilder();

  private Plot() {}

  static String svg(List<MeasuredRow> rows) {
    Plot plot = new Plot();
    plot.frame(LINE * (rows.size() + 1));
    for (int i = 0; i < rows.size(); i++) {
      plot.bar(rows.get(i), LINE * (i + 1));
    }
    return plot.svg + "</svg>\n";
  }

  private void frame(int height) {
    add(
        "<svg xmlns='http://www.w3.org/2000/svg' width='%d' height='%d' font-family='sans-serif'"
            + " font-size='12'>",
        ORIGIN + DECADES * DECADE + 80, height + 2 * LINE + 6);
    add("<rect width='100%%' height='100%%' fill='white'/>");
    for (int decade = 0; decade <= DECADES; decade++) {
      int x = ORIGIN + decade * DECADE;
      add("<path d='M%d 4V%d' stroke='#dddddd'/>", x, height);
      add(
          "<text x='%d' y='%d' text-anchor='middle'>%s</text>",
          x, height + 14, Figure.exactly(Math.pow(10, decade)).text());
    }
    add(
        "<text x='%d' y='%d' text-anchor='middle'>times as fast as TLC</text>",
        ORIGIN + DECADES * DECADE / 2, height + 2 * LINE - 4);
  }

  private void bar(MeasuredRow row, int y) {
    double length = DECADE * Math.max(-0.3, Math.min(DECADES, Math.log10(row.gain().low)));
    add(
        "<text x='%d' y='%d' text-anchor='end'>%s (%s)</text>",
        ORIGIN - DECADE / 3, y + 4, row.row.label().replaceAll("[`<&]", ""), row.row.suite);
    add(
        "<path d='M%d %dh%.0f' stroke='%s' stroke-width='12'/>",
        ORIGIN, y, length, length < 0 ? "#d55e00" : "#0072b2");
    add(
        "<text x='%.0f' y='%d'>%s</text>",
        ORIGIN + Math.max(0, length) + 5, y + 4, row.gain().text());
  }

  private void add(String format, Object... arguments) {
    svg.append(String.format(Locale.ROOT, format, arguments)).append('\n');
  }
}
