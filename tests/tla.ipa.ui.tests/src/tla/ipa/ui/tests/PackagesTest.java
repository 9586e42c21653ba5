package tla.ipa.ui.tests;

import static java.util.stream.Collectors.toList;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class PackagesTest {
  /** A package uses only those before it. */
  private static final List<String> ORDER =
      List.of(
          "workspace",
          "preferences",
          "widgets",
          "host",
          "session",
          "edit",
          "commands",
          "editor",
          "modules",
          "variables",
          "map",
          "status",
          "trace",
          "learned",
          "manual",
          "startup");

  private static final Pattern IMPORT =
      Pattern.compile("import (?:static )?tla\\.ipa\\.ui\\.([a-z]+)\\.");

  @Test
  void thePackagesOfThePlugInHaveNoCycle() throws IOException {
    Path root =
        Path.of(System.getProperty("tla.ipa.checkout"), "bundles/tla.ipa.ui/src/tla/ipa/ui");
    List<Path> sources;
    try (Stream<Path> files = Files.walk(root)) {
      sources = files.filter(Files::isRegularFile).collect(toList());
    }
    assertThat(sources).isNotEmpty();
    for (Path source : sources) {
      int place = ORDER.indexOf(root.relativize(source).getName(0).toString());
      assertThat(IMPORT.matcher(Files.readString(source)).results().map(it -> it.group(1)))
          .as("what %s imports", source)
          .allMatch(ORDER.subList(0, place + 1)::contains);
    }
  }
}
