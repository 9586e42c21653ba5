package tla.ipa.core.internal.source;

import java.util.Arrays;
import java.util.stream.IntStream;
import tla.ipa.core.Position;

/** Text derived from a file, in which each char knows the range that it came from. */
public final class MappedText {
  private final SourceText source;
  private final String text;
  private final int[] starts;
  private final int[] ends;

  private MappedText(SourceText source, String text, int[] starts, int[] ends) {
    this.source = source;
    this.text = text;
    this.starts = starts;
    this.ends = ends;
  }

  /** The whole file, unchanged. */
  public static MappedText of(SourceText source) {
    int length = source.text().length();
    return new MappedText(
        source,
        source.text(),
        IntStream.rangeClosed(0, length).toArray(),
        IntStream.rangeClosed(1, length + 1).toArray());
  }

  public SourceText source() {
    return source;
  }

  public String text() {
    return text;
  }

  public MappedText slice(int from, int to) {
    return new MappedText(
        source,
        text.substring(from, to),
        Arrays.copyOfRange(starts, from, to + 1),
        Arrays.copyOfRange(ends, from, to + 1));
  }

  public MappedText strip() {
    int to = text.stripTrailing().length();
    return slice(Math.min(to, text.length() - text.stripLeading().length()), to);
  }

  public Position position() {
    return position(0, text.length());
  }

  /** Where the chars from {@code from} up to {@code to} came from. */
  public Position position(int from, int to) {
    return source.position(starts[from], to > from ? ends[to - 1] - starts[from] : 0);
  }

  /** Collects text piece by piece. */
  public static final class Builder {
    private final SourceText source;
    private final StringBuilder text = new StringBuilder();
    private final IntStream.Builder starts = IntStream.builder();
    private final IntStream.Builder ends = IntStream.builder();
    private int lastEnd;

    /** The offset is where the text is said to be if it stays empty. */
    public Builder(SourceText source, int offset) {
      this.source = source;
      this.lastEnd = offset;
    }

    /** Adds text that stands for a range of the file. */
    public Builder add(String piece, int start, int end) {
      text.append(piece);
      for (int i = 0; i < piece.length(); i++) {
        starts.add(start);
        ends.add(end);
      }
      lastEnd = end;
      return this;
    }

    public Builder add(String piece, Position origin) {
      return add(
          piece,
          source.offset(origin.line(), origin.column()),
          source.offset(origin.endLine(), origin.endColumn()));
    }

    public Builder add(MappedText piece) {
      for (int i = 0; i < piece.text.length(); i++) {
        replace(piece, i, piece.text.substring(i, i + 1));
      }
      return this;
    }

    /** Adds text that stands for one char of another text. */
    void replace(MappedText original, int index, String piece) {
      add(piece, original.starts[index], original.ends[index]);
    }

    public MappedText build() {
      // One more entry than chars, so that the end of the text has a position too.
      return new MappedText(
          source,
          text.toString(),
          starts.add(lastEnd).build().toArray(),
          ends.add(lastEnd).build().toArray());
    }
  }
}
