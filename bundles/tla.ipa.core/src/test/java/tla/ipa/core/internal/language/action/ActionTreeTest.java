package tla.ipa.core.internal.language.action;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tla.ipa.core.Action;
import tla.ipa.core.Analysis;
import tla.ipa.core.internal.check.Fixture;

/** Which operators are shown as actions, and which are their helpers. */
class ActionTreeTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "x < 3 /\\ IF y = 0 THEN \\E n \\in 1..2 : Do(n) ELSE Do(0); Step",
        "x' = 1 /\\ IF y = 0 THEN Left ELSE Right; Step",
        "x < 3 /\\ x' = 1 /\\ CASE y = 0 -> Left [] OTHER -> Right; Step",
        "x < 3 /\\ x' = x + 1 /\\ (Left \\/ Right); Left Right",
        "x < 3 /\\ x' = 1 /\\ (Left \\/ UNCHANGED <<y, z>> \\/ Right); Step",
        "x < 3 /\\ IF y = 0 THEN Do(1) ELSE Undo; Do Undo",
        "UNCHANGED x /\\ IF y = 0 THEN Left ELSE Right; Left Right",
        "Do(1) \\/ Do(2); Do#1 Do#2"
      })
  void anOperatorIsOneActionUnlessItOnlyOffersAChoice(String step, String actions) {
    Analysis analysis =
        new Fixture(folder)
            .spec(
                "VARIABLES x, y, z",
                "Init == x = 0 /\\ y = 0 /\\ z = 0",
                "Do(n) == x' = n /\\ y' = n /\\ z' = n",
                "Undo == x' = 0 /\\ y' = 0 /\\ z' = 0",
                "Left == y' = 1 /\\ z' = 0",
                "Right == y' = 0 /\\ z' = 1",
                "Step == " + step,
                "Rest == x = 9 /\\ UNCHANGED <<x, y, z>>",
                "Next == Rest \\/ Step",
                "Safe == x < 9")
            .analyze();
    assertThat(analysis.next().leaves())
        .extracting(Action::name)
        .containsExactly(("Rest " + actions).split(" "));
  }
}
