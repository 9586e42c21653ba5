package tla.ipa.core.internal.input.source;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.Optional;

/** Tells from a file's bytes how it was saved. */
public final class Encodings {
  private Encodings() {}

  /** Returns the text without its byte-order mark. */
  public static String decode(byte[] bytes) {
    String text = new String(bytes, charsetOf(bytes));
    return text.startsWith("\uFEFF") ? text.substring(1) : text;
  }

  static Charset charsetOf(byte[] bytes) {
    return marked(bytes).orElseGet(() -> unmarked(bytes));
  }

  private static Optional<Charset> marked(byte[] bytes) {
    if (startsWith(bytes, 0xFF, 0xFE, 0, 0)) {
      return Optional.of(Charset.forName("UTF-32LE"));
    } else if (startsWith(bytes, 0, 0, 0xFE, 0xFF)) {
      return Optional.of(Charset.forName("UTF-32BE"));
    } else if (startsWith(bytes, 0xEF, 0xBB, 0xBF)) {
      return Optional.of(UTF_8);
    } else if (startsWith(bytes, 0xFF, 0xFE) || mostlyZero(bytes, 1)) {
      return Optional.of(UTF_16LE);
    } else if (startsWith(bytes, 0xFE, 0xFF) || mostlyZero(bytes, 0)) {
      return Optional.of(UTF_16BE);
    }
    return Optional.empty();
  }

  private static Charset unmarked(byte[] bytes) {
    return strictly(bytes, "UTF-8")
        .or(() -> looksChinese(bytes) ? strictly(bytes, "GB18030") : Optional.empty())
        .or(() -> strictly(bytes, "windows-1252"))
        .orElse(ISO_8859_1);
  }

  private static Optional<Charset> strictly(byte[] bytes, String charset) {
    if (!Charset.isSupported(charset)) {
      return Optional.empty();
    }
    try {
      Charset.forName(charset).newDecoder().decode(ByteBuffer.wrap(bytes));
      return Optional.of(Charset.forName(charset));
    } catch (CharacterCodingException e) {
      return Optional.empty();
    }
  }

  /** Much Latin-1 is valid GBK too, but there the high bytes stand inside ASCII words. */
  private static boolean looksChinese(byte[] bytes) {
    int score = 0;
    int lastPairEnd = -1;
    for (int i = 0; i + 1 < bytes.length; i++) {
      if (bytes[i] < 0) {
        boolean inRun = lastPairEnd == i || (i + 2 < bytes.length && bytes[i + 2] < 0);
        boolean afterLetter = i > 0 && lastPairEnd != i && isLetter(bytes[i - 1]);
        boolean inWord = isLetter(bytes[i + 1]) || (afterLetter && !inRun);
        score += inWord ? -1 : 1;
        i++;
        lastPairEnd = i + 1;
      }
    }
    return score > 0;
  }

  private static boolean isLetter(byte b) {
    return b > 0 && Character.isLetter(b);
  }

  /** In UTF-16, every other byte of ASCII text is zero. */
  private static boolean mostlyZero(byte[] bytes, int parity) {
    int zeros = 0;
    for (int i = parity; i < bytes.length; i += 2) {
      zeros += bytes[i] == 0 ? 1 : 0;
    }
    return bytes.length % 2 == 0 && zeros > bytes.length / 4 && !startsWith(bytes, 0xFE, 0xFF);
  }

  private static boolean startsWith(byte[] bytes, int... prefix) {
    for (int i = 0; i < prefix.length; i++) {
      if (i >= bytes.length || (bytes[i] & 0xFF) != prefix[i]) {
        return false;
      }
    }
    return true;
  }
}
