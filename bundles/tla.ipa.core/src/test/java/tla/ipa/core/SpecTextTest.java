package tla.ipa.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tla.ipa.core.internal.check.Fixture;
import tla.ipa.core.internal.language.expr.Exprs;

class SpecTextTest {
  private static final Options OPTIONS = Options.defaults();
  private static final String BASE =
      String.join(
          "\n",
          "---- MODULE Base ----",
          "EXTENDS Naturals, Sequences",
          "CONSTANTS Server, Max, Nil, Table, Pick(_)",
          "VARIABLES log, \\* in order",
          "          leader",
          "None == CHOOSE v : v \\notin Server",
          "\\* Adds an entry.",
          "Add(s, e) ==",
          "  LET old == log[s]",
          "  IN  log' = [log EXCEPT ![s] = Append(old, e)]",
          "",
          "a ++ b == a + b + Table[1]",
          "LOCAL Secret == 1",
          "IsFull == \\E s \\in Server : Len(log[s]) >= Max",
          "Init == log = [s \\in Server |-> <<>>] /\\ leader = Nil",
          "Next == \\E s \\in Server : ~IsFull /\\ Add(s, [old |-> 1]) /\\ UNCHANGED leader",
          "View == <<log>>",
          "Short == \\A s \\in Server : Len(log[s]) <= Max",
          "====\n");

  @TempDir Path folder;

  private SpecText text(String name, String... lines) {
    new Fixture(folder).file("Base.tla", BASE);
    return SpecText.of(folder.resolve(name + ".tla"), moduleText(name, lines));
  }

  private static String moduleText(String name, String... lines) {
    return "---- MODULE " + name + " ----\n" + String.join("\n", lines) + "\n====\n";
  }

  private SpecText base() {
    return SpecText.of(folder.resolve("Base.tla"), BASE);
  }

  private static String place(Optional<Declaration> found) {
    return found
        .map(
            it ->
                it.kind()
                    + " "
                    + it.signature()
                    + it.position()
                        .map(at -> " " + at.file().getFileName() + ":" + at.line())
                        .orElse(""))
        .orElse("none");
  }

