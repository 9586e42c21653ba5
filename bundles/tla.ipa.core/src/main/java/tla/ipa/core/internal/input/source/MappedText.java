package tla.ipa.core.internal.input.source;

import java.util.Arrays;
import java.util.stream.IntStream;
import tla.ipa.core.Position;

/** Text derived from a file, in which each char knows the range that it came from. */
public final class MappedText {
  /** In place of an end: the chars of the stretch stand for those of the file, one by one. */
  private static final int COPIED = -1;

  private final SourceText source;
  private final String text;

  // For each stretch of the text, where it begins and the range of the file that it stands for.
  // The last one is empty, so that the end of the text has a position too.
  private final int[] offsets;
  private final int[] starts;
  private final int[] ends;

  private MappedText(SourceText source, String text, int[] offsets, int[] starts, int[] ends) {
    this.source = source;
    this.text = text;
    this.offsets = offsets;
    this.starts = starts;
    this.ends = ends;
  }

  /** The whole file, unchanged. */
  public static MappedText of(SourceText source) {
    int[] zero = {0};
    return new MappedText(source, source.text(), zero, zero, new int[] {COPIED});
  }

  public SourceText source() {
    return source;
  }

  public String text() {
    return text;
  }

  public MappedText slice(int from, int to) {
    return new Builder(source, 0).add(this, from, to).build(startOf(to));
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
    return source.position(startOf(from), to > from ? endOf(to - 1) - startOf(from) : 0);
  }

  private int stretchOf(int index) {
    int found = Arrays.binarySearch(offsets, index);
    return found >= 0 ? found : -found - 2;
  }

  private int startOf(int index) {
    int stretch = stretchOf(index);
    return starts[stretch] + (ends[stretch] == COPIED ? index - offsets[stretch] : 0);
  }

  private int endOf(int index) {
    int end = ends[stretchOf(index)];
    return end == COPIED ? startOf(index) + 1 : end;
  }

  /** Collects text piece by piece. */
  public static final class Builder {
    private final SourceText source;
    private final StringBuilder text = new StringBuilder();
    private final IntStream.Builder offsets = IntStream.builder();
    private final IntStream.Builder starts = IntStream.builder();
    private final IntStream.Builder ends = IntStream.builder();
    private int lastEnd;
    private boolean copying;

    /** The offset is where the text is said to be if it stays empty. */
    public Builder(SourceText source, int offset) {
      this.source = source;
      this.lastEnd = offset;
    }

    /** Adds text that stands for a range of the file. */
    public Builder add(String piece, int start, int end) {
      if (piece.length() == 1 && end == start + 1) {
        return copy(piece, start);
      }
      if (!piece.isEmpty()) {
        open(start, end);
        text.append(piece);
      }
      copying = false;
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
      return add(piece, 0, piece.text.length());
    }

    /** Adds a part of another text, with its origins. */
    Builder add(MappedText original, int from, int to) {
      int at = from;
      for (int stretch = original.stretchOf(from); at < to; stretch++) {
        int next = stretch + 1 < original.offsets.length ? original.offsets[stretch + 1] : to;
        String piece = original.text.substring(at, Math.min(next, to));
        if (original.ends[stretch] == COPIED) {
          copy(piece, original.startOf(at));
        } else {
          add(piece, original.starts[stretch], original.ends[stretch]);
        }
        at += piece.length();
      }
      return this;
    }

    /** Adds text that stands for one char of another text. */
    void replace(MappedText original, int index, String piece) {
      add(piece, original.startOf(index), original.endOf(index));
    }

    private Builder copy(String piece, int start) {
      if (!copying || start != lastEnd) {
        open(start, COPIED);
      }
      text.append(piece);
      copying = true;
      lastEnd = start + piece.length();
      return this;
    }

    private void open(int start, int end) {
      offsets.add(text.length());
      starts.add(start);
      ends.add(end);
    }

    public MappedText build() {
      return build(lastEnd);
    }

    private MappedText build(int end) {
      open(end, end);
      return new MappedText(
          source,
          text.toString(),
          offsets.build().toArray(),
          starts.build().toArray(),
          ends.build().toArray());
    }
  }
}
