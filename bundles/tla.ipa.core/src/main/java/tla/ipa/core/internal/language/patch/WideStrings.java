package tla.ipa.core.internal.language.patch;

import java.lang.reflect.Field;
import java.util.Arrays;
import tla2sany.parser.TLAplusParserTokenManager;

/**
 * Spells strings in ASCII. TLC fingerprints and stores only the low byte of a character, so that it
 * would take states with different strings for one.
 */
public final class WideStrings {
  private static final char ESCAPE = 0x7F;

  private WideStrings() {}

  /**
   * Lets the SANY of this JVM read any character in a string. As it comes, it rejects those whose
   * low byte is below 128, which is half of most alphabets.
   */
  public static void letSanyRead() {
    try {
      Field allowed = TLAplusParserTokenManager.class.getDeclaredField("jjbitVec0");
      allowed.setAccessible(true);
      Arrays.fill((long[]) allowed.get(null), -1L);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
  }

  public static String encode(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) >= ESCAPE) {
        return escape(text);
      }
    }
    return text;
  }

  public static String decode(String text) {
    if (text.indexOf(ESCAPE) < 0) {
      return text;
    }
    StringBuilder plain = new StringBuilder();
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c == ESCAPE) {
        c = (char) Integer.parseInt(text, i + 1, i + 5, 16);
        i += 4;
      }
      plain.append(c);
    }
    return plain.toString();
  }

  private static String escape(String text) {
    StringBuilder ascii = new StringBuilder();
    for (char c : text.toCharArray()) {
      if (c >= ESCAPE) {
        ascii.append(ESCAPE).append(Integer.toHexString(0x10000 | c), 1, 5);
      } else {
        ascii.append(c);
      }
    }
    return ascii.toString();
  }
}
