package tla.ipa.core.internal.input.source;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.Position;

/**
 * A module with ASCII operators, no tabs and LF line ends.
 *
 * <p>A longer spelling pushes the rest of its line to the right, but bulleted lists depend on
 * columns. So bullets and the first token of each line are anchors, and blanks are added until all
 * anchors stand in the same order of columns as they did.
 */
final class AsciiModule implements TlaSource {
  private static final int TAB_STOP = 8;

  /** Shared, since a piece is kept for every char of the module. */
  private static final List<String> SINGLES =
      IntStream.range(0, 128).mapToObj(Character::toString).collect(Collectors.toList());

  /** SANY keeps every comment several times over, so it gets a longer module without them. */
  private static final int LONGEST_WITH_COMMENTS = 1 << 20;

  private final String name;
  private final MappedText mapped;
  private final Lines lines;

  /** The text must have no comment or string open at its start. */
  AsciiModule(String name, MappedText original) {
    this.name = name;
    this.mapped =
        translate(
            original.text().length() > LONGEST_WITH_COMMENTS
                ? Comments.without(original)
                : original);
    Nesting.check(mapped);
    this.lines = new Lines(mapped.text());
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public Path file() {
    return mapped.source().file();
  }

  @Override
  public String text() {
    return mapped.text();
  }

  @Override
  public Position position(int line, int column, int endLine, int endColumn) {
    int from = offset(line, column);
    return mapped.position(from, Math.min(offset(endLine, endColumn) + 1, text().length()));
  }

  @Override
  public Optional<TlaSource> neighbour(String module) {
    return TlaSources.find(module, MappedText.of(mapped.source()));
  }

  /** Tabs are left only in strings. */
  private int offset(int line, int column) {
    int offset = lines.start(line);
    int last = lines.start(line + 1) - 1;
    for (int reached = 0; offset < last; offset++) {
      reached += width(text().charAt(offset), reached);
      if (reached >= column) {
        break;
      }
    }
    return offset;
  }

  private static int width(char c, int column) {
    return c == '\t' ? TAB_STOP - column % TAB_STOP : 1;
  }

  private static MappedText translate(MappedText original) {
    String text = original.text();
    String code = TlaText.code(text);
    String ownSets = UnicodeOperators.ownNumberSets(code, original.source().file());
    String[] pieces = new String[text.length()];
    Map<Integer, List<Anchor>> block = new TreeMap<>();
    Anchor previous = null;
    int column = 0;
    int growth = 0;
    for (int i = 0; i < pieces.length; i++) {
      char c = text.charAt(i);
      if (TlaText.isLineEnd(c)) {
        pieces[i] = text.startsWith("\r\n", i) ? "" : "\n";
        previous = null;
        column = 0;
        growth = 0;
        continue;
      }
      int width = width(c, column);
      boolean blank = TlaText.isBlank(code.charAt(i));
      String ascii = UnicodeOperators.at(code, i);
      if (c == '`' && code.charAt(i) == TlaText.STRING) {
        pieces[i] = String.valueOf(TlaText.BACKTICK);
      } else if (ascii != null) {
        ascii = ownSets.indexOf(c) < 0 ? ascii : "Own" + ascii;
        pieces[i] = ascii + (touchesNext(code, i, ascii) ? " " : "");
      } else if (blank && TlaText.isBlank(c)) {
        pieces[i] = " ".repeat(width);
      } else {
        boolean beforeSymbol =
            !blank && i + 1 < pieces.length && UnicodeOperators.at(code, i + 1) != null;
        pieces[i] =
            beforeSymbol ? c + " " : c < SINGLES.size() ? SINGLES.get(c) : String.valueOf(c);
      }
      if (!blank && (previous == null || isBullet(code, i))) {
        if (column == 0 && !isBullet(code, i)) {
          align(block, pieces); // Such a token ends every list.
        }
        previous = new Anchor(i, previous, growth);
        block.computeIfAbsent(column, key -> new ArrayList<>()).add(previous);
        growth = 0;
      }
      growth += c == '\t' ? 0 : pieces[i].length() - 1;
      column += width;
    }
    align(block, pieces);
    return join(original, pieces);
  }

  private static MappedText join(MappedText original, String[] pieces) {
    MappedText.Builder result = new MappedText.Builder(original.source(), 0);
    for (int i = 0; i < pieces.length; i++) {
      result.replace(original, i, pieces[i]);
    }
    return result.build();
  }

  /** Shifts each column by as little as its anchors and the columns to its left allow. */
  private static void align(Map<Integer, List<Anchor>> block, String[] pieces) {
    int shift = 0;
    for (List<Anchor> column : block.values()) {
      for (Anchor anchor : column) {
        shift = Math.max(shift, anchor.pushed());
      }
      for (Anchor anchor : column) {
        pieces[anchor.offset] = " ".repeat(shift - anchor.pushed()) + pieces[anchor.offset];
        anchor.shift = shift;
      }
    }
    block.clear();
  }

  private static boolean touchesNext(String code, int i, String ascii) {
    return i + 1 < code.length()
        && !TlaText.isBlank(code.charAt(i + 1))
        && !(ascii.equals(">>") && code.charAt(i + 1) == '_');
  }

  private static boolean isBullet(String code, int i) {
    return code.startsWith("/\\", i)
        || code.startsWith("\\/", i)
        || code.charAt(i) == '∧'
        || code.charAt(i) == '∨';
  }

  private static final class Anchor {
    final int offset;
    final @Nullable Anchor previous;
    final int growthSincePrevious;
    int shift;

    Anchor(int offset, @Nullable Anchor previous, int growthSincePrevious) {
      this.offset = offset;
      this.previous = previous;
      this.growthSincePrevious = growthSincePrevious;
    }

    int pushed() {
      return (previous == null ? 0 : previous.shift) + growthSincePrevious;
    }
  }
}
