package tla.ipa.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import picocli.CommandLine;

/** Holds the manual to the product. */
class ManualTest {
  private static final List<String> VERDICTS_BY_EXIT_CODE =
      List.of("proved:", "violated:", "error:", "mismatch:", "inconclusive:");

  @TempDir Path folder;
  @TempDir Path cache;

  static List<Path> pages() throws IOException {
    List<Path> pages = new ArrayList<>(List.of(Path.of("README.md")));
    pages.addAll(filesIn("docs"));
    pages.addAll(filesIn("examples"));
    pages.removeIf(page -> !page.toString().endsWith(".md"));
    return pages;
  }

  static List<Path> pagesWithSessions() throws IOException {
    List<Path> pages = new ArrayList<>();
    for (Path page : pages()) {
      if (textOf(page).contains("\n$ ipa ")) {
        pages.add(page);
      }
    }
    return pages;
  }

  /** Writes each block that names a file, and runs each console block. */
  @ParameterizedTest
  @MethodSource("pagesWithSessions")
  void eachCommandPrintsWhatThePageQuotes(Path page) throws IOException {
    copyExamples();
    for (String file : List.of("Jobs.tla", "Jobs.cfg")) {
      Files.copy(folder.resolve("examples/tutorial").resolve(file), folder.resolve(file));
    }

    for (MatchResult block : matches("(?ms)^```(\\w+) ?(\\S*)\n(.*?)^```", page)) {
      if (block.group(1).equals("console")) {
        Stream.of(block.group(3).split("(?m)^\\$ ipa "))
            .skip(1)
            .map(session -> session.split("\n", 2))
            .forEach(session -> assertPrints(session[0], session[1]));
      } else if (!block.group(2).isEmpty()) {
        Files.writeString(folder.resolve(block.group(2)), block.group(3));
      }
    }
  }

  @Test
  void eachExampleOfTheReadmePrintsWhatItsCommentSays() throws IOException {
    copyExamples();
    List<MatchResult> examples = matches("\\./ipa (.*examples/.*?) +# (.*)", Path.of("README.md"));

    assertThat(examples).hasSize(3);
    examples.forEach(example -> assertPrints(example.group(1), example.group(2)));
    assertThat(folder.resolve("bug.html")).content().contains("Sequence chart");
  }

  @ParameterizedTest
  @MethodSource("pages")
  void eachCommandThatIsMentionedTakesItsOptions(Path page) throws IOException {
    PrintWriter nowhere = new PrintWriter(new StringWriter());
    CommandLine ipa =
        Main.commandLine(new Console(nowhere, nowhere, false, ""), options -> options);

    for (MatchResult line : matches("(?m)(?:^ *|`|\\$ |\\./)ipa ([a-z]+)([^`#\n]*)", page)) {
      if (!line.group(1).matches("studio|install|spark|tlc")) {
        assertThat(ipa.getSubcommands()).containsKey(line.group(1));
        assertThat(ipa.getSubcommands().get(line.group(1)).getCommandSpec().optionsMap().keySet())
            .as(line.group())
            .containsAll(
                Stream.of(line.group(2).split(" "))
                    .filter(word -> word.startsWith("--"))
                    .collect(Collectors.toList()));
      }
    }
  }

  @ParameterizedTest
  @MethodSource("pages")
  void eachLinkLeadsToAFileAndAHeading(Path page) throws IOException {
    for (MatchResult link : matches("(?:]\\(|src=\")([\\w./-]*)(?:#([\\w-]+))?[)\"]", page)) {
      Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
      assertThat(Outcome.CHECKOUT.resolve(target)).as(page + " " + link.group()).exists();
      if (link.group(2) != null) {
        assertThat(matches("(?m)^#+ (.*)", target))
            .as(page + " " + link.group())
            .map(heading -> heading.group(1).toLowerCase(Locale.ROOT).replaceAll("[^\\w -]", ""))
            .map(heading -> heading.replace(' ', '-'))
            .contains(link.group(2));
      }
    }
  }

  @Test
  void theIndexListsEveryPage() throws IOException {
    String index = textOf(Path.of("docs/README.md"));

    assertThat(pages())
        .filteredOn(page -> page.startsWith("docs") && !page.endsWith("README.md"))
        .allMatch(page -> index.contains(page.getFileName() + ")"));
  }

  /** In the quoted output, three dots stand for anything. */
  private void assertPrints(String command, String quoted) {
    List<Object> arguments = new ArrayList<>();
    for (String word : command.split(" ", -1)) {
      boolean isPath = word.startsWith("examples/") || word.matches("\\S+\\.(tla|toml|html|svg)");
      arguments.add(isPath ? folder.resolve(word) : word);
    }
    if (command.matches("(check|tlc) .*")) {
      arguments.addAll(
          1, List.of(command.startsWith("tlc") ? "-metadir" : "--cache-folder", cache));
    }
    Outcome outcome = Outcome.ofIpa(arguments.toArray());

    assertThat(squeezed(outcome.out.replace(folder + File.separator, "")))
        .as("ipa %s: %s", command, outcome)
        .containsSubsequence(
            Stream.of(quoted.split("\\.\\.\\."))
                .map(ManualTest::squeezed)
                .filter(part -> !part.isEmpty())
                .collect(Collectors.toList()));
    String verdict =
        VERDICTS_BY_EXIT_CODE.stream()
            .filter(word -> outcome.out.contains("\n" + word))
            .findFirst()
            .orElse("proved:");
    assertThat(outcome.exitCode)
        .as("%s", outcome)
        .isEqualTo(VERDICTS_BY_EXIT_CODE.indexOf(verdict));
  }

  private void copyExamples() throws IOException {
    for (Path file : filesIn("examples")) {
      Files.createDirectories(folder.resolve(file).getParent());
      Files.copy(Outcome.CHECKOUT.resolve(file), folder.resolve(file));
    }
  }

  /** Relative to the checkout. */
  private static List<Path> filesIn(String name) throws IOException {
    try (Stream<Path> all = Files.walk(Outcome.CHECKOUT.resolve(name))) {
      return all.filter(Files::isRegularFile)
          .map(Outcome.CHECKOUT::relativize)
          .sorted()
          .collect(Collectors.toList());
    }
  }

  private static List<MatchResult> matches(String pattern, Path page) throws IOException {
    return Pattern.compile(pattern).matcher(textOf(page)).results().collect(Collectors.toList());
  }

  private static String textOf(Path page) throws IOException {
    return Files.readString(Outcome.CHECKOUT.resolve(page));
  }

  private static String squeezed(String text) {
    return text.strip().replaceAll("\\s+", " ");
  }
}
