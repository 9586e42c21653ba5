package tla.ipa.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tla.ipa.core.internal.check.Fixture;
import tla.ipa.core.internal.language.expr.Exprs;

/** A result about a Toolbox model whose invariant is a formula, and not a name. */
class ToolboxModelResultTest {
  @TempDir Path folder;
  private Fixture fixture;
  private CheckResult result;

  private void model(String invariant, int fpIndex) {
    fixture.file(
        "Spec.toolbox/Spec___M.launch",
        "<launchConfiguration>",
        "<intAttribute key=\"fpIndex\" value=\"" + fpIndex + "\"/>",
        "<stringAttribute key=\"modelBehaviorInit\" value=\"Init\"/>",
        "<stringAttribute key=\"modelBehaviorNext\" value=\"Next\"/>",
        "<stringAttribute key=\"modelParameterNewDefinitions\" value=\"Twice == 2 * n\"/>",
        "<listAttribute key=\"modelCorrectnessInvariants\"><listEntry value=\"1"
            + invariant
            + "\"/></listAttribute>",
        "</launchConfiguration>");
  }

  @BeforeEach
  void check() {
    fixture =
        new Fixture(folder)
            .module(
                "Spec",
                "EXTENDS Naturals",
                "VARIABLE n",
                "Init == n = 0",
                "Next == n' = (n + 1) % 4");
    model("n #&#10;  2", 1);
    result = fixture.check();
  }

  private List<String> along(String expression) {
    return Exprs.map(
        Ipa.evaluate(
            fixture.input(),
            result.failure().orElseThrow().trace(),
            expression,
            Options.defaults(),
            Progress.NONE),
        value -> value.map(TlaValue::text).orElse("none"));
  }

  @Test
  void itShowsTheFormula() {
    assertThat(result.failure().orElseThrow().property()).hasValue("n # 2");
    assertThat(result.summary()).contains("n # 2");
    assertThat(Reports.json(result)).doesNotContain("\"model_invariant");
  }

  @Test
  void itGoesStaleWithTheFormulaAndNotWithARunOfTlc() {
    model("n #&#10;  2", 77);
    assertThat(Reports.isStale(Reports.fromJson(Reports.json(result)))).isFalse();
    model("n # 3", 1);
    assertThat(Reports.isStale(result)).isTrue();
  }

  @Test
  void anExpressionHasAValueInEachStateOfItsTrace() {
    assertThat(along("Twice")).containsExactly("0", "2", "4");
    assertThat(along("Cardinality({n, n'})")).containsExactly("2", "2", "1");
    assertThat(along("<<7, 8>>[n]")).containsExactly("none", "7", "8");
    assertThatThrownBy(() -> along("m")).hasMessageStartingWith("Unknown operator");
    assertThatThrownBy(() -> along("n.field")).hasMessageContaining("no value in any state");
  }
}
