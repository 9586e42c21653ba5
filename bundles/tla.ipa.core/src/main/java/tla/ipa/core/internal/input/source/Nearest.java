package tla.ipa.core.internal.input.source;

import java.io.File;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** Finds what a mistyped name was meant to be. */
public final class Nearest {
  private static final int MAX_LENGTH = 200;

  private Nearest() {}

  /** Returns a sentence to append to a message, or nothing if no valid name is near. */
  public static String hint(String name, Collection<String> valid) {
    if (name.length() > MAX_LENGTH) {
      return "";
    }
    String typed = name.toLowerCase(Locale.ROOT);
    String hint = "";
    int best = Integer.MAX_VALUE;
    for (String candidate : valid) {
      String meant = candidate.toLowerCase(Locale.ROOT);
      int distance = distance(typed, meant);
      boolean near =
          distance <= Math.max(typed.length(), meant.length()) / 2
              || (typed.length() > 2 && meant.contains(typed));
      if (near && distance < best && !candidate.equals(name)) {
        best = distance;
        hint = " Did you mean \"" + candidate + "\"?";
      }
    }
    return hint;
  }

  /** The hint for a missing file, among the files of its kind in its folder. */
  public static String fileHint(Path missing) {
    File file = new File(missing.toAbsolutePath().toString());
    String name = file.getName();
    String extension = name.substring(Math.max(0, name.lastIndexOf('.')));
    File folder = file.getParentFile();
    String[] siblings = folder == null ? null : folder.list((in, n) -> n.endsWith(extension));
    return siblings == null ? "" : hint(name, List.of(siblings));
  }

  private static int distance(String a, String b) {
    int[] row = IntStream.rangeClosed(0, b.length()).toArray();
    for (int i = 1; i <= a.length(); i++) {
      int diagonal = row[0];
      row[0] = i;
      for (int j = 1; j <= b.length(); j++) {
        int replaced = diagonal + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        diagonal = row[j];
        row[j] = Math.min(replaced, Math.min(row[j], row[j - 1]) + 1);
      }
    }
    return row[b.length()];
  }
}
