package tla.ipa.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tla.ipa.core.internal.api.ImmutableAction;
import tla.ipa.core.internal.api.ImmutablePosition;
import tla.ipa.core.internal.input.composition.Compositions;
import tla.ipa.core.internal.input.composition.ModuleEntry;
import tla.ipa.core.internal.input.composition.Patterns;

class CompositionTextTest {
  private static final String HEAD = "format = 1\nspec = \"M.tla\"  # the spec\n";
  private static final Action NEXT =
      node(
          "Next",
          node("Vote", node("Ask"), node("Answer"), node("I!Win")),
          node("Log/Put"),
          node("Next#1"));

  @TempDir Path folder;

  @Test
  void aNewCompositionGrowsIntoATidyFile() {
    CompositionText composition =
        CompositionText.create(
                file(), folder.resolve("M.tla"), folder.resolve("models/é \"1\".cfg"))
            .tag("A", List.of("Ask", "I!Win"), NEXT)
            .addModule("B")
            .withAbstraction("A", Optional.of(folder.resolve("AbsA.tla")))
            .keep("x")
            .keep("x");

    assertThat(composition.text().lines())
        .containsExactly(
            "format = 1",
            "spec = \"M.tla\"",
            "model = \"models/é \\\"1\\\".cfg\"",
            "keep = [\"x\"]",
            "",
            "[modules.A]",
            "actions = [\"Ask\", \"I!Win\"]",
            "abstraction = \"AbsA.tla\"",
            "",
            "[modules.B]",
            "actions = []");
  }

  @Test
  void onlyTheEntryThatLosesALeafIsSpelledOutAndItsMapEntryFollows() {
    String before =
        "\n# voting\n[modules.A]\nactions = [\n  \"Vote\",  # all of it\n  'Log*'\n]\n"
            + "\n[modules.A.map]\n\"I!Win\" = [\"Won\"]\nAsk = []\n\n[modules.B]\nactions = [\"Next#1\"] # odd\n";
    String after =
        "\n# voting\n[modules.A]\nactions = [\n  \"Ask\",\n  \"Answer\",  # all of it\n  'Log*'\n]\n"
            + "\n[modules.A.map]\nAsk = []\n\n[modules.B]\nactions = [\"Next#1\", \"I!Win\"] # odd\n"
            + "\n[modules.B.map]\n\"I!Win\" = [\"Won\"]\n";

    assertThat(of((HEAD + before).replace("\n", "\r\n")).tag("B", List.of("I!Win"), NEXT).text())
        .isEqualTo((HEAD + after).replace("\n", "\r\n"));
  }

  @Test
  void taggingWhatAPatternCoversChangesNothing() {
    CompositionText composition = of(HEAD + "[modules.A]\nactions = ['A*']");

    assertThat(composition.tag("A", List.of("Ask"), NEXT)).isEqualTo(composition);
  }

