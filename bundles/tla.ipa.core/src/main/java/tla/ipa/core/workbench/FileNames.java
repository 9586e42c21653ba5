package tla.ipa.core.workbench;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Locale;
import java.util.UUID;

/** What a file's name says of it. */
public final class FileNames {
  private FileNames() {}

  public static String name(Path file) {
    return String.valueOf(file.getFileName());
  }

  /** Returns a Toolbox model's own name, or the name of a .cfg file. */
  public static String model(Path model) {
    return name(model).replaceFirst("^.*?___(.*)\\.launch$", "$1 (Toolbox model)");
  }

  /** Returns a short name for a path that any file system accepts. */
  public static String keyOf(Path path) {
    return UUID.nameUUIDFromBytes(path.toString().getBytes(StandardCharsets.UTF_8)).toString();
  }

  public static boolean isTla(Path file) {
    return endsWith(file, ".tla");
  }

  public static boolean isComposition(Path file) {
    return endsWith(file, ".ipa.toml");
  }

  public static boolean isModel(Path file) {
    return endsWith(file, ".cfg") || isToolboxModel(file);
  }

  public static boolean isToolboxModel(Path file) {
    return endsWith(file, ".launch");
  }

  private static boolean endsWith(Path file, String ending) {
    return name(file).toLowerCase(Locale.ROOT).endsWith(ending);
  }
}
