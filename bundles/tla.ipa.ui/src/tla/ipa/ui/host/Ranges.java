package tla.ipa.ui.host;

import java.util.Comparator;
import java.util.Optional;
import java.util.regex.Pattern;
import org.eclipse.jface.text.BadLocationException;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.IRegion;
import org.eclipse.jface.text.Region;
import tla.ipa.core.Position;

/** Turns the core's lines and columns into a document's offsets. */
public final class Ranges {
  private Ranges() {}

  /** Returns the range, cut to its lines; empty if the document has no such first line. */
  public static Optional<IRegion> of(IDocument document, Position position) {
    try {
      int start = offset(document, position.line(), position.column());
      int end =
          position.endLine() > document.getNumberOfLines()
              ? document.getLength()
              : offset(document, position.endLine(), position.endColumn());
      return Optional.of(new Region(start, Math.max(0, end - start)));
    } catch (BadLocationException e) {
      return Optional.empty();
    }
  }

  /**
   * Returns the range of a name. An editor that decodes the file in another charset than the core
   * has other columns after non-ASCII text; there the nearest such name in the line is meant.
   */
  public static Optional<IRegion> ofName(IDocument document, Position position, String name) {
    try {
      IRegion line = document.getLineInformation(position.line() - 1);
      String text = document.get(line.getOffset(), line.getLength());
      int column = position.column() - 1;
      if (text.startsWith(name, column) || text.chars().allMatch(c -> c < 0x80)) {
        return of(document, position);
      }
      return Pattern.compile("(?<!\\w)" + Pattern.quote(name) + "(?!\\w)")
          .matcher(text)
          .results()
          .min(Comparator.comparingInt(match -> Math.abs(match.start() - column)))
          .<IRegion>map(match -> new Region(line.getOffset() + match.start(), name.length()))
          .or(() -> of(document, position));
    } catch (BadLocationException e) {
      return Optional.empty();
    }
  }

  /** Lines start at 0 here. */
  static Optional<IRegion> ofLine(IDocument document, int line) {
    try {
      return Optional.of(document.getLineInformation(line));
    } catch (BadLocationException e) {
      return Optional.empty();
    }
  }

  private static int offset(IDocument document, int line, int column) throws BadLocationException {
    IRegion region = document.getLineInformation(line - 1);
    return region.getOffset() + Math.max(0, Math.min(column - 1, region.getLength()));
  }
}
