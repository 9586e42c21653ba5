package tla.ipa.core.internal.check;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import tla.ipa.core.Verdict;
import tla.ipa.core.internal.tlc.ImmutableTlcJob;
import tla.ipa.core.internal.tlc.Jobs;
import tla.ipa.core.internal.tlc.TlcOutcome;

/** Runs TLC on a user's files, without our reading of the spec or of the model. */
final class PlainTlc {
  private PlainTlc() {}

  /** The model is the one .cfg file beside the root. Any end but a pass or a violation fails. */
  static Verdict verdict(Path root, List<Path> libraries) throws IOException {
    Map<String, String> files = new TreeMap<>();
    for (Path library : libraries) {
      files.putAll(read(library, "*.tla"));
    }
    files.putAll(read(root.getParent(), "*.tla"));
    Map<String, String> models = read(root.getParent(), "*.cfg");
    assertThat(models.keySet()).hasSize(1);
    String name = root.getFileName().toString().replace(".tla", "");
    // The embedded TLC has no ALIAS, which only changes how a trace is printed.
    files.put(name + ".cfg", models.values().iterator().next().replaceAll("ALIAS \\w+", ""));
    TlcOutcome outcome =
        Jobs.runWarm(ImmutableTlcJob.builder().name("TLC").root(name).files(files).build());
    assertThat(outcome.kind())
        .as(outcome.message())
        .isIn(TlcOutcome.Kind.PASSED, TlcOutcome.Kind.INVARIANT, TlcOutcome.Kind.PROPERTY);
    return outcome.kind() == TlcOutcome.Kind.PASSED ? Verdict.PROVED : Verdict.VIOLATED;
  }

  private static Map<String, String> read(Path folder, String glob) throws IOException {
    Map<String, String> texts = new TreeMap<>();
    try (DirectoryStream<Path> files = Files.newDirectoryStream(folder, glob)) {
      for (Path file : files) {
        texts.put(file.getFileName().toString(), Files.readString(file, ISO_8859_1));
      }
    }
    return texts;
  }
}
