package tla.ipa.core.internal.language.patch;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tla.ipa.core.internal.machine.ImmutableShare;
import tla.ipa.core.internal.machine.fork.WarmForks;
import tla.ipa.core.internal.tlc.Jobs;
import tla.ipa.core.internal.tlc.TlcJob;
import tla.ipa.core.internal.tlc.TlcOutcome;
import tla.ipa.core.internal.tlc.TlcOutcome.Kind;
import tla.ipa.core.internal.tlc.TlcRunners;

class PatchesTest {
  /** Each is true in TLA+. It is tried as an invariant, and as a guard of Init and of a step. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "SubSeq([Zeros EXCEPT ![1] = 7], 1, 2)[1] = 7",
        "Tail([Zeros EXCEPT ![2] = 7])[1] = 7",
        "Head([[i \\in 1..2 |-> <<x, x>>] EXCEPT ![1][2] = 7])[2] = 7",
        "Append([Zeros EXCEPT ![3] = 7], 1)[3] = 7",
        "([Zeros EXCEPT ![1] = 7] \\o <<1>>)[1] = 7",
        "SelectSeq([Zeros EXCEPT ![2] = 7], LAMBDA n : n > 5)[1] = 7",
        "[[n \\in Nat |-> FALSE] EXCEPT ![x] = TRUE][x]",
        "[[n \\in Nat |-> n] EXCEPT ![1] = 5, ![1] = @ + 1][1] = 6",
        "[[n \\in Nat |-> [m \\in Nat |-> x]] EXCEPT ![1][2] = 5, ![1][3] = 6][1][2] = 5",
        "[Factorial EXCEPT ![2] = 9][3] = 6 /\\ [Factorial EXCEPT ![2] = 9][2] = 9",
        "LET f == [Grid EXCEPT ![<<1, 1>>] = (<<1, 1>> :> 5)] g == [f EXCEPT ![<<1, 2>>] = 6]"
            + " IN \\A p \\in {<<f, g>>} : DOMAIN p[2] = Cells /\\ p[1] # p[2] /\\ p[2][1, 2] = 6",
        "\\A f \\in {[Grid EXCEPT ![<<1, 1>>] = 5]} : [f EXCEPT ![<<1, 2>>] = 6][1, 1] = 5",
        "ENABLED ([[n \\in Nat |-> FALSE] EXCEPT ![x] = TRUE][x] /\\ x' = 1)"
      })
  void anExceptOnALazyFunctionCounts(String fact) {
    TlcOutcome outcome =
        Jobs.runWarm(
            Jobs.of(
                "INVARIANT Fact",
                "VARIABLE x",
                "Zeros == [i \\in 1..3 |-> x - x]",
                "Cells == {1} \\X {1, 2}",
                "Grid == [c \\in Cells |-> x]",
                "Factorial[n \\in Nat] == IF n = 0 THEN 1 ELSE n * Factorial[n - 1]",
                "Fact == " + fact,
                "Init == x = 0 /\\ Fact",
                "Next == Fact /\\ x' = 1"));
    assertThat(outcome.kind()).as(outcome.message()).isEqualTo(Kind.PASSED);
    assertThat(outcome.run().distinctStates()).isEqualTo(2);
  }

  @Test
  void theLevelIsThatOfTheStateItself() {
    TlcOutcome outcome =
        Jobs.runWarm(
            Jobs.of(
                "INVARIANT Inv CONSTRAINT Within",
                "VARIABLE x",
                "Init == x = TLCGet(\"level\")",
                "Next == x' = TLCGet(\"level\")' - 1 /\\ x' = TLCGet(\"level\")",
                "Inv == TLCGet(\"level\") = x + 1",
                "Within == TLCGet(\"level\") < 4"));
    assertThat(outcome.kind()).as(outcome.message()).isEqualTo(Kind.PASSED);
    assertThat(outcome.run().distinctStates()).isEqualTo(3);
  }

  @Test
  void twoStatesThatShareAnExceptBothKeepIt() {
    TlcOutcome outcome =
        Jobs.runWarm(
            Jobs.of(
                "INVARIANT Inv",
                "VARIABLES f, g",
                "Init == f = [[c \\in {1} \\X {1, 2} |-> <<0, 0>>] EXCEPT ![<<1, 1>>][2] = 5]"
                    + " /\\ g = [f EXCEPT ![<<1, 2>>] = <<6>>]",
                "Next == UNCHANGED <<f, g>>",
                "Inv == f = g"));
    assertThat(Jobs.values(outcome, "f"))
        .containsExactly("(<<1, 1>> :> <<0, 5>> @@ <<1, 2>> :> <<0, 0>>)");
    assertThat(Jobs.values(outcome, "g"))
        .containsExactly("(<<1, 1>> :> <<0, 5>> @@ <<1, 2>> :> <<6>>)");
  }

  @Test
  void allWorkersHaveTheSameValueOfARandomConstant() {
    TlcJob job =
        Jobs.of(
            "INVARIANT Inv",
            "VARIABLES drawn, x",
            "First == {RandomElement(1..100000) : i \\in 1..3}",
            "Second == {RandomElement(1..100000) : i \\in 1..3}",
            "Init == drawn = First /\\ x = 1",
            "Next == x < 5000 /\\ x' \\in {2 * x, 2 * x + 1} /\\ drawn' = drawn",
            "Inv == drawn = First /\\ drawn # Second");

    TlcOutcome outcome =
        TlcRunners.of(Jobs.NO_CACHE, WarmForks.shared())
            .run(job, ImmutableShare.of(4, Jobs.SHARE.memoryBytes()), run -> {}, () -> false);

    assertThat(outcome.kind()).as(outcome.message()).isEqualTo(Kind.PASSED);
  }

  @Test
  void stringsThatAgreeInTheirLowBytesAreDifferentStates() {
    TlcOutcome outcome =
        Jobs.runWarm(
            Jobs.of(
                "INVARIANT Inv",
                "VARIABLE x",
                "Init == x = \"0\"",
                "Next == x' = \"\u0430\"",
                "Inv == x = \"0\""));
    assertThat(Jobs.values(outcome, "x")).containsExactly("\"0\"", "\"\u0430\"");
  }

  @Test
  void stringsSurviveTheDiskQueue() {
    TlcOutcome outcome = Jobs.runWarm(Jobs.tree(60_000, "TRUE"));
    assertThat(outcome.kind()).as(outcome.message()).isEqualTo(Kind.PASSED);
    assertThat(outcome.run().distinctStates()).isEqualTo(60_000);
  }

  @Test
  void aLazyFunctionOutsideTheViewSurvivesTheDiskQueue() {
    TlcOutcome outcome =
        Jobs.runWarm(
            Jobs.of(
                "VIEW View",
                "VARIABLES x, f",
                "View == x",
                "Init == x \\in 1..20000 /\\ f = [c \\in {1} \\X {2} |-> x]",
                "Next == UNCHANGED <<x, f>>"));
    assertThat(outcome.kind()).as(outcome.message()).isEqualTo(Kind.PASSED);
  }

  @Test
  void aTraceUnderAViewIsABehaviourWithinTheConstraints() {
    TlcOutcome outcome =
        Jobs.runWarm(
            Jobs.of(
                "VIEW View CONSTRAINT Bound INVARIANT Inv",
                "VARIABLES x, sum",
                "View == x",
                "Init == x = 0 /\\ sum \\in {-1, 0}",
                "Next == x' = x + 1 /\\ \\E d \\in {-100, 1} : sum' = sum + d",
                "Bound == sum >= 0",
                "Inv == x < 3 \\/ sum < 0"));
    assertThat(Jobs.values(outcome, "sum")).containsExactly("0", "1", "2", "3");
  }

  @Test
  void aTraceUnderSymmetryIsABehaviourWithinTheConstraints() {
    TlcOutcome outcome =
        Jobs.runWarm(
            Jobs.of(
                "CONSTANT S = {a, b} SYMMETRY Perms ACTION_CONSTRAINT Other INVARIANT Inv",
                "CONSTANT S",
                "VARIABLES x, owner",
                "Perms == Permutations(S)",
                "Init == x = 0 /\\ owner \\in S",
                "Next == x' = x + 1 /\\ owner' \\in S",
                "Other == owner' # owner",
                "Inv == x < 3"));
    assertThat(Jobs.values(outcome, "owner")).startsWith("a", "b", "a").hasSize(4);
  }

  @Test
  void aTraceIsWholeEvenIfALaterStepCannotBeEvaluated() {
    TlcOutcome outcome =
        Jobs.runWarm(
            Jobs.of(
                "INVARIANT Inv",
                "VARIABLE x",
                "Init == x = 0",
                "Next == \\E d \\in {1, 2 + x - x} : x' = x + 1 /\\ Assert(d = 1 \\/ x = 0,"
                    + " \"late\")",
                "Inv == x < 2"));
    assertThat(outcome.kind()).isEqualTo(Kind.INVARIANT);
    assertThat(Jobs.values(outcome, "x")).containsExactly("0", "1", "2");
  }
}
