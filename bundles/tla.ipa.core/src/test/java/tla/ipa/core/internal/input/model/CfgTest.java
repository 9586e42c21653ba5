package tla.ipa.core.internal.input.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tla.ipa.core.internal.input.source.SourceText;

class CfgTest {
  static final String EVERY_FORM =
      String.join(
          "\r\n",
          "(* a (* nested *) comment *) CONSTANTS N=3 \\* INVARIANT Hidden",
          "  S = {b, a, {}, {\"x\\\"y\", TRUE}} Nil = [M] Nil",
          "CONSTANT Op(1, a) = 2 Seq <- Bounded I!Def <- [M]Other ++ <- Plus",
          "SPECIFICATION Spec INVARIANTS A B INVARIANT C PROPERTIES P PROPERTY Q",
          "CONSTRAINTS K ACTION_CONSTRAINTS L SYMMETRY Perms VIEW V",
          "ALIAS Shown POSTCONDITION After CHECK_DEADLOCK FALSE");

  @Test
  void everyFormIsReadAndWrittenInItsOrder() {
    Model model = parse(EVERY_FORM);

    assertThat(CfgWriter.write(model).lines().map(String::strip))
        .containsExactly(
            "CONSTANTS",
            "N = 3",
            "S = {b, a, {}, {\"x\\\"y\", TRUE}}",
            "Nil = [M] Nil",
            "Op(1, a) = 2",
            "Seq <- Bounded",
            "I!Def <- [M] Other",
            "++ <- Plus",
            "SPECIFICATION Spec",
            "INVARIANT A",
            "INVARIANT B",
            "INVARIANT C",
            "PROPERTY P",
            "PROPERTY Q",
            "CONSTRAINT K",
            "ACTION_CONSTRAINT L",
            "SYMMETRY Perms",
            "VIEW V",
            "CHECK_DEADLOCK FALSE");
    assertThat(model.invariants().get(1).position().label()).endsWith("M.cfg:4:33");
    assertThat(model.alias().map(Name::text)).contains("Shown");
    assertThat(model.postconditions()).extracting(Name::text).containsExactly("After");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "INVARIENT A                  | 1:1  | Did you mean \"INVARIANT\"?",
        "CONSTANT N = 1 INVARIENT A   | 1:26 | Did you mean \"INVARIANT\"?",
        "INIT A INIT B                | 1:8  | INIT is given twice",
        "NEXT                         | 1:5  | the end of the file",
        "INVARIANT A, B               | 1:12 | found \",\"",
        "INIT A (* INVARIANT B        | 1:8  | never closed",
        "INIT A ` INVARIANT B         | 1:8  | Expected a keyword",
        "CONSTANT N = <<1>>           | 1:14 | Constant <- Definition",
        "CONSTANT N = {1, 2           | 1:19 | Expected \"}\"",
        "CONSTANT N = 2147483648      | 1:14 | numbers end at",
        "CONSTANT N = \"a             | 1:14 | not closed",
        "INIT A # first               | 1:8  | A comment starts with",
        "CHECK_DEADLOCK no            | 1:16 | TRUE or FALSE",
      })
  void aFaultIsToldWithItsPlace(String text, String place, String cause) {
    assertThatThrownBy(() -> parse(text)).hasMessageContainingAll("M.cfg:" + place + ":", cause);
  }

  @Test
  void setsThatNestWithoutEndAreRefused() {
    assertThatThrownBy(() -> parse("CONSTANT N = " + "{".repeat(100_000)))
        .hasMessageContaining("limit of 100");
  }

  private static Model parse(String text) {
    return CfgParser.parse(SourceText.of(Path.of("M.cfg"), text));
  }
}
