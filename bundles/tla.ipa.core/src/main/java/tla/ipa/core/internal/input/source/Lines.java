package tla.ipa.core.internal.input.source;

import java.util.Arrays;
import java.util.stream.IntStream;

/** Where the lines of a text start. LF, CRLF and CR each end a line; lines count from 1. */
final class Lines {
  private final int[] starts;
  private final int length;

  Lines(String text) {
    length = text.length();
    starts = IntStream.rangeClosed(0, length).filter(i -> startsLine(text, i)).toArray();
  }

  private static boolean startsLine(String text, int i) {
    return i == 0
        || text.charAt(i - 1) == '\n'
        || (text.charAt(i - 1) == '\r' && !text.startsWith("\n", i));
  }

  int lineOf(int offset) {
    int found = Arrays.binarySearch(starts, offset);
    return found >= 0 ? found + 1 : -found - 1;
  }

  /** A line past the last starts at the end of the text. */
  int start(int line) {
    return line > starts.length ? length : starts[Math.max(line, 1) - 1];
  }
}
