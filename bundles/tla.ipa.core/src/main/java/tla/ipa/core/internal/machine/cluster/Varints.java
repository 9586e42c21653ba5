package tla.ipa.core.internal.machine.cluster;

import java.nio.ByteBuffer;
import java.util.Arrays;

/** A growing row of bytes, in which a small number takes few. */
final class Varints {
  private byte[] bytes = new byte[1 << 12];
  private int length;

  /** Takes it as unsigned. */
  void add(int number) {
    if (length + 5 > bytes.length) {
      bytes = Arrays.copyOf(bytes, 2 * bytes.length);
    }
    int rest = number;
    for (; (rest & ~0x7f) != 0; rest >>>= 7) {
      bytes[length++] = (byte) (rest | 0x80);
    }
    bytes[length++] = (byte) rest;
  }

  int length() {
    return length;
  }

  /** Leaves this empty. */
  void moveTo(ByteBuffer out) {
    out.put(bytes, 0, length);
    length = 0;
  }

  /** Reads such a row. */
  static final class Cursor {
    private final byte[] bytes;
    int at;

    Cursor(byte[] bytes, int at) {
      this.bytes = bytes;
      this.at = at;
    }

    int next() {
      int number = 0;
      for (int shift = 0; ; shift += 7) {
        byte part = bytes[at++];
        number |= (part & 0x7f) << shift;
        if (part >= 0) {
          return number;
        }
      }
    }
  }
}
