package tla.ipa.benchmark;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/** The short models of tlaplus/Examples, against the results in their manifests. */
final class Conformance {
  private static final Duration SHORT = Duration.ofSeconds(20);

  private Conformance() {}

  static Suite suite(Trials trials, Path examples) throws IOException {
    List<Row> rows = new ArrayList<>();
    for (Path manifest : Corpus.files(examples.resolve("specifications"), "manifest.json")) {
      JsonObject json = JsonParser.parseString(Files.readString(manifest)).getAsJsonObject();
      for (JsonElement module : json.getAsJsonArray("modules")) {
        Path spec = examples.resolve(module.getAsJsonObject().get("path").getAsString());
        module.getAsJsonObject().getAsJsonArray("models").asList().stream()
            .map(JsonElement::getAsJsonObject)
            .filter(Conformance::isShortAndExhaustive)
            .forEach(model -> rows.add(row(trials, examples, spec, model)));
      }
    }
    return ImmutableSuite.of(
        "conformance", List.of("Model", "Manifest", "Ours", "Agrees", "TLC s", "Our s"), rows);
  }

  private static boolean isShortAndExhaustive(JsonObject model) {
    String runtime = model.get("runtime").getAsString();
    return model.get("mode").toString().contains("exhaustive")
        && runtime.matches("\\d\\d:\\d\\d:\\d\\d")
        && Duration.parse(runtime.replaceAll("(..):(..):(..)", "PT$1H$2M$3S")).compareTo(SHORT)
            <= 0;
  }

  private static Row row(Trials trials, Path examples, Path spec, JsonObject model) {
    String path = model.get("path").getAsString();
    String name = path.replaceAll("^specifications/|\\.cfg$", "");
    String expected = model.get("result").getAsString();
    Path config = examples.resolve(path);
    return ImmutableRow.of(
        name,
        List.of(
            trials.direct(
                name + " direct", spec, config, Corpus.library(examples.resolveSibling(""))),
            // Some specs name their files from the root of the repository.
            ImmutableTrial.copyOf(trials.check(name + " complete", spec, config, "--complete"))
                .withFolder(examples)),
        all -> {
          String verdict = all.get(1).verdict();
          boolean agrees =
              verdict.equals(
                  expected.equals("success") ? Measurement.PROVED : Measurement.VIOLATED);
          return List.of(
              expected,
              verdict,
              agrees ? "yes" : "no",
              all.get(0).time().text(),
              all.get(1).time().text());
        });
  }
}
