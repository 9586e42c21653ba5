package tla.ipa.core.internal.mutation;

import java.util.Locale;
import tla.ipa.core.Position;
import tla.ipa.core.internal.input.source.SourceText;

/** One small change to a definition. Every line keeps its number. */
public final class Mutation {
  /** What it does. */
  public enum Kind {
    /** Puts TRUE for a conjunct that sets no variable. */
    CONJUNCT,
    /** Puts FALSE for a disjunct. */
    DISJUNCT,
    COMPARISON,
    /** Adds one to a number, or takes one off. */
    BOUND,
    /** Swaps a pair such as the two quantifiers, or weak and strong fairness. */
    OPERATOR
  }

  private final Kind kind;
  private final SourceText source;
  private final String definition;
  private final int start;
  private final int end;
  private final String replacement;

  Mutation(
      Kind kind, SourceText source, String definition, int start, int end, String replacement) {
    this.kind = kind;
    this.source = source;
    this.definition = definition;
    this.start = start;
    this.end = end;
    this.replacement = replacement;
  }

  public Kind kind() {
    return kind;
  }

  public String definition() {
    return definition;
  }

  public ModelFiles applyTo(ModelFiles files) {
    String text = source.text();
    String blanks = text.substring(start, end).replaceAll("[^\\r\\n]", " ");
    int room = blanks.split("[\\r\\n]", 2)[0].length();
    int growth = Math.max(0, replacement.length() - room);
    return files.with(
        source.file().getFileName().toString(),
        text.substring(0, start)
            + replacement
            + blanks.substring(replacement.length() - growth)
            + indented(text.substring(end), growth));
  }

  /** A bulleted list that starts further on in a line that grew has to move as a whole. */
  private String indented(String rest, int growth) {
    int column = position().column();
    String[] lines = rest.split("\n", -1);
    for (int i = 1; i < lines.length && growth > 0; i++) {
      if (!lines[i].isBlank() && !lines[i].stripLeading().startsWith("\\*")) {
        if (!lines[i].startsWith(" ".repeat(column))) {
          break;
        }
        lines[i] = " ".repeat(growth) + lines[i];
      }
    }
    return String.join("\n", lines);
  }

  private Position position() {
    return source.position(start, end - start);
  }

  @Override
  public String toString() {
    return String.format(
        Locale.ROOT,
        "%s:%d:%d, in %s: %.60s becomes %s",
        source.file().getFileName(),
        position().line(),
        position().column(),
        definition,
        source.text().substring(start, end).replaceAll("\\s+", " "),
        replacement);
  }
}
