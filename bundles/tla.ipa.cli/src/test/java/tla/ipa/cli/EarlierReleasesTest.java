package tla.ipa.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import tla.ipa.core.Reports;
import tla.ipa.core.Verdict;

/** What users of earlier releases rely on. The folder "released" has what those releases wrote. */
class EarlierReleasesTest {
  private static final Path RELEASED = Path.of("src/test/resources/released");

  @TempDir Path folder;

  @BeforeEach
  void copyFiles() throws IOException {
    copy(RELEASED.resolve("spec"), folder);
  }

  /** The releases had the spec in /specs. */
  private Path copy(Path from, Path to) throws IOException {
    try (Stream<Path> files = Files.walk(from)) {
      for (Path file : files.filter(Files::isRegularFile).collect(Collectors.toList())) {
        Path copy = to.resolve(from.relativize(file).toString());
        Files.createDirectories(copy.getParent());
        Files.writeString(
            copy, Files.readString(file).replace("/specs", folder.toString().replace('\\', '/')));
      }
    }
    return to;
  }

  static List<String> options() throws IOException {
    return Files.readAllLines(RELEASED.resolve("options.txt"));
  }

  static List<String> keys() throws IOException {
    return Files.readAllLines(RELEASED.resolve("json-keys.txt"));
  }

  @Test
  void theExitCodesAreTheSame() {
    assertThat(
            Stream.of("PROVED", "VIOLATED", "ERROR", "MISMATCH", "INCONCLUSIVE")
                .map(name -> Verdict.valueOf(name).exitCode()))
        .containsExactly(0, 1, 2, 3, 4);
  }

  @ParameterizedTest
  @MethodSource("options")
  void everyOptionIsStillThere(String line) {
    List<String> words = List.of(line.split(" "));

    assertThat(Outcome.ofIpa(words.get(0), "--help").out.split("[\\s=,]+"))
        .containsAll(words.subList(1, words.size()));
  }

  @ParameterizedTest
  @MethodSource("keys")
  void everyJsonKeyIsStillThere(String line) {
    Object[] command =
        Stream.of((line.split(": ")[0] + " --json").split(" "))
            .map(word -> word.contains(".") || word.equals("again") ? folder.resolve(word) : word)
            .toArray();

    assertThat(keysOf(Outcome.ofIpa(command).json())).contains(line.split(": ")[1].split(" "));
  }

  private static Stream<String> keysOf(JsonElement json) {
    if (json.isJsonArray()) {
      return json.getAsJsonArray().asList().stream().flatMap(EarlierReleasesTest::keysOf);
    }
    return !json.isJsonObject()
        ? Stream.empty()
        : json.getAsJsonObject().entrySet().stream()
            .flatMap(
                entry ->
                    Stream.concat(
                        Stream.of(entry.getKey()),
                        keysOf(entry.getValue()).map(key -> entry.getKey() + "." + key)));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "a68bc07/proved",
        "a68bc07/violated",
        "a68bc07/mismatch",
        "686d57e/proved",
        "686d57e/violated",
        "686d57e/lasso",
        "686d57e/deadlock-noted"
      })
  void aSavedResultOpensWhole(String name) throws IOException {
    String stored = Files.readString(RELEASED.resolve(name + ".json"));

    assertHolds(
        JsonParser.parseString(Reports.json(Reports.fromJson(stored))),
        JsonParser.parseString(stored));
  }

  /** A later release may add keys anywhere. */
  private static void assertHolds(JsonElement now, JsonElement then) {
    if (then.isJsonObject()) {
      assertThat(now.getAsJsonObject().keySet()).containsAll(then.getAsJsonObject().keySet());
      then.getAsJsonObject()
          .asMap()
          .forEach((key, value) -> assertHolds(now.getAsJsonObject().get(key), value));
    } else if (then.isJsonArray()) {
      assertThat(now.getAsJsonArray()).hasSameSizeAs(then.getAsJsonArray());
      for (int i = 0; i < then.getAsJsonArray().size(); i++) {
        assertHolds(now.getAsJsonArray().get(i), then.getAsJsonArray().get(i));
      }
    } else {
      assertThat(now).isEqualTo(then);
    }
  }

  @Test
  void aCompositionThatItSavedStillProvesItsSpec() throws IOException {
    for (String name : List.of("Jobs.tla", "Jobs.cfg")) {
      Files.copy(Outcome.CHECKOUT.resolve("examples/tutorial").resolve(name), folder.resolve(name));
    }
    Path saved = Files.copy(RELEASED.resolve("Jobs.ipa.toml"), folder.resolve("Jobs.ipa.toml"));

    Outcome outcome = Outcome.ofIpa("check", saved, "--no-cache");

    assertThat(outcome.exitCode).as("%s", outcome).isZero();
    assertThat(outcome.out).contains("Release", "Answer");
  }

  @ParameterizedTest
  @CsvSource({
    "a68bc07/export-gate, 0, Short holds",
    "a68bc07/export-busy, 1, violates Idle",
    "686d57e/export-gate, 0, Short holds",
    "686d57e/export-busy, 1, violates Idle"
  })
  void anExportIsCollectedUnlessTheSpecHasChanged(String export, int exitCode, String summary)
      throws IOException {
    Path runs = copy(RELEASED.resolve(export), folder.resolve("runs"));
    Path spec = folder.resolve("Gate.tla");

    Outcome outcome = Outcome.ofIpa("collect", runs);
    Files.writeString(spec, Files.readString(spec).replace("served + 1", "served + 2"));
    // A file system may count in seconds.
    Files.setLastModifiedTime(spec, FileTime.from(Instant.now().plusSeconds(5)));
    Outcome changed = Outcome.ofIpa("collect", runs);

    assertThat(outcome.exitCode).as("%s", outcome).isEqualTo(exitCode);
    assertThat(outcome.out).contains(summary);
    assertThat(changed.exitCode).as("%s", changed).isEqualTo(2);
    assertThat(changed.out).contains("from other inputs");
  }
}
