package tla.ipa.core.internal.check;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tla.ipa.core.CheckResult;
import tla.ipa.core.Engine;
import tla.ipa.core.Reason;
import tla.ipa.core.Run;
import tla.ipa.core.Verdict;

/** Trace specs, in each of the ways in which they say that a log was accepted. */
class TraceValidationTest {
  private static final String BY_DIAMETER = "NEXT Next POSTCONDITION Accepted";
  private static final String BY_QUEUE = "NEXT Next PROPERTIES Matched Refines";
  private static final String BY_CONSTRAINT =
      "NEXT Blind ACTION_CONSTRAINT Fits VIEW Level POSTCONDITION Accepted";
  private static final String BY_DEADLOCK = "NEXT Ending CHECK_DEADLOCK TRUE";

  @TempDir Path folder;

  /** The file starts with a blank line and a line that the spec filters out. */
  private Fixture following(String model, int... totals) {
    Stream<String> entries =
        IntStream.of(totals).mapToObj(total -> "{\"event\": \"add\", \"total\": " + total + "}");
    return new Fixture(folder)
        .file(
            "log.ndjson",
            Stream.concat(Stream.of("", "{\"event\": \"note\"}"), entries).toArray(String[]::new))
        .module(
            "Spec",
            "EXTENDS Integers, Sequences, Json, TLC",
            "VARIABLES total, sent, line",
            "Log == SelectSeq(ndJsonDeserialize(\"log.ndjson\"), LAMBDA entry : entry.event # \"note\")",
            "Is(event) == line <= Len(Log) /\\ Log[line].event = event /\\ line' = line + 1",
            "Init == total = 0 /\\ sent = {} /\\ line = 1",
            "Raise(by) == total' = total + by /\\ sent' = sent \\cup {[from |-> total, by |-> by]}",
            "Add == \\E by \\in 1..3 : Is(\"add\") /\\ Raise(by) /\\ total' = Log[line].total",
            "Reset == Is(\"reset\") /\\ total' = 0 /\\ UNCHANGED sent",
            "Next == Add \\/ Reset",
            "Ending == Next \\/ (line > Len(Log) /\\ UNCHANGED <<total, sent, line>>)",
            "Blind == \\E by \\in 1..3 : Raise(by) /\\ UNCHANGED line",
            "Fits == LET at == TLCGet(\"level\") IN at <= Len(Log) /\\ Log[at].event = \"add\" /\\ total' = Log[at].total",
            "Level == <<total, TLCGet(\"level\")>>",
            "Accepted == TLCGet(\"stats\").diameter - 1 = Len(Log)",
            "Matched == [](line <= Len(Log) => [](TLCGet(\"queue\") = 1 \\/ line > Len(Log)))",
            "Refines == [][(total' = 0 /\\ UNCHANGED sent) \\/ \\E by \\in 1..2 : Raise(by)]_<<total, sent>>")
        .file(
            "Spec.cfg",
            "INIT Init",
            model,
            model.contains("DEADLOCK") ? "" : "CHECK_DEADLOCK FALSE");
  }

  @ParameterizedTest
  @ValueSource(strings = {BY_DIAMETER, BY_QUEUE, BY_CONSTRAINT, BY_DEADLOCK})
  void aLogThatFitsIsAcceptedOnOurEngine(String model) {
    CheckResult result = following(model, 1, 3, 4).check();

    assertThat(result.verdict()).as(result.summary()).isEqualTo(Verdict.PROVED);
    assertThat(result.runs()).allMatch(run -> run.engine().equals(Optional.of(Engine.IPA)));
  }

  @ParameterizedTest
  @ValueSource(strings = {BY_DIAMETER, BY_QUEUE, BY_CONSTRAINT, BY_DEADLOCK})
  void aRefusalNamesTheLineAndTheFalseConjunct(String model) {
    CheckResult result = following(model, 1, 3, 9, 10).check();

    assertThat(result.verdict()).isEqualTo(Verdict.VIOLATED);
    assertThat(result.summary()).contains("no step matches line 5 of log.ndjson (entry 3 of 4)");
    assertThat(result.failure().orElseThrow().trace()).hasSize(3);
    assertThat(result.failure().orElseThrow().explanation())
        .extracting(Reason::text)
        .hasSize(2)
        .last()
        .asString()
        .contains(".total is false", "total' = 4", ".total = 9");
  }

  @Test
  void aStepThatMatchesTheLogMayStillBreakAProperty() {
    CheckResult result = following(BY_QUEUE, 1, 4).check();

    assertThat(result.summary()).startsWith("The spec violates Refines after 2 steps");
  }

  /** Each of the 40 entries leaves a choice open, so there are too many ways to try them all. */
  private Fixture guessing(String lastGuard, String model) {
    return new Fixture(folder)
        .spec(
            "VARIABLES guesses, line",
            "Log == <<" + "0, ".repeat(39) + "0>>",
            "Init == guesses = <<>> /\\ line = 1",
            "Next == line <= Len(Log) /\\ Log[line] = 0 /\\ line' = line + 1",
            "        /\\ \\E guess \\in {1, 2} : guesses' = Append(guesses, guess) " + lastGuard,
            "Done == line > Len(Log) => TLCSet(\"exit\", TRUE)",
            "Matched == [](line <= Len(Log) => [](TLCGet(\"queue\") > 0 \\/ line > Len(Log)))",
            "Short == Len(guesses) < 40")
        .model(model);
  }

  @Test
  void aSpecThatStopsAtItsFirstMatchIsSearchedDepthFirst() {
    CheckResult result = guessing("", "PROPERTY Matched CONSTRAINT Done").check();

    assertThat(result.verdict()).as(result.summary()).isEqualTo(Verdict.PROVED);
    assertThat(result.runs().get(0).distinctStates()).isLessThan(100);
  }

  @Test
  void aRefusalShowsTheWayThatCameFurthestAndNotTheLastOneTried() {
    CheckResult result =
        guessing(
                "/\\ line <= (IF guesses # <<>> /\\ guesses[1] = 2 THEN 5 ELSE 2)",
                "PROPERTY Matched CONSTRAINT Done")
            .check();

    assertThat(result.summary()).contains("no step matches entry 6 of 40");
  }

  @Test
  void anySpecIsSearchedDepthFirstIfTheUserAsks() {
    CheckResult result =
        guessing("", "INVARIANT Short").with(settings -> settings.withDepthFirst(true)).check();

    assertThat(result.verdict()).isEqualTo(Verdict.VIOLATED);
    assertThat(result.runs().get(0).distinctStates()).isLessThan(100);
  }

  @Test
  void depthFirstFindsEveryStateThatBreadthFirstDoes() {
    CheckResult result =
        new Fixture(folder)
            .spec(
                "VARIABLES x, y",
                "Init == x \\in 0..1 /\\ y = 0",
                "Next == \\E d \\in 1..2 : x' = (x + d) % 50 /\\ y' \\in {y, (y + 1) % 40}",
                "Safe == x + y < 90")
            .with(settings -> settings.withDepthFirst(true))
            .check();

    assertThat(result.verdict()).isEqualTo(Verdict.PROVED);
    assertThat(result.runs()).extracting(Run::distinctStates).containsExactly(2_000L);
  }
}
