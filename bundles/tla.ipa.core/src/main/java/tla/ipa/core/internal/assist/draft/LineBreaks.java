package tla.ipa.core.internal.assist.draft;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tla.ipa.core.internal.input.source.TlaText;

/** Breaks the long lines of a draft, to the right of their bullets so that the meaning stays. */
final class LineBreaks {
  static final int WIDTH = 100;
  private static final int LEAST_PIECE = 12;
  private static final String COMMENT = "\\* ";
  private static final Pattern BULLETS =
      Pattern.compile(" *(?:(?:/\\\\|\\\\/|THEN|ELSE|LET|IN) +)*");

  /** What a line is best broken before, best first. Any other blank comes after these. */
  private static final List<Pattern> BREAKS =
      Stream.of(
              "ELSE |\\[] ",
              "THEN |IN ",
              "/\\\\ |\\\\/ ",
              "(?<=[,:] )",
              "EXCEPT |@@ |\\\\cup ",
              "(?<=(?:=|->) )")
          .map(Pattern::compile)
          .collect(Collectors.toList());

  private LineBreaks() {}

  static List<String> of(String line) {
    if (line.length() <= WIDTH) {
      return List.of(line);
    }
    String code = TlaText.code(line);
    String margin = " ".repeat(line.length() - line.stripLeading().length());
    int end = code.stripTrailing().length();
    List<String> lines = new ArrayList<>();
    if (end < line.length()) {
      lines.addAll(comment(margin, line.substring(end).strip().substring(COMMENT.length())));
    }
    Matcher bullets = BULLETS.matcher(code);
    int start = bullets.lookingAt() ? bullets.end() : 0;
    String head = line.substring(0, Math.min(start, end));
    while (start < end) {
      int stop = breakIn(code, start, end, WIDTH - head.length());
      lines.add(head + line.substring(start, stop).stripTrailing());
      head = " ".repeat(bullets.end() + 4);
      start = stop;
    }
    return lines;
  }

  private static List<String> comment(String margin, String text) {
    List<String> lines = new ArrayList<>();
    String head = margin + COMMENT + " ".repeat(text.length() - text.stripLeading().length());
    String current = head;
    for (String word : text.strip().split(" ", -1)) {
      if (current.length() + word.length() > WIDTH && current.length() > head.length()) {
        lines.add(current.stripTrailing());
        current = head + "  ";
      }
      current += word + " ";
    }
    lines.add(current.stripTrailing());
    return lines;
  }

  /**
   * The last of the best places, in the outermost brackets. A word that is too long stays whole.
   */
  private static int breakIn(String code, int start, int end, int room) {
    if (end - start <= room) {
      return end;
    }
    int best = end;
    int bestCost = Integer.MAX_VALUE;
    int depth = 0;
    for (int i = start; i < end && (i <= start + room || best == end); i++) {
      if (i >= start + LEAST_PIECE && code.charAt(i - 1) == ' ' && code.charAt(i) != ' ') {
        int rank = rankAt(code, i);
        int cost =
            3 * depth + rank + (rank == BREAKS.size() ? 12 : 0) + (2 * (i - start) < room ? 4 : 0);
        if (cost <= bestCost) {
          best = i;
          bestCost = cost;
        }
      }
      depth += "([{".indexOf(code.charAt(i)) >= 0 || code.startsWith("<<", i) ? 1 : 0;
      depth -= ")]}".indexOf(code.charAt(i)) >= 0 || code.startsWith(">>", i) ? 1 : 0;
    }
    return best;
  }

  private static int rankAt(String code, int at) {
    return (int)
        BREAKS.stream()
            .takeWhile(
                kind ->
                    !kind.matcher(code)
                        .region(at, code.length())
                        .useTransparentBounds(true)
                        .lookingAt())
            .count();
  }
}
