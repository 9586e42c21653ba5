package tla.ipa.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** Other people's specs, checked with no composition, against direct TLC. */
final class PublicSpecs {
  private PublicSpecs() {}

  static Suite suite(Trials trials, Path specs) throws IOException {
    List<Row> rows = new ArrayList<>();
    Optional<Path> library =
        Optional.of(specs.resolve("community-modules")).filter(Files::isDirectory);
    List<Path> files = Corpus.files(specs, "");
    for (Path model : files) {
      specOf(model, files).ifPresent(spec -> rows.add(row(trials, spec, model, library)));
    }
    List<String> columns =
        List.of(
            "Spec",
            "Direct states",
            "Direct s",
            "Our states",
            "Our s",
            "Direct / ours",
            "Within 1.3 times, plus 2 s");
    return ImmutableSuite.of("public", columns, rows);
  }

  /** A model belongs to the module with the longest name that starts its own. */
  private static Optional<Path> specOf(Path model, List<Path> files) {
    String name = model.getFileName().toString();
    boolean launch = name.endsWith(".launch");
    if (!launch && !(name.endsWith(".cfg") && !model.toString().contains(".toolbox"))) {
      return Optional.empty();
    }
    Path folder = model.resolveSibling(launch ? ".." : ".").normalize();
    return files.stream()
        .filter(file -> folder.equals(file.getParent()) && file.toString().endsWith(".tla"))
        .filter(file -> name.startsWith(file.getFileName().toString().replace(".tla", "")))
        .max(Comparator.comparing(file -> file.toString().length()));
  }

  private static Row row(Trials trials, Path spec, Path model, Optional<Path> library) {
    String name =
        spec.getName(spec.getNameCount() - 2)
            + "/"
            + model.getFileName().toString().replaceAll(".*___|\\.\\w+$", "");
    Object[] options =
        library.map(folder -> new Object[] {"--library", folder}).orElse(new Object[0]);
    return ImmutableRow.of(
        name,
        List.of(
            trials.direct(name + " direct", spec, model, library),
            trials.check(name + " no composition", spec, model, options)),
        all -> {
          List<String> cells = Report.comparison(all);
          cells.add(all.get(1).time().atMost(all.get(0).time().scaled(1.3, 2)));
          return cells;
        });
  }
}
