package tla.ipa.core.internal.analysis.slice;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tla.ipa.core.Analysis;
import tla.ipa.core.Ipa;
import tla.ipa.core.Options;
import tla.ipa.core.Step;
import tla.ipa.core.Variable;
import tla.ipa.core.Verdict;
import tla.ipa.core.internal.check.Fixture;

class IndexSlicesTest {
  private static final String MODEL = "CONSTANT Worker = {w1, w2}";

  @TempDir Path folder;

  /** As PlusCal translates workers and one boss. The action Extra is on line 14. */
  private SlicedSpec processes(String extra) {
    return new SlicedSpec(
            folder,
            "CONSTANT Worker",
            "VARIABLES pc, work",
            "vars == <<pc, work>>",
            "ProcSet == Worker \\cup {0}",
            "Init == work = 0 /\\ pc = [self \\in ProcSet |-> CASE self \\in Worker -> \"idle\" [] self = 0 -> \"plan\"]",
            "Go(self, from, to) == pc[self] = from /\\ pc' = [pc EXCEPT ![self] = to]",
            "Start(self) == Go(self, \"idle\", \"busy\") /\\ work > 0 /\\ UNCHANGED work",
            "Finish(self) == Go(self, \"busy\", \"Done\") /\\ work' = work + 1",
            "Plan == Go(0, \"plan\", \"give\") /\\ UNCHANGED work",
            "Give == Go(0, \"give\", \"Done\") /\\ work = 0 /\\ work' = 1",
            "Terminating == (\\A self \\in ProcSet : pc[self] = \"Done\") /\\ UNCHANGED vars",
            "Extra == " + extra,
            "Next == Plan \\/ Give \\/ (\\E self \\in Worker : Start(self) \\/ Finish(self)) \\/ Terminating \\/ Extra",
            "Alike == Permutations(Worker)",
            "Forward == [][\\A p \\in ProcSet : pc[p] = \"Done\" => pc'[p] = \"Done\"]_vars",
            "Idle == \\A p \\in Worker : pc[p] = \"idle\"",
            "Safe == pc \\in [ProcSet -> STRING] /\\ \\A p \\in ProcSet : pc[p] # \"lost\"")
        .model(MODEL, "INVARIANT Safe");
  }

  @Test
  void theProgramCounterOfEachProcessSetIsInternalToItsModule() {
    SlicedSpec spec = processes("UNCHANGED vars");
    Analysis analysis =
        spec.under("Boss: Plan Give Terminating Extra", "Workers: Start Finish").analyze();
    assertThat(SlicedSpec.internal(analysis, "Boss")).containsExactly("pc[0]");
    assertThat(SlicedSpec.internal(analysis, "Workers")).containsExactly("pc[Worker]");
    assertThat(analysis.variables())
        .filteredOn(Variable::kept)
        .extracting(Variable::name)
        .containsExactly("work");
    assertThat(spec.fixture().check().verdict()).isEqualTo(Verdict.PROVED);
    spec.model(MODEL, "INVARIANT Safe", "PROPERTY Forward").assertSameAsDirect(Verdict.PROVED);
  }

  @Test
  void symmetryStillAppliesWithinASlice() {
    SlicedSpec spec = processes("UNCHANGED vars").model(MODEL, "INVARIANT Safe", "SYMMETRY Alike");
    assertThat(spec.variables()).containsExactly("pc[0]", "pc[Worker]", "work");
    assertThat(spec.fixture().analyze().problems()).isEmpty();
    spec.assertSameAsDirect(Verdict.PROVED);
  }