  @Test
  void aNameThatIsTakenUnknownOrNotAllowedIsRefused() {
    CompositionText composition = of(HEAD).addModule("Vote");

    assertThatThrownBy(() -> composition.addModule("Vote")).hasMessageContaining("already");
    assertThatThrownBy(() -> composition.renameModule("Vote", "a]b"))
        .hasMessageContaining("cannot name");
    assertThatThrownBy(() -> composition.deleteModule("Vot")).hasMessageContaining("mean \"Vote\"");
    assertThatThrownBy(() -> composition.untag(List.of("Asks"), NEXT))
        .hasMessageContaining("mean \"Ask\"");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "[modules.A]\nactions = ['Vote'] # c\n[modules.B]\nactions = [ # c\n]\n[modules.A.map]\nAsk = []",
        "[modules.A]\nactions = [\n 'Ask' # c\n , 'Answer'\n ,\n 'Log*', # c\n]\nmap = {}\n",
        "modules = { A = { actions = ['*s*', 'I!Win'], map = { Ask = ['X'], 'I!Win' = [] } } }\n",
        "modules.A.actions = ['Next']\nmodules.A.map.Vote = ['X']\nkeep = []\n",
        "[modules]\nA = { actions = ['Ask'] }\n  'B' . actions = ['Answer',]\n",
        "modules = {}",
        "[modules]",
        ""
      })
  void anySeriesOfChangesToAnyStyleOfTomlHasItsMeaning(String modules) {
    Random random = new Random(3);
    for (int round = 0; round < 15; round++) {
      CompositionText composition = of(HEAD + modules);
      for (int step = 0; step < 10; step++) {
        Map<String, String> expected = owners(composition);
        CompositionText changed = change(composition, expected, random);

        assertThat(owners(changed)).as("%s\nbecame\n%s", composition, changed).isEqualTo(expected);
        assertThat(changed.text()).startsWith(HEAD);
        composition = changed;
      }
    }
  }

  private CompositionText change(CompositionText text, Map<String, String> owners, Random random) {
    List<String> names =
        modules(text).stream().map(m -> m.name().text()).collect(Collectors.toList());
    String leaf = NEXT.leaves().get(random.nextInt(NEXT.leaves().size())).name();
    String target = List.of("A", "B", "C").get(random.nextInt(3));
    int choice = names.isEmpty() ? 0 : random.nextInt(9);
    if (choice < 4) {
      owners.put(leaf, target);
      return text.tag(target, List.of(leaf), NEXT);
    }
    String module = names.get(random.nextInt(names.size()));
    if (choice == 4) {
      owners.remove(leaf);
      return text.untag(List.of(leaf), NEXT);
    } else if (choice == 5) {
      owners.values().removeIf(module::equals);
      return text.deleteModule(module);
    } else if (choice == 6) {
      owners.replaceAll((action, owner) -> owner.equals(module) ? target : owner);
      return names.contains(target)
          ? text.mergeModules(target, module)
          : text.renameModule(module, target);
    }
    return text.keep(target)
        .withModel(folder.resolve(target + ".cfg"))
        .withAbstraction(module, Optional.of(folder.resolve("Abs.tla")).filter(any -> choice == 7));
  }

  @Test
  void savingKeepsALinkAndThePermissionsAndLeavesNothingElse() throws IOException {
    assumeTrue(folder.getFileSystem().supportedFileAttributeViews().contains("posix"));
    Path real = Files.writeString(folder.resolve("real"), HEAD);
    Files.setPosixFilePermissions(real, PosixFilePermissions.fromString("rw-r-----"));
    Files.createSymbolicLink(file(), real);

    CompositionText.read(file()).keep("x").save();

    assertThat(real).hasContent(HEAD + "keep = [\"x\"]\n");
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(real)))
        .isEqualTo("rw-r-----");
    assertThat(folder.toFile().list()).containsExactlyInAnyOrder("real", "M.ipa.toml");
  }

  @Test
  void aCompositionIsFoundFromEachFileThatItUses() throws IOException {
    Files.writeString(folder.resolve("M.tla"), "---- MODULE M ----\nEXTENDS Naturals, Base\n====");
    Files.writeString(folder.resolve("Base.tla"), "---- MODULE Base ----\n====");
    of(HEAD).addModule("A").withAbstraction("A", Optional.of(folder.resolve("Abs.tla"))).save();
    Path broken = Files.writeString(folder.resolve("Broken.ipa.toml"), HEAD + "[oops");

    assertThat(CompositionText.compositionsOf(folder.resolve("M.tla")))
        .containsExactly(file(), broken);
    for (String name : List.of("Base.tla", "Abs.tla", "M.cfg")) {
      assertThat(CompositionText.compositionsOf(folder.resolve(name))).containsExactly(file());
    }
    assertThat(CompositionText.compositionsOf(folder.resolve("Other.tla"))).isEmpty();
  }

  private Map<String, String> owners(CompositionText text) {
    Map<String, String> owners = new HashMap<>();
    for (ModuleEntry module : modules(text)) {
      String name = module.name().text();
      module.actions().stream()
          .flatMap(entry -> leaves(entry.text(), NEXT))
          .forEach(leaf -> owners.merge(leaf.name(), name, (a, b) -> a.equals(b) ? a : a + b));
    }
    return owners;
  }

  private static Stream<Action> leaves(String pattern, Action node) {
    return Patterns.matches(pattern, node.name())
        ? node.leaves().stream()
        : node.children().stream().flatMap(child -> leaves(pattern, child));
  }

  private List<ModuleEntry> modules(CompositionText text) {
    try {
      return Compositions.parse(file(), text.text()).modules();
    } catch (InputException e) {
      throw new AssertionError(text.text(), e);
    }
  }

  private Path file() {
    return folder.resolve("M.ipa.toml");
  }

  private CompositionText of(String text) {
    return CompositionText.of(file(), text);
  }

  private static Action node(String name, Action... children) {
    Position at = ImmutablePosition.of(Path.of("M.tla"), 1, 1, 1, 1);
    return ImmutableAction.builder()
        .name(name)
        .position(at)
        .extent(at)
        .addChildren(children)
        .build();
  }
}