  @Test
  void theOutlineHasWhatIsAtTheTopLevel() {
    assertThat(Exprs.map(base().outline(), Declaration::signature))
        .containsExactly(
            "Server",
            "Max",
            "Nil",
            "Table",
            "Pick(_)",
            "log",
            "leader",
            "None",
            "Add(s, e)",
            "a ++ b",
            "Secret",
            "IsFull",
            "Init",
            "Next",
            "View",
            "Short");
    assertThat(base().outline().get(8).text())
        .startsWith("\\* Adds an entry.\nAdd(s, e) ==")
        .endsWith("Append(old, e)]");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "old, e); LOCAL old Base.tla:9",
        "e)]; LOCAL e Base.tla:8",
        "s, [old; LOCAL s Base.tla:16",
        "Add(s, [; DEFINITION Add(s, e) Base.tla:8",
        "Nil\\n; CONSTANT Nil Base.tla:3",
        "Append; DEFINITION Append(s, e)",
        "Sequences; MODULE Sequences",
        "old |->; none",
        "entry; none"
      })
  void aNameLeadsToItsDeclaration(String use, String expected) {
    assertThat(place(base().declarationAt(BASE.indexOf(use.replace("\\n", "\n")), OPTIONS)))
        .isEqualTo(expected);
  }

  @Test
  void namesComeFromOtherModulesWhileTheTextDoesNotParse() {
    String[] lines = {
      "EXTENDS Base",
      "I == INSTANCE FiniteSets",
      "Half == LET x == (",
      "Mine(p) == I!Card /\\ Short"
    };
    String all = moduleText("Abs", lines);
    SpecText text = text("Abs", lines);
    assertThat(place(text.declarationAt(all.indexOf("Short") + 2, OPTIONS)))
        .isEqualTo("DEFINITION Short Base.tla:18");
    assertThat(Exprs.map(text.visibleAt(all.indexOf("Short"), OPTIONS), Declaration::name))
        .startsWith("p", "I", "Half", "Mine")
        .contains("log", "Len")
        .doesNotContain("Secret", "x", "Cardinality");
    assertThat(Exprs.map(text.visibleAt(all.indexOf("Card") + 4, OPTIONS), Declaration::name))
        .contains("Cardinality")
        .doesNotContain("Short");
  }

  @Test
  void noPrefixOfAModuleBreaksTheSearchForNames() {
    for (int end = 0; end <= BASE.length(); end += 3) {
      SpecText text = SpecText.of(folder.resolve("Base.tla"), BASE.substring(0, end));
      assertThat(text.visibleAt(end, OPTIONS)).containsAll(text.outline());
      String word = BASE.substring(0, end).replaceFirst("(?s).*\\W", "");
      text.declarationAt(end, OPTIONS).ifPresent(found -> assertThat(found.name()).isEqualTo(word));
    }
  }

  @Test
  void problemsAreThoseOfTheUnsavedText() {
    assertThat(text("Abs", "EXTENDS Base", "A == Short").problems(OPTIONS)).isEmpty();
    assertThat(text("Abs", "EXTENDS Base", "A == Shorter").problems(OPTIONS))
        .singleElement()
        .extracting(Problem::label)
        .asString()
        .contains("Abs.tla:3:6", "Shorter");
    new Fixture(folder).module("Broken", "A == )");
    assertThat(text("Abs", "EXTENDS Broken").problems(OPTIONS))
        .singleElement()
        .extracting(Problem::label)
        .asString()
        .contains("Abs.tla:1:13: Broken.tla:2: syntax error");
  }

  @Test
  void aNewModelListsConstantsAndInvariants() {
    FileChange model = base().newModel(OPTIONS);
    assertThat(model.file()).hasFileName("Base.cfg");
    assertThat(model.after())
        .contains(
            "INIT Init\nNEXT Next",
            "Server = {s1, s2}",
            "Max = 2",
            "Nil = Nil",
            "None = None",
            "\\* Table <- ",
            "\\* Pick <- ")
        .endsWith("INVARIANTS\n  Short\n");
    model.apply();
    assertThat(base().newModel(OPTIONS).file()).hasFileName("Base-2.cfg");
  }

  @Test
  void aNewSpecIsProvedUnderItsNewModel() {
    FileChange spec = SpecText.create(folder.resolve("Spec.tla"));
    spec.apply();
    SpecText.read(spec.file()).newModel(OPTIONS).apply();
    assertThat(new Fixture(folder).check().summary()).startsWith("TypeOK holds");
    assertThatThrownBy(() -> SpecText.create(folder.resolve("My spec.tla")))
        .isInstanceOf(InputException.class);
  }

  @Test
  void theSpecsThatReachAModuleHaveAModel() {
    new Fixture(folder)
        .file("Base.tla", BASE)
        .module("Middle", "EXTENDS Base")
        .module("Top", "EXTENDS Middle")
        .file("Top.cfg", "")
        .module("Other", "")
        .file("Other.cfg", "")
        .file("Bad.tla", "")
        .file("Bad.cfg", "");
    assertThat(SpecText.specsThatReach(folder.resolve("Base.tla")))
        .containsExactly(folder.resolve("Top.tla"));
  }

  @Test
  void plusCalIsTranslatedWithNoFileWritten() {
    String algorithm = "(* --algorithm A { variable x = 0; { a: x := 1 } } *)";
    String translated = text("Algo", algorithm).translated();
    assertThat(translated).contains(algorithm, "BEGIN TRANSLATION", "x' = 1");
    assertThat(SpecText.of(folder.resolve("Algo.tla"), translated).problems(OPTIONS)).isEmpty();
    assertThat(folder.toFile().list()).containsExactly("Base.tla");
    assertThatThrownBy(text("Algo", "", algorithm.replace(":=", ""))::translated)
        .hasMessageContaining("Algo.tla:3:")
        .hasMessageContaining("PlusCal: ");
    assertThatThrownBy(base()::translated).hasMessageContaining("no PlusCal algorithm");
  }

  private static final String ALGORITHM =
      String.join(
          "\n",
          "---- MODULE Count ----",
          "EXTENDS Naturals",
          "(* --algorithm Count {",
          "  variables n = 0;",
          "  { First: n := 1;",
          "    Second: n := n + 1; } } *)",
          "====\n");

  @Test
  void anErrorInAnAlgorithmIsAtItsOwnLine() {
    Path file = folder.resolve("Count.tla");
    String translated = SpecText.of(file, ALGORITHM).translated();
    assertThat(SpecText.of(file, translated).problems(OPTIONS)).isEmpty();
    for (String fault : List.of("n := m + 1", "n = n + 1")) {
      assertThat(SpecText.of(file, translated.replace("n := n + 1", fault)).problems(OPTIONS))
          .as(fault)
          .extracting(problem -> problem.position().orElseThrow().line())
          .containsExactly(6);
    }
  }

  @Test
  void anActionOfATranslationComesFromItsLabel() throws IOException {
    Path file = folder.resolve("Count.tla");
    Files.writeString(file, SpecText.of(file, ALGORITHM).translated());
    Map<String, Integer> lines = new HashMap<>();
    SpecText.read(file)
        .outline()
        .forEach(
            it -> lines.put(it.name(), SpecText.asWritten(it.position().orElseThrow()).line()));
    assertThat(lines).containsEntry("First", 5).containsEntry("Second", 6);
  }

  @Test
  void aNewModelListsTemporalPropertiesButNoOtherSpecification() {
    String text =
        String.join(
            "\n",
            "---- MODULE Flip ----",
            "VARIABLE x",
            "Init == x = TRUE",
            "Next == x' = ~x",
            "Spec == Init /\\ [][Next]_x",
            "Fair == WF_x(x' = TRUE)",
            "FairSpec == Spec /\\ Fair",
            "Returns == []<>x",
            "====");
    assertThat(SpecText.of(folder.resolve("Flip.tla"), text).newModel(OPTIONS).after())
        .endsWith("PROPERTIES\n  Returns\n");
  }
}