  @Test
  void aTraceShowsTheFunctionInOnePiece() {
    SlicedSpec spec = processes("UNCHANGED vars").model(MODEL, "INVARIANT Idle");
    List<Step> trace = spec.assertSameAsDirect(Verdict.VIOLATED).failure().orElseThrow().trace();
    assertThat(trace.get(1).state().get("pc").text())
        .isEqualTo("(0 :> \"give\" @@ w1 :> \"idle\" @@ w2 :> \"idle\")");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "\\E p \\in ProcSet : Go(p, \"Done\", \"gone\") /\\ UNCHANGED work",
        "\\E p \\in DOMAIN pc : Go(p, \"busy\", \"idle\") /\\ UNCHANGED work",
        "pc[0] = \"Done\" /\\ pc' = [p \\in ProcSet |-> IF p = 0 THEN \"over\" ELSE \"idle\"] /\\ UNCHANGED work",
        "\\E p \\in Worker : \\E q \\in Worker \\ {p} : pc' = [pc EXCEPT ![p] = pc[q], ![q] = pc[p], ![0] = \"Done\"]"
            + " /\\ UNCHANGED work"
      })
  void actionsOnSeveralClassesKeepTheirMeaning(String extra) {
    SlicedSpec spec = processes("work < 3 /\\ " + extra);
    assertThat(spec.variables()).containsExactly("pc[0]", "pc[Worker]", "work");
    spec.assertSameAsDirect(Verdict.PROVED);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "pc[work] = \"plan\" /\\ UNCHANGED vars",
        "pc' = [pc EXCEPT ![work] = \"plan\"] /\\ UNCHANGED work",
        "(\\A p \\in ProcSet : pc[p] = \"Done\") /\\ work' = 0 /\\ UNCHANGED pc"
      })
  void anIndexThatMayBeAnyKeepsTheFunctionWhole(String extra) {
    assertThat(processes(extra).lineOfObstacle("pc")).isEqualTo(14);
  }

  @Test
  void aFunctionThatAllActionsUseAlikeStaysWholeWithoutANote() {
    SlicedSpec spec =
        new SlicedSpec(
            folder,
            "VARIABLE state",
            "Init == state = [s \\in 1..3 |-> 0]",
            "Up == \\E s \\in 1..3 : state[s] = 0 /\\ state' = [state EXCEPT ![s] = 1]",
            "Down == state[1] = 1 /\\ state' = [state EXCEPT ![1] = 0]",
            "Next == Up \\/ Down",
            "Safe == TRUE");
    assertThat(spec.variables()).containsExactly("state");
    assertThat(spec.fixture().analyze().problems()).isEmpty();
  }

  @Test
  void symmetricIndicesStayTogether() {
    SlicedSpec spec =
        new SlicedSpec(
                folder,
                "CONSTANTS A, B",
                "VARIABLE on",
                "Init == on = [s \\in {A, B} |-> FALSE]",
                "Flip(s) == ~on[s] /\\ on' = [on EXCEPT ![s] = TRUE]",
                "Next == Flip(A) \\/ Flip(B)",
                "Alike == Permutations({A, B})")
            .model("CONSTANTS A = A B = B");
    assertThat(spec.variables()).containsExactly("on[A]", "on[B]");
    assertThat(spec.model("CONSTANTS A = A B = B", "SYMMETRY Alike").variables())
        .containsExactly("on");
  }

  @Test
  void rangesOfNumbersAreClassesAndTheRestIsOneMore() {
    SlicedSpec spec =
        new SlicedSpec(
                folder,
                "CONSTANT N",
                "VARIABLE f",
                "Init == f = [i \\in 1..(2 + N + N) |-> 0]",
                "Set(i) == f[i] = 0 /\\ f' = [f EXCEPT ![i] = i]",
                "Low == \\E i \\in 1..N : Set(i)",
                "High == \\E i \\in (N + 1)..(N + N) : Set(i)",
                "Next == Low \\/ High",
                "Safe == Len(f) = 6 /\\ f[6] = 0")
            .model("CONSTANT N = 02", "INVARIANT Safe");
    assertThat(spec.variables()).containsExactly("f[1,2]", "f[3,4]", "f[5,6]");
    spec.assertSameAsDirect(Verdict.PROVED);
  }

  @ParameterizedTest
  @ValueSource(strings = {"[req |-> <<>>, ack |-> <<>>]", "[k \\in {\"req\", \"ack\"} |-> <<>>]"})
  void eachChannelIsInternalToItsReader(String start) {
    SlicedSpec spec =
        new SlicedSpec(
            folder,
            "VARIABLE chan",
            "Init == chan = " + start,
            "Ask == \\E n \\in 1..2 : chan' = [chan EXCEPT !.req = <<n>>]",
            "Answer == chan.req # <<>> /\\ chan' = [chan EXCEPT !.req = Tail(@), !.ack = <<1>>]",
            "Hear == chan[\"ack\"] # <<>> /\\ chan' = [chan EXCEPT !.ack = Tail(@)]",
            "Lose == \\E k \\in DOMAIN chan : chan[k] # <<>> /\\ chan' = [chan EXCEPT ![k] = Tail(@)]",
            "Next == Ask \\/ Answer \\/ Hear \\/ Lose",
            "Safe == chan \\in [req : Seq(1..2), ack : Seq(1..2)]");
    Fixture composed = spec.under("Client: Ask Hear Lose", "Server: Answer");
    assertThat(SlicedSpec.internal(composed.analyze(), "Client")).containsExactly("chan[ack]");
    assertThat(SlicedSpec.internal(composed.analyze(), "Server")).containsExactly("chan[req]");
    assertThat(composed.analyze().variables()).noneMatch(Variable::kept);
    assertThat(composed.check().verdict()).isEqualTo(Verdict.PROVED);
    spec.assertSameAsDirect(Verdict.PROVED);
  }

  @Test
  void aPublicPlusCalSpecSplitsByProcess() {
    Analysis analysis =
        Ipa.analyze(
            Fixture.publicSpecs().resolve("2pc-pluscal/2PCwithBTM.tla"), Options.defaults());
    assertThat(analysis.variables())
        .extracting(Variable::name)
        .containsExactly("pc[0]", "pc[10]", "pc[RM]", "rmState", "tmState");
  }
}
