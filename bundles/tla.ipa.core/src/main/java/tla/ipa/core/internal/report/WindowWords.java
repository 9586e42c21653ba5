package tla.ipa.core.internal.report;

import java.util.Map;

/** The messages that name a flag, in words for somebody who has a window and no command line. */
public final class WindowWords {
  private static final Map<String, String> PHRASES =
      Map.of(
          "check it with --no-deadlock", "use Check Safety Only",
          "with --work-folder", "as TMPDIR",
          "with --memory", "in the preferences",
          "; name one with --model", "; create one first",
          "Name another with --cache-folder", "The cache can be turned off in the preferences",
          "needs --allow-side-effects", "must be allowed in the preferences");

  private WindowWords() {}

  public static String of(String message) {
    String text = message;
    for (Map.Entry<String, String> phrase : PHRASES.entrySet()) {
      text = text.replace(phrase.getKey(), phrase.getValue());
    }
    return text;
  }
}
