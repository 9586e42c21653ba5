package tla.ipa.core.internal.check;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tla.ipa.core.CheckResult;
import tla.ipa.core.Engine;
import tla.ipa.core.Extent;
import tla.ipa.core.Failure;
import tla.ipa.core.Mode;
import tla.ipa.core.Verdict;

/** Safety is checked however it is written, and all else is named for what it is. */
class TemporalFormsTest {
  @TempDir Path folder;

  /** The counter a climbs to 3, and b starts at 0 or 1 and follows it up to 2. */
  private Fixture spec(String property, String moreOfSpec, String... model) {
    return new Fixture(folder)
        .module(
            "Count",
            "EXTENDS Naturals",
            "CONSTANT Top",
            "VARIABLE c",
            "Spec == c = 0 /\\ [][c < Top /\\ c' = c + 1]_c")
        .spec(
            "VARIABLES a, b",
            "C(top) == INSTANCE Count WITH c <- a, Top <- top",
            "Init == a = 0 /\\ b \\in {0, 1}",
            "A == a < 3 /\\ a' = a + 1 /\\ UNCHANGED b",
            "B == b < 2 /\\ b < a /\\ b' = b + 1 /\\ UNCHANGED a",
            "Always(P) == []P",
            "Can(X) == ENABLED X",
            "Safe == a < 9",
            "Low == a < 3",
            "Prop == " + property,
            "Spec == Init /\\ [][A \\/ B]_<<a, b>> /\\ " + moreOfSpec)
        .file("Spec.cfg", "SPECIFICATION Spec CHECK_DEADLOCK FALSE", String.join(" ", model))
        .with(settings -> settings.withExtent(Extent.SAFETY));
  }

  @Test
  void aHistoryLeavesAGuardAfterTheLastWriteLazy() {
    CheckResult result =
        new Fixture(folder)
            .spec(
                "VARIABLE a",
                "Init == a = 1",
                "Next == a' = 1 - a /\\ (a' = 0 \\/ 2 \\div a' > 0)",
                "Prop == [](a = 0 => [](a < 2))")
            .file("Spec.cfg", "INIT Init NEXT Next PROPERTY Prop")
            .check();
    assertThat(result.verdict()).as(result.summary()).isEqualTo(Verdict.PROVED);
    assertThat(Fixture.states(result)).containsKey("history");
  }

