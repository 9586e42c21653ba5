package tla.ipa.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Follows the tutorial: writes each block that names a file, and runs each console block. */
class TutorialTest {
  private static final Pattern BLOCK = Pattern.compile("(?ms)^```(\\w+) ?(\\S*)\n(.*?)^```");

  @TempDir Path folder;
  @TempDir Path cache;

  @Test
  void eachCommandPrintsWhatTheTutorialQuotes() throws IOException {
    for (String file : List.of("Jobs.tla", "Jobs.cfg")) {
      Files.copy(Outcome.CHECKOUT.resolve("examples/tutorial").resolve(file), folder.resolve(file));
    }
    List<Integer> exitCodes = new ArrayList<>();

    Matcher block =
        BLOCK.matcher(
            Files.readString(Outcome.CHECKOUT.resolve("docs/guides/write-an-abstraction.md")));
    while (block.find()) {
      if (block.group(1).equals("console")) {
        Stream.of(block.group(3).split("(?m)^\\$ ipa "))
            .skip(1)
            .forEach(session -> exitCodes.add(run(session)));
      } else {
        Files.writeString(folder.resolve(block.group(2)), block.group(3));
      }
    }

    assertThat(exitCodes).containsExactly(0, 0, 0, 0, 0, 3, 0);
  }

  /** The first line is the command, and the others are its output. */
  private int run(String session) {
    String[] parts = session.split("\n", 2);
    List<Object> arguments = new ArrayList<>();
    for (String word : parts[0].split(" ", -1)) {
      arguments.add(word.startsWith("Jobs.") ? folder.resolve(word) : word);
    }
    if (arguments.get(0).equals("check")) {
      arguments.addAll(List.of("--cache-folder", cache));
    }
    Outcome outcome = Outcome.ofIpa(arguments.toArray());
    List<String> quoted =
        Stream.of(parts[1].split("\\.\\.\\."))
            .map(TutorialTest::squeezed)
            .filter(part -> !part.isEmpty())
            .collect(Collectors.toList());
    assertThat(squeezed(outcome.out.replace(folder + File.separator, "")))
        .as("ipa %s: %s", parts[0], outcome)
        .containsSubsequence(quoted);
    return outcome.exitCode;
  }

  private static String squeezed(String text) {
    return text.strip().replaceAll("\\s+", " ");
  }
}
