package tla.ipa.core.internal.check;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tla.ipa.core.Analysis;
import tla.ipa.core.CheckResult;
import tla.ipa.core.Engine;
import tla.ipa.core.Mode;
import tla.ipa.core.Verdict;
import tla.ipa.core.internal.api.ImmutableSettings;

/** Models and files in their less usual shapes. */
class ModelKindsTest {
  private static final String COUNTER =
      "VARIABLE n Init == n = 0 Next == n < 5 /\\ n' = Step(n) Safe == n < 3";

  @TempDir Path folder;

  private static String[] launch(String... attributes) {
    return new String[] {
      "<launchConfiguration>", String.join("\n", attributes), "</launchConfiguration>"
    };
  }

  private static String attribute(String key, String value) {
    return "<stringAttribute key=\"" + key + "\" value=\"" + value + "\"/>";
  }

  @ParameterizedTest
  @CsvSource({"2 > 1, '', PROVED", "1 > 2, '', ERROR", "2 > 1, INVARIANT Safe, ERROR"})
  void aModelMayHaveOnlyAssumptions(String assumption, String model, Verdict verdict) {
    CheckResult result =
        new Fixture(folder)
            .spec("Safe == FALSE", "ASSUME " + assumption)
            .file("Spec.cfg", model)
            .check();

    assertThat(result.verdict()).as(result.summary()).isEqualTo(verdict);
  }

  @Test
  void aCfgThatForgetsTheBehaviourOfVariablesIsAnError() {
    assertThat(new Fixture(folder).spec("VARIABLE n").file("Spec.cfg", "").check().verdict())
        .isEqualTo(Verdict.ERROR);
  }

  @Test
  void aToolboxModelWithNoBehaviourEvaluatesItsExpression() {
    CheckResult result =
        new Fixture(folder)
            .module("Spec", "EXTENDS Naturals VARIABLE n Safe == n < 3")
            .file(
                "Spec.toolbox/Spec___M.launch",
                launch(
                    attribute("modelBehaviorSpecType", "0"),
                    attribute("modelExpressionEval", "6 * 7"),
                    attribute("modelCorrectnessInvariants", "1Safe")))
            .check();

    assertThat(result.summary()).startsWith("The model has no behaviour");
    assertThat(result.printed()).containsExactly("42");
    assertThat(result.notChecked()).containsExactly("Safe");
  }

  /** The instantiated module's own use of the operator changes too. */
  @ParameterizedTest
  @CsvSource({
    "++, INSTANCE Ops, ++",
    "(+), INSTANCE Ops, \\oplus",
    "!!, I == INSTANCE Ops Step(k) == I!Step(k), I!!!"
  })
  void aToolboxModelOverridesAnInfixOperator(String symbol, String instance, String label) {
    Fixture fixture =
        new Fixture(folder)
            .module(
                "Ops", "CONSTANT One", "a " + symbol + " b == a", "Step(k) == k " + symbol + " One")
            .module("Spec", "EXTENDS Naturals One == 1", instance, COUNTER)
            .file(
                "Spec.toolbox/Spec___M.launch",
                launch(
                    attribute("modelBehaviorInit", "Init"),
                    attribute("modelBehaviorNext", "Next"),
                    attribute("modelCorrectnessInvariants", "1Safe"),
                    attribute("modelParameterDefinitions", label + ";a:b;a + b;0;0")));

    CheckResult result = fixture.check();

    assertThat(result.verdict()).as(result.summary()).isEqualTo(Verdict.VIOLATED);
  }

  @ParameterizedTest
  @CsvSource({"2, PROVED", "3, VIOLATED", "1, ERROR"})
  void aModelGivesAnOperatorRowByRow(int second, Verdict verdict) {
    CheckResult result =
        new Fixture(folder)
            .spec("CONSTANT Step(_)", COUNTER)
            .model("CONSTANTS Step(0) = " + second + " Step(2) = 0 Step(3) = 0 INVARIANT Safe")
            .modules("All: Next")
            .check();

    assertThat(result.verdict()).as(result.summary()).isEqualTo(verdict);
  }

