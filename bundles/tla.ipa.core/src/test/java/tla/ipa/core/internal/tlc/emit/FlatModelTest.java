package tla.ipa.core.internal.tlc.emit;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import tla.ipa.core.CheckResult;
import tla.ipa.core.Mode;
import tla.ipa.core.Verdict;
import tla.ipa.core.internal.check.Fixture;

/** A generated model must mean what the user's modules mean, whatever forms they use. */
class FlatModelTest {
  @TempDir Path folder;

  /** Each formula is true in TLC on the original text, so it must be true in ours. */
  static List<String> truths() {
    return List.of(
        "[<<1, <<2, 3>>>> EXCEPT ![2] = [@ EXCEPT ![1] = @ + x], ![1] = @ + 1] = <<2, <<2 + x, 3>>>>",
        "[<<5>> EXCEPT ![1] = LET old == @ IN Put(<<0>>, old)] = << <<5>> >> /\\ [<<5>> EXCEPT ![1] = Put(<<0>>, @)[1]] = <<5>>",
        "[[a |-> [B |-> 1]] EXCEPT !.a.B = 2].a.B = 2 /\\ (\"a b\" :> 1)[\"a b\"] = 1 /\\ Len(\"q\\\"\\\\\\n\") = 4",
        "\\A <<a, b>> \\in {1} \\X {2}, c, d \\in {3} : a + b + c = 2 * d",
        "{a + b : a \\in {1}, <<b, c>> \\in {<<2, 3>>}} = {3} /\\ {<<a, b>> \\in {1, 2} \\X {2} : a = b} = {<<2, 2>>}",
        "[a, b \\in 1..2 |-> a - b][1, 2] = -1 /\\ [<<a, b>> \\in {<<1, 2>>} |-> b][<<1, 2>>] = 2",
        "Fact(3) = 6 /\\ Even(4) /\\ fib[6] = 8 /\\ LET RECURSIVE Down(_) Down(n) == IF n = 0 THEN x ELSE Down(n - 1) IN Down(2) = x",
        "Fold(LAMBDA a, b : a + b + x, 0, <<1, 2>>) = 3 + 2 * x /\\ Fold(+, 0, <<1, 2>>) = 3 /\\ Fold(++, 0, <<1>>) = 2",
        "SelectSeq(<<1, 2, 3>>, Even) = <<2>> /\\ SortSeq(<<2, 1>>, <) = <<1, 2>> /\\ LET Twice(F(_), v) == F(F(v)) IN Twice(Fact, 3) = 720",
        "(CASE x > 9 -> 1 [] x >= 0 -> CASE FALSE -> 2 [] OTHER -> 3) = 3 /\\ (IF x > 9 THEN 1 ELSE 2) + 1 = 3",
        "1 - (2 - 3) = 2 /\\ -(-1) = 1 /\\ 2 ^ 3 \\div 3 = 2 /\\ 7 % 4 = 3 /\\ (TRUE <=> ~FALSE) /\\ \\h1F = 31",
        "<<<<1, 2>>, 3>> \\in ({1} \\X {2}) \\X {3} /\\ <<1, 2, 3>> \\in {1} \\X {2} \\X {3} /\\ {(1 \\in {1})} = {TRUE}",
        "[a |-> 1] \\in [a : Nat] /\\ <<1>> \\in [{1} -> Int] /\\ UNION SUBSET {1} = DOMAIN <<0>> /\\ BOOLEAN = {TRUE, FALSE}",
        "P(2)!Scaled(3) = 6 + x /\\ (\\A k \\in 1..2 : P(k)!Scaled(1) = k + x) /\\ Q!Nested!Scaled(1) = 5 + x",
        "\\A k \\in 1..2 : LET L == INSTANCE Scale WITH factor <- k, offset <- x IN L!Scaled(2) = 2 * k + x",
        "B!BagCardinality(B!SetToBag({1, 2})) = 2 /\\ (CHOOSE <<a, b>> \\in {<<1, 2>>} : TRUE)[2] = 2",
        "None # 1 /\\ Small = {0, 1} /\\ (lab :: x >= 0) /\\ Named",
        "(ENABLED Next) = (x < 2) /\\ ~ENABLED (x' = 1 /\\ x' > 1) /\\ ENABLED <<x' \\in {x, 7}>>_x",
        "\\A a, b \\in 1..3 : a > 1 /\\ b > a => a = 2");
  }

