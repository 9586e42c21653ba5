package tla.ipa.core.internal.language.spec;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import tla.ipa.core.InputException;

/**
 * Encodes modules for SANY, which reads in the JVM's default charset, whatever the host set that
 * to. Unless that is UTF-8, each string with other than ASCII gets a stand-in of the same length.
 */
final class NarrowText {
  private static final Pattern STRING = Pattern.compile("\"((?:[^\"\\\\\\n]|\\\\.)*+)\"");
  private static final Pattern WIDE = Pattern.compile("[^\\x00-\\x7f]");

  private final Map<String, String> originals = new HashMap<>();
  private final Charset charset;

  NarrowText(Charset charset) {
    this.charset = charset;
  }

  byte[] encode(String text) {
    if (charset.equals(StandardCharsets.UTF_8)) {
      return text.getBytes(charset);
    }
    String narrow =
        STRING
            .matcher(text)
            .replaceAll(found -> Matcher.quoteReplacement('"' + narrow(found.group(1)) + '"'));
    return withStandIn(narrow, '?').getBytes(StandardCharsets.US_ASCII);
  }

  /** Restores a string that SANY parsed. */
  String widen(String parsed) {
    return originals.getOrDefault(parsed, parsed);
  }

  private String narrow(String written) {
    if (!WIDE.matcher(written).find()) {
      return written;
    }
    // Control characters, which no one writes in a string.
    for (char standIn = 14; standIn < 32; standIn++) {
      String narrow = withStandIn(written, standIn);
      String known = originals.putIfAbsent(unescaped(narrow), unescaped(written));
      if (known == null || known.equals(unescaped(written))) {
        return narrow;
      }
    }
    throw new InputException(
        null, "too many similar non-ASCII strings; start Java with -Dfile.encoding=UTF-8");
  }

  private static String withStandIn(String text, char standIn) {
    char[] chars = text.toCharArray();
    for (int i = 0; i < chars.length; i++) {
      chars[i] = chars[i] > 127 ? standIn : chars[i];
    }
    return new String(chars);
  }

  private static String unescaped(String written) {
    return Pattern.compile("\\\\(.)")
        .matcher(written)
        .replaceAll(
            escape -> {
              int known = "ntrf".indexOf(escape.group(1));
              return Matcher.quoteReplacement(
                  known < 0 ? escape.group(1) : "\n\t\r\f".substring(known, known + 1));
            });
  }
}
