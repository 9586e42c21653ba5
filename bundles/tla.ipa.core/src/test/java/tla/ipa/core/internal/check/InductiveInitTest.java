package tla.ipa.core.internal.check;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tla.ipa.core.CheckResult;
import tla.ipa.core.Run;
import tla.ipa.core.Verdict;

/** An Init that chooses any values of the right type, and then tests them. */
class InductiveInitTest {
  @TempDir Path folder;

  /** Its type has 10^12 values, of which 100 pass. */
  private Fixture chain(String firstTest) {
    return new Fixture(folder)
        .spec(
            "VARIABLES a, b, c, d, e, f",
            "TypeOK == a \\in 0..99 /\\ b \\in 0..99 /\\ c \\in 0..99 /\\ d \\in 0..99 /\\ e \\in 0..99 /\\ f \\in 0..99",
            "Safe == "
                + firstTest
                + " /\\ b = a /\\ \\A i \\in {0} : c = b + i /\\ d = c /\\ e = d /\\ f = e",
            "Init == TypeOK /\\ Safe",
            "Next == a' = (a + 1) % 100 /\\ b' = a' /\\ c' = a' /\\ d' = a' /\\ e' = a' /\\ f' = a'");
  }

  @Test
  void eachConjunctIsTestedAsSoonAsItsVariablesHaveValues() {
    CheckResult result = chain("TRUE").check();

    assertThat(result.verdict()).isEqualTo(Verdict.PROVED);
    assertThat(result.runs()).extracting(Run::distinctStates).containsExactly(100L);
  }

  @Test
  void aTestThatFailsBeforeItsTurnIsNoError() {
    CheckResult result =
        chain("a + f < 100 /\\ f >= a /\\ <<1>>[a \\div 50 + 1] = 1")
            .model("INVARIANT TypeOK", "CONSTRAINT Safe")
            .check();

    assertThat(result.verdict()).as(result.summary()).isEqualTo(Verdict.PROVED);
  }

  @Test
  void aSmallInitMeetsTheErrorsThatALaterTestWouldSkip() {
    CheckResult result =
        new Fixture(folder)
            .spec(
                "VARIABLES x, y",
                "Init == x \\in 0..2 /\\ y \\in 0..(4 \\div x) /\\ x > 0",
                "Next == UNCHANGED <<x, y>>",
                "Safe == x < 3")
            .check();

    assertThat(result.summary()).startsWith("Cannot evaluate Init");
  }

  /** There are 2^60 sets of messages. */
  private Fixture network(String terms, String safe) {
    return new Fixture(folder)
        .spec(
            "VARIABLES term, net",
            "Message == [to : 1..3, from : 1..4, term : 0..4]",
            "TypeOK == term \\in [1..3 -> " + terms + "] /\\ net \\subseteq Message",
            "Safe == " + safe,
            "Init == TypeOK /\\ Safe",
            "Next == \\E m \\in net : term' = [term EXCEPT ![m.to] = m.term] /\\ net' = net \\ {m}");
  }

  @ParameterizedTest
  @ValueSource(strings = {"0..4", "Nat"})
  void aSampleShowsThatAnInvariantIsNotInductive(String terms) {
    CheckResult result = network(terms, "\\A n \\in 1..3 : term[n] <= term[1]").check();

    assertThat(result.verdict()).as(result.summary()).isEqualTo(Verdict.VIOLATED);
    assertThat(result.failure().orElseThrow().trace()).hasSize(2);
  }

  @Test
  void aSampleProvesNothing() {
    CheckResult result = network("0..4", "\\A m \\in net : m.term > 5").check();

    assertThat(result.verdict()).isEqualTo(Verdict.INCONCLUSIVE);
    assertThat(result.summary()).contains("too many initial states to list");
  }
}
