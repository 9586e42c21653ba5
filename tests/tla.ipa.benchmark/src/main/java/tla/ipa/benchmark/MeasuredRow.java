package tla.ipa.benchmark;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/**
 * A row with its measurements. It evaluates formulas such as {@code tlc.seconds / ours.seconds},
 * from left to right.
 */
final class MeasuredRow {
  final Row row;
  final String commit;
  final String machine;
  final Map<String, Measurement> runs;

  MeasuredRow(Row row, String commit, String machine, Map<String, Measurement> runs) {
    this.row = row;
    this.commit = commit;
    this.machine = machine;
    this.runs = Collections.unmodifiableMap(new LinkedHashMap<>(runs));
  }

  boolean isExpected() {
    return runs.keySet().stream().allMatch(this::isExpected);
  }

  /** How many times as fast as TLC we are, if the suite says how to tell. */
  Figure gain() {
    return row.settings.text("gain").map(this::figure).orElse(Figure.UNKNOWN);
  }

  /** Empty for a run that was not made. A run that ended unexpectedly shows how. */
  String text(String formula) {
    if (formula.equals("gain")) {
      return gain().text();
    } else if (formula.matches("[a-z-]+")) {
      return row.settings.text(formula).orElse("");
    }
    for (String operand : formula.split(" [*/] ", -1)) {
      String[] parts = operand.split("\\.", 2);
      if (!isNumber(operand) && parts.length == 2) {
        Measurement run = runs.get(parts[0]);
        if (run == null) {
          return "";
        }
        Optional<String> word = run.word(isExpected(parts[0]) ? parts[1] : "verdict");
        if (word.isPresent()) {
          return word.get();
        }
      }
    }
    return figure(formula).text();
  }

  private Figure figure(String formula) {
    String[] words = formula.split(" ", -1);
    Figure result = operand(words[0]);
    for (int i = 1; i < words.length; i += 2) {
      if (i + 1 == words.length || !words[i].matches("[*/]")) {
        throw row.settings.error("this is no formula: " + formula);
      }
      Figure next = operand(words[i + 1]);
      result = words[i].equals("*") ? result.times(next) : result.over(next);
    }
    return result;
  }

  private Figure operand(String operand) {
    String[] parts = operand.split("\\.", 2);
    if (isNumber(operand) || parts.length == 1) {
      return Figure.exactly(
          Double.parseDouble(isNumber(operand) ? operand : row.settings.required(operand)));
    }
    Measurement run = runs.get(parts[0]);
    return run != null && isExpected(parts[0]) ? run.figure(parts[1]) : Figure.UNKNOWN;
  }

  private boolean isExpected(String name) {
    Measurement run = runs.get(name);
    return run != null && run.isExpected(row.runs.getOrDefault(name, row.settings));
  }

  private static boolean isNumber(String operand) {
    return operand.matches("[\\d.]+");
  }
}
