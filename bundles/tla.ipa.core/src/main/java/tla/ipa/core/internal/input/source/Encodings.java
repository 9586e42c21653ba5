package tla.ipa.core.internal.input.source;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.ibm.icu.text.CharsetDetector;
import com.ibm.icu.text.CharsetMatch;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Tells from a file's bytes how it was saved. */
public final class Encodings {
  /** Latin-1, with the quotation marks and dashes that Windows adds. */
  private static final String WESTERN = "windows-1252";

  private static final int MERELY_VALID = 10;

  private Encodings() {}

  /** Returns the text without its byte-order mark. */
  public static String decode(byte[] bytes) {
    String text = new String(bytes, charsetOf(bytes));
    return text.startsWith("\uFEFF") ? text.substring(1) : text;
  }

  static Charset charsetOf(byte[] bytes) {
    String text = new String(bytes, UTF_8);
    // Valid UTF-8 is no matter of likelihood, and needs no detector at start-up.
    return text.indexOf(0) < 0 && Arrays.equals(text.getBytes(UTF_8), bytes)
        ? UTF_8
        : detected(bytes);
  }

  private static Charset detected(byte[] bytes) {
    // The detector judges by language, and the ASCII words of any spec look like English.
    String rest = new String(bytes, ISO_8859_1).replaceAll("(?<!\\S)[!-~]++(\\s++|$)", "");
    return Stream.of(new CharsetDetector().setText(rest.getBytes(ISO_8859_1)).detectAll())
        .filter(match -> isSupported(match, rest))
        .findFirst()
        .map(match -> Charset.forName(match.getName().replace("ISO-8859-1", WESTERN)))
        .orElse(Charset.forName(WESTERN));
  }

  /** One accent before a letter is valid GBK too, and nearly any bytes are valid UTF-16. */
  private static boolean isSupported(CharsetMatch match, String bytes) {
    return match.getName().equals("GB18030")
        ? Pattern.compile("[\\x81-\\xFE][^A-Za-z]").matcher(bytes).find()
        : match.getName().matches("UTF-.*|ISO-8859-1|" + WESTERN)
            && match.getConfidence() > MERELY_VALID;
  }
}
