package tla.ipa.benchmark;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Models that may split, checked with no composition and no option. */
final class CompositionSet {
  private CompositionSet() {}

  static Suite suite(Trials trials, Path corpus) throws IOException {
    List<Path> models = new ArrayList<>();
    Stream.of("standard-raft/Raft.cfg", "pull-raft/KRaft.cfg")
        .map(corpus.resolve("Vanlightly/specifications")::resolve)
        .filter(Files::exists)
        .forEach(models::add);
    models.addAll(Corpus.files(corpus.resolve("Recomp/benchmarks/tla"), ".cfg"));
    List<Row> rows = new ArrayList<>();
    for (Path model : models) {
      String path = corpus.relativize(model).toString().replace(File.separatorChar, '/');
      String name = path.replaceAll("/(specifications|benchmarks/tla)/", " ").replace(".cfg", "");
      Path spec = Path.of(model.toString().replaceAll("cfg$", "tla"));
      rows.add(
          ImmutableRow.of(
              name,
              List.of(
                  trials.direct(name + " direct", spec, model, Corpus.library(corpus), "-deadlock"),
                  trials.check(name + " no composition", spec, model, "--no-deadlock")),
              Report::comparison));
    }
    return ImmutableSuite.of(
        "composition",
        List.of("Model", "TLC states", "TLC s", "Our states", "Our s", "TLC / ours"),
        rows);
  }
}
