package tla.ipa.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Checks each input as Spec.tla, and as Spec.ipa.toml if it has one. {@code -Dinputs=PATTERN} takes
 * only those whose path holds the pattern.
 *
 * <p>An input's EXPECT file has {@code why} and the {@code verdict} (or several, with |). It may
 * have {@code says} (a pattern in what the command prints), {@code options} (of the check), {@code
 * states} (the least length of the trace), {@code engine} (that of every run), {@code checks: all}
 * (a proof leaves nothing out) and {@code files} (the only ones to check). With {@code tlc} (the
 * arguments of {@code ipa tlc}), {@code exit} replaces {@code verdict}.
 */
class InputsTest {
  private static final Path INPUTS =
      Outcome.CHECKOUT.resolve("bundles/tla.ipa.core/src/test/resources/inputs");

  @TempDir Path folder;

  static List<Path> inputs() throws IOException {
    Pattern chosen = Pattern.compile(System.getProperty("inputs", ""));
    return filesIn(INPUTS).stream()
        .filter(file -> file.endsWith("EXPECT"))
        .map(file -> INPUTS.relativize(file.getParent()))
        .filter(name -> chosen.matcher(name.toString()).find())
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
    copy(INPUTS.resolve(name));
    Map<String, String> expect =
        Files.readAllLines(folder.resolve("EXPECT")).stream()
            .map(line -> line.split(": ", 2))
            .collect(Collectors.toMap(entry -> entry[0], entry -> entry[1]));
    assertThat(expect.keySet())
        .isSubsetOf("why verdict says options states engine checks files tlc exit".split(" "));

    if (expect.containsKey("tlc")) {
      assertFrontMeets(expect);
      return;
    }
    assertThat(words(expect.getOrDefault("files", "Spec.tla Spec.ipa.toml")).map(folder::resolve))
        .filteredOn(file -> Files.exists(file))
        .isNotEmpty()
        .allSatisfy(file -> assertCheckMeets(expect, file));
  }

  private void copy(Path input) throws IOException {
    List<String> sources = new ArrayList<>();
    for (Path file : filesIn(input)) {
      Path copy = folder.resolve(input.relativize(file));
      Files.createDirectories(copy.getParent());
      Files.copy(file, copy);
      if (copy.toString().endsWith(".java")) {
        sources.add(copy.toString());
      }
    }
    if (!sources.isEmpty()) {
      String classPath = System.getProperty("java.class.path");
      sources.addAll(0, List.of("-proc:none", "-cp", classPath, "-d", folder.toString()));
      String[] arguments = sources.toArray(new String[0]);
      assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, arguments)).isZero();
    }
  }

  private void assertFrontMeets(Map<String, String> expect) {
    Stream<Object> arguments =
        words(expect.get("tlc")).map(word -> word.equals("Spec") ? folder.resolve(word) : word);
    Outcome outcome =
        Outcome.ofIpa(
            Stream.concat(Stream.of("tlc", "-metadir", folder.resolve("states")), arguments)
                .toArray());

    assertThat(outcome.exitCode)
        .as("%s\n%s", expect.get("why"), outcome)
        .isEqualTo(Integer.parseInt(expect.get("exit")));
    if (expect.containsKey("says")) {
      assertSays(expect, outcome);
    }
  }

  private static void assertCheckMeets(Map<String, String> expect, Path file) {
    JsonObject answer = check(expect, file, "--json").json();
    String about = expect.get("why") + "\n" + answer.get("summary");
    String verdict = answer.get("verdict").getAsString();

    assertThat(verdict).as("%s", about).matches(expect.get("verdict"));
    if (expect.containsKey("checks") && verdict.equals("proved")) {
      assertThat(answer.getAsJsonArray("notChecked")).as("%s", about).isEmpty();
    }
    if (expect.containsKey("engine")) {
      assertThat(answer.getAsJsonArray("runs"))
          .as("%s", about)
          .extracting(run -> run.getAsJsonObject().get("engine").getAsString())
          .allMatch(expect.get("engine")::equals);
    }
    if (expect.containsKey("states")) {
      assertThat(answer.getAsJsonObject("failure").getAsJsonArray("trace"))
          .as("%s", about)
          .hasSizeGreaterThanOrEqualTo(Integer.parseInt(expect.get("states")));
    }
    if (expect.containsKey("says")) {
      assertSays(expect, check(expect, file));
    }
  }

  private static Outcome check(Map<String, String> expect, Path file, String... more) {
    List<Object> arguments = new ArrayList<>(List.of("check", file, "--no-cache"));
    // The tests share a machine, so a limit is there only to end a check that hangs.
    if (!expect.getOrDefault("options", "").contains("--timeout")) {
      arguments.add("--timeout=180");
    }
    words(expect.getOrDefault("options", "")).forEach(arguments::add);
    arguments.addAll(List.of(more));
    return Outcome.ofIpa(arguments.toArray());
  }

  private static void assertSays(Map<String, String> expect, Outcome outcome) {
    assertThat(outcome.out + outcome.err)
        .as("%s", expect.get("why"))
        .containsPattern("(?i)" + expect.get("says"));
  }

  private static Stream<String> words(String text) {
    return Stream.of(text.split(" ", -1)).filter(word -> !word.isEmpty());
  }
}
