package tla.ipa.core.internal.search.output;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/** UTF-8 text in the making, for one thread. */
final class TextBuffer {
  private byte[] bytes = new byte[1 << 12];
  private int length;

  static byte[] bytesOf(String text) {
    return text.getBytes(StandardCharsets.UTF_8);
  }

  int length() {
    return length;
  }

  TextBuffer add(byte[] text) {
    return add(text, 0, text.length);
  }

  /** Adds a part of itself again. */
  TextBuffer repeat(int from, int to) {
    return add(bytes, from, to - from);
  }

  private TextBuffer add(byte[] text, int from, int count) {
    if (length + count > bytes.length) {
      bytes = Arrays.copyOf(bytes, 2 * (length + count));
    }
    System.arraycopy(text, from, bytes, length, count);
    length += count;
    return this;
  }

  TextBuffer add(String text) {
    return add(bytesOf(text));
  }

  TextBuffer add(long number) {
    return add(Long.toString(number));
  }

  byte[] since(int start) {
    return Arrays.copyOfRange(bytes, start, length);
  }

  /** Gives all the text, and is then empty. */
  String take() {
    String text = new String(bytes, 0, length, StandardCharsets.UTF_8);
    length = 0;
    return text;
  }

  /** Writes all the text, and is then empty. */
  void moveTo(OutputStream out) throws IOException {
    out.write(bytes, 0, length);
    length = 0;
  }
}
