package tla.ipa.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The folder of other people's repositories. */
final class Corpus {
  private Corpus() {}

  /** Sorted; none if the folder is missing. */
  static List<Path> files(Path folder, String ending) throws IOException {
    if (!Files.isDirectory(folder)) {
      return List.of();
    }
    try (Stream<Path> all = Files.walk(folder)) {
      return all.filter(file -> file.toString().endsWith(ending))
          .sorted()
          .collect(Collectors.toList());
    }
  }

  /** The community modules, which stock TLC lacks. */
  static Optional<Path> library(Path corpus) {
    return Optional.of(corpus.resolve("library")).filter(Files::isDirectory);
  }
}