  private Fixture fixture(List<String> invariants) {
    return new Fixture(folder)
        .module(
            "Scale",
            "EXTENDS Naturals",
            "CONSTANT factor",
            "VARIABLE offset",
            "LOCAL Times(v) == v * factor",
            "Scaled(v) == Times(v) + offset")
        .module(
            "Outer",
            "EXTENDS Naturals",
            "CONSTANT base",
            "VARIABLE w",
            "Nested == INSTANCE Scale WITH factor <- base + 1, offset <- w")
        .spec(
            "VARIABLE x",
            "P(k) == INSTANCE Scale WITH factor <- k, offset <- x",
            "Q == INSTANCE Outer WITH base <- 4, w <- x",
            "B == INSTANCE Bags",
            "None == CHOOSE v : v \\notin Nat",
            "Small == Nat",
            "Two == {0, 1}",
            "THEOREM Named == x >= 0",
            "Put(f, v) == [f EXCEPT ![1] = v]",
            "a ++ b == a + 2 * b",
            "RECURSIVE Fact(_), Even(_), Odd(_)",
            "Fact(n) == IF n = 0 THEN 1 ELSE n * Fact(n - 1)",
            "Even(n) == n = 0 \\/ Odd(n - 1)",
            "Odd(n) == n # 0 /\\ Even(n - 1)",
            "fib[n \\in Nat] == IF n < 2 THEN n ELSE fib[n - 1] + fib[n - 2]",
            "Fold(F(_, _), z, s) == LET go[i \\in 0..Len(s)] == IF i = 0 THEN z ELSE F(go[i - 1], s[i]) IN go[Len(s)]",
            "Init == x = 0",
            "Next == x < 2 /\\ x' = x + 1",
            "Safe ==\n  /\\ (" + String.join(")\n  /\\ (", invariants) + ")")
        .model("CONSTANTS None = None Small <- Two", "INVARIANT Safe")
        .modules("All: Next");
  }

  @Test
  void tlcAgreesWithEveryFormulaAsWritten() {
    CheckResult direct = fixture(truths()).check(Mode.DIRECT);
    assertThat(direct.verdict()).as(direct.summary()).isEqualTo(Verdict.PROVED);
  }

  @ParameterizedTest
  @MethodSource("truths")
  void aFormulaKeepsItsValue(String formula) {
    CheckResult learned = fixture(List.of(formula)).check();
    assertThat(learned.verdict()).as(learned.summary()).isEqualTo(Verdict.PROVED);
    assertThat(learned.mode()).as("%s", learned.problems()).isEqualTo(Mode.LEARNED);
    assertThat(fixture(List.of("~(" + formula + ")")).check().verdict())
        .isEqualTo(Verdict.VIOLATED);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "\\A v \\in {1} : x' = (x + v) % 3 /\\ y' = y",
        "x' \\in 0..2 /\\ x' > x /\\ y' = x'",
        "(x' = 1 \\/ y' = 1) /\\ x' \\in 0..1 /\\ y' \\in 0..2",
        "[x' = 2 /\\ y' = 1]_<<x, y>>",
        "(x = 0 => x' = 1) /\\ (x # 0 => x' = 0) /\\ y' = (y + x) % 3",
        "CASE x = 0 -> x' = 1 /\\ UNCHANGED y [] x = 1 -> (\\/ x' = 2 \\/ x' = 0) /\\ y' = 1 [] OTHER -> UNCHANGED <<x, <<y>>>>",
        "LET Set(v, e) == v' = e IN \\E i \\in 0..2 : Set(x, i) /\\ Set(y, (i + y) % 2)",
        "Go(2) /\\ y' = (y + 1) % 2"
      })
  void anActionKeepsItsSteps(String action) {
    assertSameStates("x \\in {0} /\\ y = x", action);
  }

  /** Some of these use a function only at a parameter, and are then evaluated on its entries. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "\\E i \\in 1..2 : x[i] < 2 /\\ x' = [x EXCEPT ![i] = @ + 1] /\\ y' = [y EXCEPT ![i] = x'[i] + y[i]]",
        "\\E i, j \\in 1..2 : x[i] + x[j] < 3 /\\ x' = [x EXCEPT ![i] = x[j] + 1, ![j] = @ + 1] /\\ y' = x",
        "\\E i \\in 1..3 : (i < 3 => x[i] < 2) /\\ x' = [x EXCEPT ![i] = @ + 1] /\\ y' = Append(Tail(y), i)",
        "\\E i \\in 1..2 : x[i] < 2 /\\ x[3 - i] >= x[i] /\\ x' = [x EXCEPT ![i] = @ + 1] /\\ y' = y",
        "\\E i \\in 1..2 : x[i] < 2 /\\ (x' = <<1, 1>> \\/ x' = [x EXCEPT ![i] = 2]) /\\ y' = [y EXCEPT ![i] = Len(x)]"
      })
  void anIndexedActionKeepsItsSteps(String action) {
    assertSameStates("x = <<0, 0>> /\\ y = x", action);
  }

  private void assertSameStates(String init, String action) {
    Fixture fixture =
        new Fixture(folder)
            .spec(
                "VARIABLES x, y",
                "RECURSIVE Go(_)",
                "Go(n) == IF n = 0 THEN x' = 0 ELSE x' = n \\/ Go(n - 1)",
                "Init == " + init,
                "Next == " + action,
                "Safe == <<x, y>> # <<>>")
            .modules("All: Next");
    CheckResult learned = fixture.check();
    assertThat(learned.verdict()).as(learned.summary()).isEqualTo(Verdict.PROVED);
    assertThat(Fixture.states(learned)).isEqualTo(Fixture.states(fixture.check(Mode.DIRECT)));
  }
}
