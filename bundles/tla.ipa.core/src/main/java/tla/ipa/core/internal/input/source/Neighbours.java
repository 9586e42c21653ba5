package tla.ipa.core.internal.input.source;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Looks around a file, where finding nothing is no error. */
public final class Neighbours {
  private Neighbours() {}

  /** The absolute folder that a file is in. */
  public static Path of(Path file) {
    return file.toAbsolutePath().normalize().resolveSibling("");
  }

  /** The sorted entries with a suffix; none if the folder cannot be read. */
  public static List<Path> list(Path folder, String suffix) {
    try (Stream<Path> entries = Files.list(folder)) {
      return entries
          .filter(entry -> Endings.has(entry, suffix))
          .sorted()
          .collect(Collectors.toList());
    } catch (IOException | UncheckedIOException e) {
      return List.of();
    }
  }
}
