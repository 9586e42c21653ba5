package tla.ipa.core.internal.search.trace;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tla.ipa.core.internal.analysis.project.Project;
import tla.ipa.core.internal.analysis.project.Sources;
import tla.ipa.core.internal.api.ImmutableSettings;
import tla.ipa.core.internal.check.Fixture;
import tla.ipa.core.internal.language.action.Programs;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.language.spec.Spec;
import tla.ipa.core.internal.obligation.Obligation;
import tla.ipa.core.internal.obligation.RunOutcome;
import tla.ipa.core.internal.obligation.SearchPlan;
import tla.ipa.core.internal.obligation.WholeRun;
import tla.ipa.core.internal.search.ImmutableLimits;
import tla.ipa.core.internal.search.Limits;
import tla.ipa.core.internal.search.Shared;
import tla.ipa.core.internal.search.step.Behaviour;
import tla.ipa.core.internal.search.step.StepResult;
import tla.ipa.core.internal.search.step.Stepper;

class ShortenerTest {
  /** A ball that is thrown from node to node, and clocks that tick beside it. */
  private static final String[] BALL = {
    "VARIABLES holder, air, clock, throws",
    "Node == 1..4",
    "Init == holder = 1 /\\ air = {} /\\ clock = [n \\in Node |-> 0] /\\ throws = 0",
    "Tick == \\E n \\in Node, d \\in 1..3 : clock' = [clock EXCEPT ![n] = @ + d] /\\ UNCHANGED"
        + " <<holder, air, throws>>",
    "Throw == \\E n \\in Node \\ {holder} : /\\ holder # 0 /\\ holder' = 0 /\\ UNCHANGED <<clock,"
        + " throws>>",
    "                                     /\\ air' = {[to |-> n, at |-> clock[holder]]}",
    "Catch == \\E m \\in air : holder' = m.to /\\ air' = {} /\\ throws' = throws + 1 /\\ UNCHANGED"
        + " clock",
    "Next == Tick \\/ Throw \\/ Catch"
  };

  @TempDir Path folder;
  private RunOutcome raw;
  private Obligation run;

  /**
   * Walks at random until a step or the last property fails after at least so many steps, and
   * shortens that.
   */
  private RunOutcome shortened(int least, String model, String... lines) {
    Fixture fixture = new Fixture(folder).spec(lines).model(model);
    Spec spec =
        Project.read(Sources.of(fixture.input(), ImmutableSettings.builder().build()), Map.of());
    run = WholeRun.exact(spec, Programs.actionsAsWritten(spec), action -> Optional.empty());
    Limits limits = ImmutableLimits.builder().workers(1).heapBytes(1L << 28).build();
    Shared shared = new Shared(SearchPlan.of(run), limits, () -> false);
    Stepper stepper = new Stepper(run, shared.values, shared, 1 << 24);
    SplittableRandom random = new SplittableRandom(7);
    int last = run.properties().size() - 1;
    do {
      raw = walk(shared, stepper, random);
    } while (raw.trace().size() <= least || raw.property().orElse(last) != last);
    RunOutcome shorter = Shortener.shorten(shared, run, raw);
    assertThat(shorter.kind()).isEqualTo(raw.kind());
    assertThat(Shortener.shorten(shared, run, raw)).isEqualTo(shorter);
    return shorter;
  }

  private RunOutcome walk(Shared shared, Stepper stepper, SplittableRandom random) {
    List<int[]> starts = new ArrayList<>();
    stepper.forEachStart(starts::add);
    List<int[]> way = new ArrayList<>(starts.subList(0, 1));
    List<Integer> steps = new ArrayList<>(List.of(-1));
    for (int idle = 0; idle < 200; idle++) {
      int action = random.nextInt(run.steps().size());
      stepper.moveTo(way.get(way.size() - 1), way.size());
      StepResult result = stepper.tryAction(action, random);
      if (result == StepResult.TAKEN || result == StepResult.FAILED_TEST) {
        way.add(stepper.next());
        steps.add(action);
        idle = 0;
      }
      if (result.isFailure()) {
        return new Behaviour(shared, run).follow(way, steps, result.ending());
      }
    }
    return new Behaviour(shared, run).follow(way, steps, Behaviour::deadlock);
  }

