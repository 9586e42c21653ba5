package tla.ipa.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tla.ipa.core.internal.api.ImmutableStep;
import tla.ipa.core.internal.check.Fixture;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.language.value.TlaValues;

class SteppingTest {
  private static final BooleanSupplier NEVER = () -> false;

  @TempDir Path folder;

  private Fixture fixture;
  private List<Step> trace = List.of();

  @BeforeEach
  void writeSpec() {
    fixture =
        new Fixture(folder)
            .spec(String.join("\n", ChartTest.QUORUM), "View == <<state, net>>")
            .model("CONSTANT Server = {a, b, c}", "INVARIANT Inv", "VIEW View");
  }

  private Stepping stepping() {
    return new Stepping(fixture.input(), Options.defaults());
  }

  private static String titleOf(NextSteps.Move move) {
    return (move.summary().node() + " " + move.summary().label()).strip();
  }

  private Stepping walk(String... titles) {
    Stepping stepping = stepping();
    for (String title : titles) {
      NextSteps.Move move =
          stepping.next(trace, NEVER).moves().stream()
              .filter(one -> titleOf(one).equals(title))
              .findFirst()
              .orElseThrow();
      trace = stepping.take(trace, move, NEVER);
    }
    return stepping;
  }

  private CheckResult hunt() {
    return Fixture.check(
        fixture.input(),
        Options.defaults().withHuntFrom(trace).withWorkers(1).withCache(false).settings());
  }

  @Test
  void theEnabledStepsAreListedWithWhatTheyDo() {
    NextSteps next = walk("Init", "b Ask").next(trace, NEVER);

    assertThat(Exprs.map(next.moves(), SteppingTest::titleOf))
        .containsExactly("a Answer", "c Answer");
    StepSummary first = next.moves().get(0).summary();
    assertThat(first.reading()).containsExactly("reads Ask from b");
    assertThat(first.changes()).containsExactly("asked[a] = 1 (was 0)");
    assertThat(first.sending()).containsExactly("sends Yes to b");
    assertThat(Exprs.map(next.idle(), NextSteps.IdleAction::action)).containsExactly("Ask", "Win");
    assertThat(next.failure()).isEmpty();
  }

  @Test
  void eachNodeThatCannotTakeAnActionGetsItsGuard() {
    Stepping stepping = walk("Init", "b Ask", "a Answer", "c Answer");

    assertThat(Exprs.map(stepping.guards(trace, "Win", NEVER), Reason::text))
        .satisfiesExactly(
            text -> assertThat(text).contains("Win is disabled", "s = a", ">= 2 is false"),
            text -> assertThat(text).contains("Win is disabled", "s = c", ">= 2 is false"));
  }

  @Test
  void aStepThatBreaksAPropertyIsMarkedAndThenExplained() {
    Stepping stepping = walk("Init", "b Ask", "a Answer", "c Answer");
    assertThat(stepping.next(trace, NEVER).moves())
        .filteredOn(move -> !move.violated().isEmpty())
        .singleElement()
        .satisfies(move -> assertThat(titleOf(move) + move.violated()).isEqualTo("b Win[Inv]"));

    walk("b Win");

    Failure failure = stepping.next(trace, NEVER).failure().orElseThrow();
    assertThat(failure.explanation().get(0).text()).contains("done = 0 is false");
    assertThat(trace.get(4).needs()).hasSize(2).allMatch(message -> message.contains("Yes"));
  }

  @Test
  void manyInitialStatesAreAbridgedAndErrorsAndConstraintsAreTold() {
    fixture
        .spec(
            "VARIABLES x, y",
            "Init == x \\in 0..100000 /\\ y = 0",
            "Up == x' = x + 1 /\\ y' = y",
            "Bad == y' = 1 \\div x /\\ x' = x",
            "Next == Up \\/ Bad",
            "Small == x < 1")
        .model("CONSTRAINT Small");
    NextSteps starts = stepping().next(trace, NEVER);
    assertThat(starts.abridged()).containsExactly("Init");
    assertThat(starts.moves().get(1).summary().changes()).containsExactly("x = 1");

    NextSteps next = walk("Init").next(trace, NEVER);

    assertThat(next.moves()).singleElement().matches(move -> !move.inside());
    assertThat(next.idle().get(0).error().orElseThrow().position().orElseThrow().line())
        .isEqualTo(next.idle().get(0).position().line());
  }

  @Test
  void aHuntGoesOnFromTheWalkAndItsTraceStartsWithIt() {
    walk("Init", "c Ask", "b Answer");

    CheckResult result = hunt();

    List<Step> found = result.failure().orElseThrow().trace();
    assertThat(result.summary()).contains("violates Inv after 4 steps");
    assertThat(Exprs.map(found.subList(0, 3), Step::state))
        .isEqualTo(Exprs.map(trace, Step::state));
    assertThat(Exprs.map(found, Step::action))
        .containsExactly("Init", "Ask", "Answer", "Answer", "Win");
  }

  @Test
  void aHuntRefusesAWalkThatTheSpecNoLongerAllows() {
    walk("Init", "c Ask", "b Answer");
    fixture
        .spec(String.join("\n", ChartTest.QUORUM).replace("![s] = 1", "![s] = 2"))
        .model("CONSTANT Server = {a, b, c}", "INVARIANT Inv");

    CheckResult result = hunt();

    assertThat(result.verdict()).isEqualTo(Verdict.ERROR);
    assertThat(result.summary()).contains("do not allow step 3");
  }

  @Test
  void aTraceThatLacksAVariableCannotGoOn() {
    Stepping stepping = walk("Init");
    Step partial =
        ImmutableStep.copyOf(trace.get(0)).withState(Map.of("done", TlaValues.atom("0")));

    assertThatThrownBy(() -> stepping.next(List.of(partial), NEVER))
        .hasMessageContaining("does not have state, net, asked");
  }
}
