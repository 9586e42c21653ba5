package tla.ipa.core.internal.check;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tla.ipa.core.CheckResult;
import tla.ipa.core.Mode;
import tla.ipa.core.Verdict;

/** Specs whose numbers have no bound, as a user checks them. */
class UnboundedCountersTest {

  @TempDir Path folder;

  /** A ticket lock, in which the gap between the two counters is the number of those who wait. */
  private Fixture tickets(String draw, String invariant) {
    return new Fixture(folder)
        .spec(
            "VARIABLES next, serving, ticket, pc",
            "P == {\"a\", \"b\", \"c\"}",
            "Init == next = 1 /\\ serving = 1 /\\ ticket = [p \\in P |-> 0] /\\ pc = [p \\in P |-> \"idle\"]",
            "Go(p, from, to) == pc[p] = from /\\ pc' = [pc EXCEPT ![p] = to]",
            "Draw(p) == Go(p, \"idle\", \"wait\") /\\ ticket' = [ticket EXCEPT ![p] = next]",
            "  /\\ next' = (" + draw + ") /\\ UNCHANGED serving",
            "Enter(p) == Go(p, \"wait\", \"in\") /\\ ticket[p] = serving /\\ UNCHANGED <<next, serving, ticket>>",
            "Leave(p) == Go(p, \"in\", \"idle\") /\\ serving' = serving + 1",
            "  /\\ ticket' = [ticket EXCEPT ![p] = 0] /\\ UNCHANGED next",
            "Next == \\E p \\in P : Draw(p) \\/ Enter(p) \\/ Leave(p)",
            "Safe == Cardinality({p \\in P : pc[p] = \"in\"}) <= 1 /\\ " + invariant)
        .file("Spec.cfg", "INIT Init NEXT Next INVARIANT Safe CHECK_DEADLOCK TRUE");
  }

  @Test
  void aTicketLockIsProvedForEveryTicketAndHasNoDeadlock() {
    CheckResult result = tickets("next + 1", "next \\in Nat").check();

    assertThat(result.verdict()).as(result.summary()).isEqualTo(Verdict.PROVED);
    assertThat(result.summary()).contains("counters of any size in next, serving and ticket");
    assertThat(result.checked()).contains("Safe", "deadlock");
    assertThat(result.compositionChange()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "IF next = 300 THEN next ELSE next + 1; TRUE; Safe",
        "next + 1; serving % 300 # 0; Safe",
        "IF next > 300 THEN next + 1 + 1 ELSE next + 1; TRUE; deadlock"
      })
  void aFaultThatNeedsALargeNumberIsFound(String draw, String invariant, String property) {
    CheckResult result = tickets(draw, invariant).check(Mode.LEARNED);

    assertThat(result.verdict()).as(result.summary()).isEqualTo(Verdict.VIOLATED);
    assertThat(result.failure().orElseThrow().property()).contains(property);
  }

  private Fixture chase(String invariant) {
    return new Fixture(folder)
        .spec(
            "VARIABLES x, y, lead",
            "Init == x = 0 /\\ y = 0 /\\ lead = 0",
            "Run == lead < 5 /\\ x' = x + 1 /\\ lead' = lead + 1 /\\ y' = y",
            "Follow == lead > 0 /\\ y' = y + 1 /\\ lead' = lead - 1 /\\ x' = x",
            "Next == Run \\/ Follow",
            "Safe == " + invariant);
  }

  @Test
  void widerGapsAreToldApartIfTheProofNeedsThem() {
    CheckResult result = chase("(lead = 0) <=> (x = y)").check(Mode.LEARNED);

    assertThat(result.verdict()).as(result.summary()).isEqualTo(Verdict.PROVED);
    assertThat(result.summary()).contains("counters of any size in x and y");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "h' = x /\\ bad' = (h' % 300 = 299)",
        "h' = Assert(x % 300 # 299, 0) /\\ bad' = bad"
      })
  void aUseInTheWriteOfAnUnreadVariableCounts(String rest) {
    CheckResult result =
        new Fixture(folder)
            .spec(
                "VARIABLES x, h, bad",
                "Init == x = 0 /\\ h = 0 /\\ bad = FALSE",
                "Next == x' = x + 1 /\\ " + rest,
                "Safe == ~bad")
            .check(Mode.LEARNED);

    assertThat(result.verdict()).as(result.summary()).isEqualTo(Verdict.VIOLATED);
  }
}
