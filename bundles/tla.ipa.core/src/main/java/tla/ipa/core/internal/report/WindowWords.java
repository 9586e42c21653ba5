package tla.ipa.core.internal.report;

import java.util.Map;
import java.util.regex.Pattern;

/**
 * A message names a setting by its option, which serves as a code. Somebody who has a window and no
 * command line is shown what stands for that option there.
 */
public final class WindowWords {
  private static final Pattern OPTION = Pattern.compile("(?<![\\w-])--[a-z][a-z-]*");

  private static final Map<String, String> IN_A_WINDOW =
      Map.of(
          "--no-deadlock", "Check Safety Only",
          "--work-folder", "the environment variable TMPDIR",
          "--cache-folder", "the environment variable IPA_CACHE_DIR",
          "--memory", "the preference Memory",
          "--model", "a composition",
          "--library", "the libraries of a composition",
          "--allow-side-effects", "the preference Let specs write files");

  private WindowWords() {}

  public static String of(String message) {
    return OPTION
        .matcher(message)
        .replaceAll(option -> IN_A_WINDOW.getOrDefault(option.group(), option.group()));
  }
}
