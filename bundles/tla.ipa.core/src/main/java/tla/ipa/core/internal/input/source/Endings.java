package tla.ipa.core.internal.input.source;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** The endings of file names, in which case does not count. Each is given in lower case. */
public final class Endings {
  private Endings() {}

  public static boolean has(Path file, String ending) {
    return file.toString().toLowerCase(Locale.ROOT).endsWith(ending);
  }

  /** The file with this name and ending, or the lower-case one if there is none. */
  public static Path resolve(Path folder, String name, String ending) {
    return spellings(ending).stream()
        .map(spelling -> folder.resolve(name + spelling))
        .filter(Files::isRegularFile)
        .findFirst()
        .orElse(folder.resolve(name + ending));
  }

  /** The lower-case spelling comes first. */
  static List<String> spellings(String ending) {
    List<String> all = new ArrayList<>(List.of(ending));
    for (int i = 0; i < ending.length(); i++) {
      char upper = Character.toUpperCase(ending.charAt(i));
      if (upper != ending.charAt(i)) {
        for (String known : List.copyOf(all)) {
          all.add(known.substring(0, i) + upper + known.substring(i + 1));
        }
      }
    }
    return all;
  }
}
