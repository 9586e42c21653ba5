package tla.ipa.core.internal.check;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import tla.ipa.core.CheckResult;
import tla.ipa.core.Reports;
import tla.ipa.core.Verdict;
import tla.ipa.core.internal.api.ImmutableSettings;

/**
 * Checks each input as Spec.tla, and as Spec.ipa.toml if it has one. Its EXPECT file has {@code
 * why} and the {@code verdict}, and may have {@code says} (a pattern in the report), {@code states}
 * (the least length of the trace) and {@code checks: all} (a proof leaves nothing out).
 */
class InputsTest {
  private static final Path INPUTS = Path.of("src/test/resources/inputs");

  @TempDir Path folder;

  static List<Path> inputs() throws IOException {
    return filesIn(INPUTS).stream()
        .filter(file -> file.endsWith("EXPECT"))
        .map(file -> INPUTS.relativize(file.getParent()))
        .collect(Collectors.toList());
  }

  private static List<Path> filesIn(Path root) throws IOException {
    try (Stream<Path> files = Files.walk(root)) {
      return files.filter(Files::isRegularFile).sorted().collect(Collectors.toList());
    }
  }

  @ParameterizedTest
  @MethodSource("inputs")
  void getsWhatItExpects(Path name) throws IOException {
    Path input = INPUTS.resolve(name);
    for (Path file : filesIn(input)) {
      Path copy = folder.resolve(input.relativize(file));
      Files.createDirectories(copy.getParent());
      Files.copy(file, copy);
    }
    new Fixture(folder).compileJava();
    Map<String, String> expect =
        Files.readAllLines(input.resolve("EXPECT")).stream()
            .map(line -> line.split(": ", 2))
            .collect(Collectors.toMap(entry -> entry[0], entry -> entry[1]));

    assertMeets(expect, folder.resolve("Spec.tla"));
    if (Files.exists(folder.resolve("Spec.ipa.toml"))) {
      assertMeets(expect, folder.resolve("Spec.ipa.toml"));
    }
  }

  private static void assertMeets(Map<String, String> expect, Path file) {
    CheckResult result =
        Fixture.check(
            file, ImmutableSettings.builder().cache(false).timeout(Duration.ofMinutes(3)).build());
    String about = file.getFileName() + ": " + result.summary() + " " + expect.get("why");

    assertThat(result.verdict().name()).as(about).matches("(?i)" + expect.get("verdict"));
    if (expect.containsKey("checks") && result.verdict() == Verdict.PROVED) {
      assertThat(result.notChecked()).as(about).isEmpty();
    }
    if (expect.containsKey("states")) {
      assertThat(result.failure().orElseThrow().trace())
          .as(about)
          .hasSizeGreaterThanOrEqualTo(Integer.parseInt(expect.get("states")));
    }
    if (expect.containsKey("says")) {
      assertThat(Reports.html(result, Optional.empty()).replaceFirst("(?s)<style>.*</style>", ""))
          .as(about)
          .containsPattern("(?i)" + expect.get("says"));
    }
  }
}
