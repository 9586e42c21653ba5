package tla.ipa.benchmark;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** Edited copies of the models. The runs of a row that have the same model share a copy. */
final class Workspace {
  private final Path checkout;
  private final Path corpus;
  private final Path root;
  private final Map<List<Object>, Path> copies = new HashMap<>();

  Workspace(Path checkout, Path corpus, Path root) {
    this.checkout = checkout;
    this.corpus = corpus;
    this.root = root;
  }

  /** The folder that the corpus lacks for this run, if any. */
  Optional<Path> missing(Settings run) {
    return source(run).filter(folder -> !Files.isDirectory(folder));
  }

  Path folderOf(Settings run) throws IOException {
    List<Object> model =
        List.of(source(run), run.entries("files"), run.lists("edits"), run.number("times", 1));
    Path folder = copies.get(model);
    if (folder == null) {
      folder = Files.createDirectories(root.resolve("model" + copies.size()));
      fill(folder, run);
      copies.put(model, folder);
    }
    return folder;
  }

  void clear() {
    copies.clear();
    delete(root);
  }

  private Optional<Path> source(Settings run) {
    return run.text("folder")
        .map(name -> (name.startsWith("./") ? checkout : corpus).resolve(name));
  }

  private void fill(Path folder, Settings run) throws IOException {
    Optional<Path> source = source(run);
    if (source.isPresent()) {
      copy(source.get(), folder);
    }
    for (Map.Entry<String, String> file : run.entries("files").entrySet()) {
      Files.writeString(
          folder.resolve(file.getKey()), repeated(file.getValue(), run.number("times", 1)));
    }
    for (List<String> edit : run.lists("edits")) {
      Path file = folder.resolve(edit.get(0));
      String text = read(file);
      if (!text.contains(edit.get(1))) {
        throw run.error(edit.get(0) + " lacks " + edit.get(1));
      }
      Files.writeString(file, text.replace(edit.get(1), edit.get(2)), ISO_8859_1);
    }
  }

  /** The text with each line that has {i} in it written so many times. */
  static String repeated(String text, long times) {
    return Stream.of(text.split("\n", -1))
        .flatMap(
            line ->
                LongStream.range(0, line.contains("{i}") ? times : 1)
                    .mapToObj(
                        i ->
                            line.replace("{i}", Long.toString(i))
                                .replace("{i+1}", Long.toString((i + 1) % times))))
        .collect(Collectors.joining("\n"));
  }

  private static void copy(Path from, Path to) throws IOException {
    try (Stream<Path> all = Files.walk(from)) {
      for (Path file : all.filter(Files::isRegularFile).toArray(Path[]::new)) {
        Path copy = to.resolve(from.relativize(file));
        Files.createDirectories(copy.resolveSibling(""));
        // Files.copy would keep a file read-only.
        Files.write(copy, Files.readAllBytes(file));
      }
    }
  }

  /** TLC reads any bytes, and so does this. */
  static String read(Path file) {
    try {
      return Files.readString(file, ISO_8859_1);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static void delete(Path folder) {
    try (Stream<Path> all = Files.walk(folder)) {
      all.sorted(Comparator.reverseOrder()).forEach(path -> path.toFile().delete());
    } catch (IOException | UncheckedIOException e) {
      // It was never made, or a process that is ending has removed it.
    }
  }
}
