package tla.ipa.core.internal.input.model;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tla.ipa.core.InputException;
import tla.ipa.core.internal.input.composition.Compositions;
import tla.ipa.core.internal.input.source.SourceText;
import tla.ipa.core.internal.input.source.TlaSources;

/** Every damaged input gives a result or a located error. */
class ParserFuzzTest {
  private static final List<String> PIECES =
      List.of(
          "{",
          "}",
          "[",
          "]",
          "(*",
          "*)",
          "\\*",
          "\"",
          "'",
          "\\",
          ";",
          ":",
          ",",
          "=",
          "<-",
          "-",
          "-1",
          "!",
          ".",
          "\n",
          "\r",
          "\t",
          " ",
          "&",
          "&#10;",
          "&#x10FFFF;",
          "====",
          "∧",
          "😀",
          "#",
          "99999999999",
          "CONSTANT ",
          "[[modules]]",
          "\"\"\"",
          "");

  @TempDir Path folder;

  @Test
  void aCfgThatIsReadIsWrittenToOneThatReadsAlike() {
    Path file = folder.resolve("M.cfg");
    fuzz(
        file,
        CfgTest.EVERY_FORM,
        text -> {
          SourceText source = SourceText.of(file, text);
          Model model = NegativeNumbers.moveOut(CfgParser.parse(source), source, Path.of("M.tla"));
          requireStable(CfgWriter.write(model));
        });
  }

  @Test
  void aLaunchFileThatIsReadIsWrittenToACfg() throws IOException {
    Path spec = LaunchTest.writeSpec(folder);
    Path file = folder.resolve("M.launch");
    fuzz(
        file,
        LaunchTest.EVERY_KEY,
        text ->
            requireStable(
                CfgWriter.write(LaunchModel.read(SourceText.of(file, text), spec, List.of()))));
  }

  @Test
  void aCompositionIsReadOrRefused() {
    Path file = folder.resolve("M.ipa.toml");
    fuzz(
        file,
        "format = 1\nspec = 'M.tla' # the spec\nkeep = [\"a\", \"\"\"b\"\"\"]\n[modules.A]\nactions = [\n \"X*\",\n]\n"
            + "map = { \"I!X\" = [], Y = ['Z'] }\n[modules]\nB.actions = []\n",
        text -> assertThat(Compositions.parse(file, text).text()).isEqualTo(text));
  }

  @Test
  void aModuleIsTranslatedOrRefused() throws IOException {
    Path file = LaunchTest.writeSpec(folder);
    fuzz(
        file,
        Files.readString(file),
        text ->
            assertThat(TlaSources.of("M", file, text).position(10, 3, 99, 99).file())
                .isEqualTo(file));
  }

  private static void requireStable(String cfg) {
    try {
      assertThat(CfgWriter.write(CfgParser.parse(SourceText.of(Path.of("W.cfg"), cfg))))
          .isEqualTo(cfg);
    } catch (InputException e) {
      throw new AssertionError(cfg, e);
    }
  }

  private static void fuzz(Path file, String sample, Consumer<String> reader) {
    Random random = new Random(7);
    int rounds = Integer.getInteger("fuzz.rounds", 1500);
    int refused = 0;
    for (int round = 0; round < rounds; round++) {
      StringBuilder text = new StringBuilder(sample);
      for (int edits = random.nextInt(3); edits >= 0; edits--) {
        int at = random.nextInt(text.length());
        text.replace(at, at + random.nextInt(3), PIECES.get(random.nextInt(PIECES.size())));
      }
      try {
        reader.accept(text.toString());
      } catch (InputException e) {
        assertThat(e.problems().get(0).position().orElseThrow().file()).isEqualTo(file);
        refused++;
      } catch (RuntimeException e) {
        throw new AssertionError(text.toString(), e);
      }
    }
    assertThat(refused).as("inputs of both kinds").isBetween(1, rounds - 1);
  }
}
