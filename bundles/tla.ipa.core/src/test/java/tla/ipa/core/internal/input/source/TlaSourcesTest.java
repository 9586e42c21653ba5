package tla.ipa.core.internal.input.source;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tla.ipa.core.Position;

class TlaSourcesTest {
  private static final Pattern BULLET = Pattern.compile("/\\\\|\\\\/|∧|∨");

  @TempDir Path folder;

  @Test
  void symbolsAreSpelledOutExceptInStringsAndComments() {
    String text = module("A ≜ ∀x∈ℕ: □[x≠\"∧\"]_⟨x⟩ ∧ ⟨A⟩_x \\* ∨").text();

    assertThat(text).contains("A == \\A x \\in Nat : [] [x /= \"∧\"]_ << x >> /\\ << A >>_x \\* ∨");
  }

  @Test
  void bulletsStandInTheSameOrderOfColumnsAfterTranslation() {
    Random random = new Random(1);
    List<String> words = List.of("∧", "∨", "/\\", "\\/", "∈", "⊆", "x", "abc", " ", "  ", "\t");
    for (int round = 0; round < 300; round++) {
      StringBuilder body = new StringBuilder("A ≜");
      for (int i = 0; i < 40; i++) {
        body.append(i % 8 == 7 ? "\n " : words.get(random.nextInt(words.size())) + " ");
      }
      List<Integer> before = anchorColumns(body.toString());
      List<Integer> after =
          anchorColumns(module(body.toString()).text()).subList(1, before.size() + 1);
      for (int a = 0; a < before.size(); a++) {
        for (int b = 0; b < a; b++) {
          assertThat(after.get(a).compareTo(after.get(b)))
              .as(body.toString())
              .isEqualTo(before.get(a).compareTo(before.get(b)));
        }
      }
    }
  }

  @Test
  void positionsPointIntoTheOriginal() throws IOException {
    String text =
        "Notes, \"é (*\r\n>> ---- MODULE M ----\r\nA ≜\t∧ \"a\tb\" ∈ target\r\n====\r\n(* \"";
    TlaSource source =
        TlaSources.read(Files.write(folder.resolve("M.tla"), text.getBytes("UTF-16")));
    String line = source.text().lines().skip(2).findFirst().orElseThrow();
    int column = expandTabs(line).indexOf("\\in target") + 1;

    Position found = source.position(3, column, 3, column + "\\in target".length() - 1);

    assertThat(found.label()).endsWith("M.tla:3:13");
    assertThat(TlaSources.originalText(found)).isEqualTo("∈ target");
    assertThat(source.text()).startsWith("\n---- MODULE M").endsWith("====\n");
  }

  @Test
  void aModuleEndsAtItsOwnRuleAndNotAtAnInnerOne() {
    String body = "(* ==== *) A == \"====\"\n---- MODULE Inner ----\n====\nB == 1";

    assertThat(module(body).text()).endsWith("B == 1\n====\n");
  }

  @Test
  void aFileThatIsNotNamedAfterItsModuleGetsBothNames() throws IOException {
    Path file = Files.writeString(folder.resolve("Raft.tla"), "\n---- MODULE raft_v2 ----\n====");

    assertThatThrownBy(() -> TlaSources.read(file))
        .hasMessageContainingAll("Raft.tla:2:13", "\"Raft.tla\"", "\"raft_v2\"");
  }

  @Test
  void aFileWithNoModuleSaysWhatIsMissing() {
    assertThatThrownBy(() -> TlaSources.of("M", folder.resolve("M.tla"), ""))
        .hasMessageContaining("---- MODULE M ----");
  }

  @Test
  void nestingPastTheLimitIsRefusedAtItsPlace() {
    for (String deep :
        List.of(
            "1" + " + 1".repeat(5_001), "{".repeat(5_001), "TRUE" + " /\\ TRUE".repeat(5_001))) {
      assertThatThrownBy(() -> module("A == " + deep))
          .hasMessageContainingAll("M.tla:2:", "limit of 5000");
    }
  }

  @Test
  void longListsAreNotNesting() {
    String body =
        "A == {"
            + "1 + 1, ".repeat(6_000)
            + "1}\nB ==\n"
            + "  /\\ (1 < 2)\n".repeat(6_000)
            + "C == 1 + 1\n".repeat(6_000);

    assertThat(module(body).text()).contains(body);
  }

  @Test
  void aLongModuleLosesItsCommentsAndKeepsItsPositions() {
    String comments = "\\* a \"comment\r\n".repeat(100_000);

    TlaSource source = module(comments + "A == (* x (* y *)\n *)\t\"(*\" (* z *) \\o B");

    assertThat(source.text())
        .endsWith("\nA == \n        \"(*\"         \\o B\n====\n")
        .hasSizeLessThan(110_000);
    assertThat(source.position(100_003, 25, 100_003, 25).label()).endsWith("M.tla:100003:21");
  }

  private TlaSource module(String body) {
    return TlaSources.of(
        "M", folder.resolve("M.tla"), "---- MODULE M ----\n" + body + "\n====\nrest");
  }

  /** The columns of each line's first token and of its bullets. */
  private static List<Integer> anchorColumns(String text) {
    List<Integer> columns = new ArrayList<>();
    for (String line : text.lines().map(TlaSourcesTest::expandTabs).toArray(String[]::new)) {
      if (!line.isBlank()) {
        int first = line.length() - line.stripLeading().length();
        columns.add(first);
        BULLET
            .matcher(line)
            .results()
            .filter(b -> b.start() > first)
            .forEach(b -> columns.add(b.start()));
      }
    }
    return columns;
  }

  private static String expandTabs(String line) {
    StringBuilder expanded = new StringBuilder();
    for (char c : line.toCharArray()) {
      expanded.append(c == '\t' ? " ".repeat(8 - expanded.length() % 8) : c);
    }
    return expanded.toString();
  }
}
