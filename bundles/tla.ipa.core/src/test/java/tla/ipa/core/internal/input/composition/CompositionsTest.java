package tla.ipa.core.internal.input.composition;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tla.ipa.core.internal.input.model.Name;

class CompositionsTest {
  @TempDir Path folder;

  @Test
  void everyKeyIsReadWithItsPlace() {
    Composition composition =
        parse(
            "format = 1;spec = 'specs\\M.tla';libraries = ['../lib'];keep = ['leader'];"
                + "[modules.Vote];actions = ['Ask*', \"I!Win\"];abstraction = 'Abs.tla';"
                + "[modules.Vote.map];'I!Win' = ['Won'];[modules.Another];actions = []");
    ModuleEntry vote = composition.modules().get(0);

    assertThat(composition.model()).isEqualTo(folder.resolve("specs/M.cfg"));
    assertThat(composition.libraries()).containsExactly(folder.resolveSibling("lib"));
    assertThat(composition.keep()).extracting(Name::text).containsExactly("leader");
    assertThat(composition.modules())
        .extracting(m -> m.name().text())
        .containsExactly("Vote", "Another");
    assertThat(vote.actions().get(1).position().label()).endsWith(".toml:6:20");
    assertThat(vote.abstraction()).contains(folder.resolve("Abs.tla"));
    assertThat(vote.map().keySet()).extracting(Name::text).containsExactly("I!Win");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "spec = 'M.tla'                                      | 1:1  | format = 1",
        "format = '1'                                        | 1:1  | without quotes",
        "format = 2;future = 1                               | 1:1  | only format = 1",
        "format = 1                                          | 1:1  | Name the spec",
        "format = 1;spek = 'M.tla'                           | 2:1  | Did you mean \"spec\"?",
        "format = 1;spec = M.tla                             | 2:8  | not valid TOML",
        "format = 1;spec = 'M';keep = 'x'                    | 3:1  | must be a list",
        "format = 1;spec = 'M';[[modules]]                   | 3:3  | must be a table",
        "format = 1;spec = 'M';[modules.A];action = []       | 4:1  | Did you mean \"actions\"?",
        "format = 1;spec = 'M';[modules.A]                   | 3:10 | needs a list",
        "format = 1;spec = 'M';[modules.direct];actions = [] | 3:10 | name of a run",
        "format = 1;spec = 'M';[modules.'a b'];actions = []  | 3:10 | cannot name a module",
      })
  void aFaultIsToldWithItsPlace(String text, String place, String cause) {
    assertThatThrownBy(() -> parse(text)).hasMessageContainingAll(".toml:" + place + ":", cause);
  }

  @Test
  void aMissingSpecIsToldAtTheLineThatNamesIt() throws IOException {
    Files.writeString(folder.resolve("Raft.tla"), "");
    Path file = Files.writeString(folder.resolve("M.ipa.toml"), "format = 1\nspec = 'Rafts.tla'");

    assertThatThrownBy(() -> Compositions.read(file))
        .hasMessageContainingAll(".toml:2:8:", "Did you mean \"Raft.tla\"?");
  }

  @ParameterizedTest
  @CsvSource({
    "Vote, Vote, true",
    "Vote, Votes, false",
    "*, A, true",
    "A*B, AB, true",
    "A*A, A, false",
    "*o*e, Vote, true",
    "A.#1, AB#1, false",
    "I!*/B, I!A/B, true"
  })
  void onlyTheStarIsSpecialInAPattern(String pattern, String name, boolean matches) {
    assertThat(Patterns.matches(pattern, name)).isEqualTo(matches);
  }

  private Composition parse(String lines) {
    return Compositions.parse(folder.resolve("M.ipa.toml"), lines.replace(';', '\n'));
  }
}