  private static List<String> values(RunOutcome outcome, String variable) {
    return Exprs.map(outcome.trace(), state -> state.values().get(variable).text());
  }

  private List<String> actions(RunOutcome outcome) {
    return Exprs.map(
        outcome.trace().subList(1, outcome.trace().size()),
        state -> run.origins().get(state.step()).action().name());
  }

  @Test
  void stepsThatTheFailureDoesNotNeedAreDroppedThoughTheMessagesThenDiffer() {
    RunOutcome outcome =
        shortened(60, "INVARIANT Safe", String.join("\n", BALL), "Safe == throws < 10");
    assertThat(actions(outcome)).hasSize(20).doesNotContain("Tick");
  }

  @Test
  void aBrokenPropertyOfAStepStaysTheLastStep() {
    RunOutcome outcome =
        shortened(
            20,
            "PROPERTY Safe",
            String.join("\n", BALL),
            "Safe == [][throws >= 3 => holder' # 4]_holder");
    assertThat(actions(outcome)).hasSize(8);
    assertThat(values(outcome, "holder")).endsWith("0", "4");
  }

  @Test
  void aShortCutTakesStepsThatTheTraceLacksAndAnotherInitialState() {
    RunOutcome outcome =
        shortened(
            20,
            "INVARIANT Safe",
            "VARIABLE x",
            "Init == x \\in {0, 20}",
            "Next == (x < 45 /\\ x' = x + 1) \\/ (x = 21 /\\ x' = 44)",
            "Safe == x # 45");
    assertThat(values(outcome, "x")).containsExactly("20", "21", "44", "45");
  }

  @Test
  void aShortCutNeitherLeavesTheConstraintsNorEndsInAnotherFailure() {
    RunOutcome outcome =
        shortened(
            60,
            "INVARIANTS Other Safe CONSTRAINT Inside ACTION_CONSTRAINT Gentle",
            "VARIABLE x",
            "Init == x = 0",
            "Next == \\/ x \\in 0..19 /\\ x' \\in {x + 1, x - 1}",
            "        \\/ x = -1 /\\ x' = 20",
            "        \\/ x = 1 /\\ x' = 19",
            "        \\/ x = 2 /\\ x' = 3 - 10",
            "Inside == x >= 0",
            "Gentle == x' < x + 5 \\/ x < 0",
            "Other == x # -7",
            "Safe == x # 20");
    assertThat(outcome.property()).hasValue(1);
    assertThat(values(outcome, "x")).hasSize(21).endsWith("19", "20");
  }

  @Test
  void aDeadlockAndAFailedAssertAreShortenedToo() {
    String steps =
        "Next == (x < 9 /\\ x' = x + 1 /\\ y' = y) \\/ (x < 9 /\\ y' = 1 - y /\\ x' = x)";
    RunOutcome dead = shortened(15, "", "VARIABLES x, y", "Init == x = 0 /\\ y = 0", steps);
    assertThat(dead.kind()).isEqualTo(RunOutcome.Kind.DEADLOCK);
    assertThat(dead.trace()).hasSize(10);
    RunOutcome failed =
        shortened(
            15,
            "",
            "VARIABLES x, y",
            "Init == x = 0 /\\ y = 0",
            steps + " \\/ (x = 9 /\\ Assert(FALSE, y) /\\ UNCHANGED <<x, y>>)");
    assertThat(failed.kind()).isEqualTo(RunOutcome.Kind.ASSERT);
    assertThat(failed.trace()).hasSize(10);
  }

  @Test
  void aStepComesRightAfterTheOneThatItDependsOn() {
    RunOutcome outcome =
        shortened(
            12,
            "INVARIANT Safe",
            "VARIABLES at, done",
            "Init == at = <<0, 0, 0>> /\\ done = FALSE",
            "Go == \\E p \\in 1..3 : at[p] < 4 /\\ at' = [at EXCEPT ![p] = @ + 1] /\\ done' = done",
            "End == at = <<4, 4, 4>> /\\ done' = TRUE /\\ at' = at",
            "Next == Go \\/ End",
            "Safe == ~done");
    // At most one process is ever half way.
    assertThat(values(outcome, "at")).hasSize(14).noneMatch(at -> at.matches(".*[123].*[123].*"));
    assertThat(values(raw, "at")).anyMatch(at -> at.matches(".*[123].*[123].*"));
  }
}
