package tla.ipa.benchmark;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The results as Markdown. */
final class Tables {
  static final Comparator<MeasuredRow> LEAST_GAIN_FIRST =
      Comparator.comparingDouble(row -> row.gain().low);

  private static final Pattern FORMULA = Pattern.compile("\\{([^}]+)}");

  private Tables() {}

  /** A suite with its heading, or nothing if none of its rows was measured. */
  static String section(Suite suite, List<MeasuredRow> rows) {
    if (rows.isEmpty()) {
      return "";
    }
    List<List<String>> columns = suite.settings.lists("columns");
    List<String> headings = new ArrayList<>(List.of("Model"));
    columns.forEach(column -> headings.add(column.get(0)));
    StringBuilder text = new StringBuilder("## " + suite.settings.required("title") + "\n\n");
    text.append(suite.settings.required("text").strip()).append("\n\n");
    text.append(line(headings)).append("|---".repeat(headings.size())).append("|\n");
    for (MeasuredRow row : rows.stream().sorted(LEAST_GAIN_FIRST).toArray(MeasuredRow[]::new)) {
      List<String> cells = new ArrayList<>(List.of(row.row.label()));
      columns.forEach(column -> cells.add(row.text(column.get(1))));
      text.append(line(cells));
    }
    text.append('\n');
    if (suite.settings.flag("mean")) {
      text.append("The geometric mean of the gains is " + mean(rows).text() + ". ");
    }
    String slow = rows.stream().anyMatch(row -> row.row.settings.flag("slow")) ? " --slow" : "";
    return text
        + "From `./bench "
        + suite.name
        + slow
        + "` at "
        + each(rows, row -> row.commit)
        + ".\n\n";
  }

  /** The sentence of the first row that has one, and all the figures for it. */
  static String headline(List<MeasuredRow> rows) {
    return rows.stream()
        .filter(MeasuredRow::isExpected)
        .flatMap(row -> row.row.settings.text("headline").flatMap(it -> fill(it, row)).stream())
        .findFirst()
        .orElse("");
  }

  static String range(List<MeasuredRow> compared) {
    if (compared.size() < 2) {
      return "";
    }
    MeasuredRow least = compared.get(0);
    return String.format(
        "Of %d comparisons with TLC, the median gain is %s times, and the least %s, on %s.",
        compared.size(),
        compared.get((compared.size() - 1) / 2).gain().text(),
        least.gain().text(),
        least.row.label());
  }

  static String each(List<MeasuredRow> rows, Function<MeasuredRow, String> fact) {
    return rows.stream().map(fact).distinct().collect(Collectors.joining(" and "));
  }

  private static Figure mean(List<MeasuredRow> rows) {
    return Figure.geometricMean(rows.stream().map(MeasuredRow::gain).collect(Collectors.toList()));
  }

  private static Optional<String> fill(String sentence, MeasuredRow row) {
    boolean known =
        FORMULA.matcher(sentence).results().noneMatch(it -> row.text(it.group(1)).matches("\\??"));
    String text =
        FORMULA.matcher(sentence).replaceAll(it -> Matcher.quoteReplacement(row.text(it.group(1))));
    return known ? Optional.of(text) : Optional.empty();
  }

  private static String line(List<String> cells) {
    return "| " + String.join(" | ", cells) + " |\n";
  }
}