  /** Each form holds with the first number in place of K, and not with the second. */
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '`',
      value = {
        "\\A i \\in {0, 1} : \\A j \\in 0..i : [](a + j < K); 5; 4",
        "\\A i \\in {K, 7} : [][a' # i]_a; 4; 3",
        "\\A top \\in {K, 7} : C(top)!Spec; 3; 2",
        "\\E top \\in {1, K} : C(top)!Spec; 3; 2",
        "LET Below(n) == Always(a < n) IN Below(K); 4; 3",
        "[][](a < K); 4; 3",
        "~<>(a = K); 4; 3",
        "~<>~[](a < K); 4; 3",
        "~<><<A /\\ a' = K>>_a; 4; 3",
        "~(\\E i \\in {K} : <>(a = i) \\/ b = 9); 4; 3",
        "IF K > 3 THEN [](a < 4) ELSE [](a < 3); 4; 3",
        "IF b = 0 THEN [](a < 4) ELSE [](b >= K); 1; 2",
        "CASE b = 0 -> [](a < 4) [] b = 1 -> [](b >= K); 1; 2",
        "Init => [](a < K); 4; 3",
        "(b = K) => [](b > 0); 1; 0",
        "(b = 1) => [][b' # K]_b; 1; 2",
        "(b = K) => \\E i \\in {} : [](a = i); 2; 1",
        "[](a = 2 => [](a >= K)); 2; 3",
        "[](b = K => [](b = K)); 2; 1",
        "\\A i \\in 0..2 : [](a = i + 1 => [][a' > i + K]_a); 1; 2",
        "[](a < 3) \\/ [](b < K); 3; 2",
        "<>(a = K) => [](b < 2); 4; 3",
        "[](a < K => Can(A)); 3; 4"
      })
  void safetyIsChecked(String form, String holding, String failing) {
    CheckResult proof =
        spec(form.replace("K", holding), "TRUE", "PROPERTY Prop").modules("A: A", "B: B").check();
    CheckResult violation = spec(form.replace("K", failing), "TRUE", "PROPERTY Prop").check();

    assertThat(proof.summary()).startsWith("Prop holds");
    assertThat(proof.notChecked()).isEmpty();
    assertThat(violation.verdict()).as(violation.summary()).isEqualTo(Verdict.VIOLATED);
    Failure failure = violation.failure().orElseThrow();
    assertThat(failure.property()).contains("Prop");
    assertThat(failure.trace())
        .isNotEmpty()
        .allSatisfy(step -> assertThat(step.state()).containsOnlyKeys("a", "b"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "\\A i \\in {3} : [][a' # i]_a; VIOLATED",
        "[](b = 2 => [](b = 2)); PROVED",
        "[](b = 1 => [](b = 1)); VIOLATED"
      })
  void writtenAbstractionsCheckThemToo(String form, Verdict verdict) {
    CheckResult result =
        spec(form, "TRUE", "PROPERTY Prop")
            .abstraction("A", "AbsANext == A")
            .abstraction("B", "AbsBNext == FALSE")
            .modules("A: A", "B: B")
            .check();

    assertThat(result.verdict()).as(result.summary()).isEqualTo(verdict);
    assertThat(result.mode()).isEqualTo(Mode.WRITTEN);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "<>(a = 3); liveness in Prop",
        "~[](a < 3); liveness in Prop",
        "\\A i \\in {1} : (a = i) ~> (b = i); liveness in Prop",
        "[](a = 1 => <>(b = 1)); liveness in Prop",
        "[]<>(a = 3) => WF_b(B); liveness in Prop",
        "[](a < 9) => [](b < 1); the part of Prop at Spec.tla:12",
        "[]([](a < 1) \\/ [](b < 1)); the part of Prop at Spec.tla:12",
        "\\A i \\in {b} : [](b = i); the part of Prop at Spec.tla:12",
        "\\EE x : [](x = a); the part of Prop at Spec.tla:12",
        "[](a < 9) -+-> [](b < 1); the part of Prop at Spec.tla:12"
      })
  void whatIsNotCheckedIsNamed(String form, String label) {
    CheckResult result = spec(form, "TRUE", "INVARIANT Safe PROPERTY Prop").check();

    assertThat(result.checked()).containsExactly("Safe");
    assertThat(result.notChecked()).containsExactly(label);
    assertThat(result.summary())
        .startsWith("Safe holds")
        .endsWith("Model: Spec.cfg. Not checked: " + label + ".");
  }

  @ParameterizedTest
  @ValueSource(strings = {"\\A i \\in {4} : [](a < i) /\\ <>(a = i)", "(b < 5) <=> [](a < 4)"})
  void aPropertyThatIsCheckedInPartDoesNotHold(String form) {
    CheckResult result = spec(form, "TRUE", "PROPERTY Prop").check();

    assertThat(result.summary()).startsWith("The safety part of Prop holds");
    assertThat(result.checked()).containsExactly("the safety part of Prop");
    assertThat(result.notChecked()).containsExactly("liveness in Prop");
  }

  /** Each fails only where a = 3. TLCGet makes the spec unfit for modules. */
  @ParameterizedTest
  @ValueSource(strings = {"\\A i \\in {3} : [](a < i)", "[](Can(A))"})
  void whatTlcChecksWithinTheConstraintsOnlyIsNamed(String form) {
    Fixture fixture =
        spec(
            form + "\nEarly == Low /\\ TLCGet(\"level\") < 99",
            "TRUE",
            "PROPERTY Prop CONSTRAINT Early");
    assertThat(fixture.check().verdict()).isEqualTo(Verdict.VIOLATED);
    CheckResult result = fixture.with(settings -> settings.withEngine(Engine.TLC)).check();

    assertThat(result.mode()).isEqualTo(Mode.DIRECT);
    assertThat(result.verdict()).as(result.summary()).isEqualTo(Verdict.PROVED);
    assertThat(result.notChecked()).containsExactly("Prop outside the constraints");
  }

  @Test
  void randomFormulasGetTheVerdictOfDirectTlc() {
    Random random = new Random(1);
    List<Verdict> compared = new ArrayList<>();
    for (int round = 0; round < 40; round++) {
      String form = formula(random, 3, "1");
      Fixture fixture = spec(form, "TRUE", "PROPERTY Prop");
      CheckResult ours = fixture.check();
      if (ours.verdict() == Verdict.VIOLATED || ours.notChecked().isEmpty()) {
        assertThat(ours.verdict()).as(form).isIn(Verdict.PROVED, Verdict.VIOLATED);
        Verdict direct = fixture.check(Mode.DIRECT).verdict();
        // TLC refuses some formulas, such as a tautology.
        if (direct != Verdict.ERROR) {
          assertThat(ours.verdict()).as(form).isEqualTo(direct);
          compared.add(direct);
        }
      }
    }
    assertThat(compared).hasSizeGreaterThan(15).contains(Verdict.PROVED, Verdict.VIOLATED);
  }

  /**
   * Negates no formula that has a negation inside: TLC finds {@code ~<>~[]P} false where P holds.
   */
  private static String formula(Random random, int depth, String bound) {
    if (depth == 0) {
      String relation = List.of(" <= ", " # ", " >= ").get(random.nextInt(3));
      return "("
          + (random.nextBoolean() ? "a" : "b")
          + relation
          + bound
          + " + "
          + random.nextInt(3)
          + ")";
    }
    List<String> forms =
        List.of(
            "[]%2$s",
            "~<>%1$s",
            "%1$s => []%2$s",
            "%2$s \\/ %3$s",
            "%2$s /\\ %3$s",
            "IF %1$s THEN %2$s ELSE %3$s",
            "\\A %5$s \\in 0..1 : []%4$s",
            "\\E %5$s \\in 0..1 : %4$s",
            "<>%1$s => %2$s");
    String name = "i" + depth;
    return String.format(
        "(" + forms.get(random.nextInt(forms.size())) + ")",
        formula(random, 0, bound),
        formula(random, depth - 1, bound),
        formula(random, random.nextInt(depth), bound),
        formula(random, depth - 1, name),
        name);
  }

  @Test
  void nothingIsProvedIfNoPropertyWasChecked() {
    Fixture fixture = spec("<>(a = 3)", "WF_a(A)", "PROPERTY Prop");

    CheckResult result = fixture.check();
    CheckResult direct =
        fixture.with(settings -> settings.withExtent(Extent.COMPLETE)).check(Mode.DIRECT);

    assertThat(result.verdict()).isEqualTo(Verdict.INCONCLUSIVE);
    assertThat(result.notChecked()).containsExactly("fairness", "liveness in Prop");
    assertThat(direct.summary()).startsWith("Prop holds");
    assertThat(direct.notChecked()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "\\A i \\in {1} : WF_a(A) /\\ SF_b(B); fairness; VIOLATED",
        "<>(a = 3); liveness in Spec; VIOLATED",
        "[](a < 3); the part of Spec at Spec.tla:13; ERROR",
        "\\A i \\in {3} : [][a' # i]_a; the part of Spec at Spec.tla:13; ERROR"
      })
  void onlyFairnessIsCalledFairness(String conjunct, String label, Verdict ofLow) {
    CheckResult proof = spec("<>(a = 3)", conjunct, "INVARIANT Safe PROPERTY Prop").check();

    assertThat(proof.verdict()).isEqualTo(Verdict.PROVED);
    assertThat(proof.notChecked()).containsExactlyInAnyOrder(label, "liveness in Prop");
    assertThat(spec("TRUE", conjunct, "INVARIANT Low").check().verdict()).isEqualTo(ofLow);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "n = 7 => [](n > 6); PROVED; 10",
        "n = 6 => [](n < 9); VIOLATED; -1",
        "n = 99 => [](n < 0); PROVED; 8",
        "(n = 7 => [](n > 6)) /\\ (n = 0 => [](n < 9)); VIOLATED; -1",
        "(n = 7 => [](n > 6)) /\\ [](n = 2 => [](n < 9)); VIOLATED; -1"
      })
  void aHistoryFollowsOnlyTheBehavioursThatMeetAPremise(
      String formula, Verdict verdict, long states) {
    CheckResult result =
        new Fixture(folder)
            .spec(
                "VARIABLE n",
                "Init == n \\in 0..7",
                "Next == n < 9 /\\ n' = n + 1",
                "Prop == " + formula)
            .model("PROPERTY Prop")
            .check();
    assertThat(result.verdict()).as(result.summary()).isEqualTo(verdict);
    assertThat(verdict == Verdict.PROVED ? Fixture.states(result).get("history") : -1)
        .isEqualTo(states);
  }
}
