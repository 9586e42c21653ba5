package tla.ipa.benchmark;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** The case studies: direct TLC, written mode and learned mode, on models of three sizes. */
final class Examples {

  private static final Pattern SPEC = Pattern.compile("(?m)^spec\\s*=\\s*\"(.+?)\"");

  private Examples() {}

  static Suite suite(Trials trials, Path examples) {
    List<Row> rows = new ArrayList<>();
    for (String study : List.of("raft", "parallel-raft")) {
      Path folder = examples.resolve(study);
      for (String size : List.of("small", "medium", "large")) {
        if (Files.exists(folder.resolve(size + ".cfg"))) {
          rows.add(row(trials, folder, size));
        }
      }
    }
    List<String> columns =
        List.of(
            "Model",
            "Direct states",
            "Direct s",
            "Written states",
            "Written s",
            "Learned states",
            "Learned s",
            "Direct / written",
            "Direct / learned");
    return ImmutableSuite.of("examples", columns, rows);
  }

  private static Row row(Trials trials, Path folder, String size) {
    Path model = folder.resolve(size + ".cfg");
    Path written = folder.resolve("written.ipa.toml");
    Path spec =
        folder.resolve(
            SPEC.matcher(Trials.read(written)).results().findFirst().orElseThrow().group(1));
    String name = folder.getFileName() + " " + size;
    return ImmutableRow.of(
        name,
        List.of(
            trials.direct(name + " direct", spec, model, Optional.empty()),
            trials.check(name + " written", written, model),
            trials.check(name + " learned", folder.resolve("learned.ipa.toml"), model)),
        Report::comparison);
  }
}