  @Test
  void endingsMayBeInUpperCase() {
    new Fixture(folder)
        .file("Ops.Tla", "---- MODULE Ops ----", "EXTENDS Naturals Step(k) == k + 1", "====")
        .file("Spec.TLA", "---- MODULE Spec ----", "EXTENDS Ops", COUNTER, "====")
        .file("Spec.CFG", "INIT Init NEXT Next INVARIANT Safe")
        .file(
            "Spec.IPA.TOML",
            "format = 1",
            "spec = \"Spec.TLA\"",
            "[modules.All]",
            "actions = [\"Next\"]");

    for (String file : List.of("Spec.TLA", "Spec.IPA.TOML")) {
      CheckResult result =
          Fixture.check(folder.resolve(file), ImmutableSettings.builder().cache(false).build());
      assertThat(result.summary()).startsWith("The spec violates Safe").contains("Spec.CFG");
    }
  }

  @Test
  void aModuleWithAFileOfItsOwnComesBeforeOneInAnotherFile() {
    Fixture fixture =
        new Fixture(folder)
            .module(
                "Spec",
                "EXTENDS Ops",
                COUNTER,
                "====",
                "---- MODULE Ops ----",
                "EXTENDS Naturals Step(k) == Unknown")
            .model("INVARIANT Safe");

    assertThat(fixture.check().summary()).contains("Spec.tla:6:29", "Unknown");
    assertThat(fixture.module("Ops", "EXTENDS Naturals Step(k) == k").check().verdict())
        .isEqualTo(Verdict.PROVED);
  }

  @Test
  void aUsersStandardModuleKeepsItsOwnOperators() {
    CheckResult result =
        new Fixture(folder)
            .module(
                "FiniteSets",
                "EXTENDS Naturals",
                "Cardinality(S) == 0",
                "Step(k) == k + Cardinality({k})")
            .module("Spec", "EXTENDS FiniteSets", COUNTER)
            .model("INVARIANT Safe")
            .modules("All: Next")
            .check();

    assertThat(result.verdict()).as("TLC's own Cardinality counts").isEqualTo(Verdict.VIOLATED);
    assertThat(result.mode()).isEqualTo(Mode.LEARNED);
  }

  @ParameterizedTest
  @CsvSource({"Plain(k), false", "OtherArity(k), false", "Fast(k), true", "k ++ 1, true"})
  void onlyAnOperatorWithJavaCodeIsOpaque(String step, boolean opaque) {
    Analysis analysis =
        new Fixture(folder)
            .module("Ops", "Plain(k) == k OtherArity(k) == k Fast(k) == k a ++ b == a")
            .file(
                "Ops.java",
                "import tlc2.value.impl.Value;",
                "public class Ops {",
                "  static { tlc2.tool.impl.TLARegistry.put(\"Add\", \"++\"); }",
                "  public static Value Add(Value a, Value b) { return b; }",
                "  public static Value Fast(Value k) { return k; }",
                "  public static Value OtherArity(Value a, Value b) { return a; }",
                "}")
            .compileJava()
            .module("Spec", "EXTENDS Naturals, Ops", "Step(k) == " + step, COUNTER)
            .model("INVARIANT Safe")
            .analyze();

    assertThat(Fixture.messages(analysis.problems()))
        .filteredOn(message -> message.contains("has a Java override"))
        .hasSize(opaque ? 1 : 0);
  }

  /** Only the Java code and the plain operator's write together break the invariant. */
  @Test
  void aCommunityModulesJavaCodeIsRunByTlc() {
    CheckResult result =
        new Fixture(folder)
            .module("Combinatorics", "factorial(k) == 0", "Raise(v) == v' = factorial(v)")
            .file(
                "Combinatorics.java",
                "package tlc2.overrides;",
                "import tlc2.value.impl.*;",
                "public class Combinatorics {",
                "  @TLAPlusOperator(identifier = \"factorial\", module = \"Combinatorics\")",
                "  public static Value next(IntValue k) { return IntValue.gen(k.val + 1); }",
                "}")
            .file(
                "TLCOverrides.java",
                "package tlc2.overrides;",
                "public class TLCOverrides implements ITLCOverrides {",
                "  public Class<?>[] get() { return new Class<?>[] {Combinatorics.class}; }",
                "}")
            .compileJava()
            .module(
                "Spec",
                "EXTENDS Naturals, Combinatorics",
                "VARIABLE n Init == n = 0 Next == n < 5 /\\ Raise(n) Safe == n < 3")
            .model("INVARIANT Safe")
            .modules("All: Next")
            .check();

    assertThat(result.summary()).startsWith("The spec violates Safe after 3 steps");
    assertThat(result.runs())
        .extracting(run -> run.engine().orElseThrow())
        .containsExactly(Engine.TLC);
    assertThat(Fixture.messages(result.problems()))
        .anyMatch(note -> note.contains("Combinatorics!factorial"));
    assertThat(result.printed()).isEmpty();
  }
}
