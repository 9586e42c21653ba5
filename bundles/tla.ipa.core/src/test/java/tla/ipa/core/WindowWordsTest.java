package tla.ipa.core;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class WindowWordsTest {
  private static final Pattern WITH_FLAG = Pattern.compile("\"[^\"\\n]*\\s--[a-z]{3}[^\"\\n]*\"");

  @Test
  void everyMessageThatNamesAFlagHasWordsForAWindow() throws IOException {
    List<String> messages = new ArrayList<>();
    try (Stream<Path> files = Files.walk(Path.of("src/main/java"))) {
      for (Path file : files.filter(Files::isRegularFile).collect(Collectors.toList())) {
        // Only the command line starts a worker, or speaks as TLC does.
        if (!file.toString().matches(".*(?:WorkerTask|WindowWords|\\Wfront\\W).*")) {
          WITH_FLAG
              .matcher(Files.readString(file))
              .results()
              .forEach(found -> messages.add(found.group()));
        }
      }
    }
    assertThat(messages)
        .isNotEmpty()
        .allSatisfy(message -> assertThat(Reports.forWindow(message)).doesNotContain("--"));
  }
}
