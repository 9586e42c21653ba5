package tla.ipa.core.internal.eval;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tla.ipa.core.internal.analysis.project.Project;
import tla.ipa.core.internal.analysis.project.Sources;
import tla.ipa.core.internal.api.ImmutableSettings;
import tla.ipa.core.internal.check.Fixture;
import tla.ipa.core.internal.eval.store.HashPages;
import tla.ipa.core.internal.eval.store.Memory;
import tla.ipa.core.internal.eval.value.Values;
import tla.ipa.core.internal.language.spec.Spec;
import tla.ipa.core.internal.obligation.Obligation;

/** What the evaluator stores and does for a spec of very many actions, of which few are enabled. */
class ManyActionsTest {
  private static final int ACTIONS = 400;
  private static final List<String> VARIABLES = List.of("x");

  @TempDir Path folder;

  private Evaluation evaluation;
  private CompiledAction next;
  private int[] state;
  private int polls;

  /** In the action, # stands for its number and $ for that of the next one. */
  private void compile(String init, String action) {
    List<String> lines = new ArrayList<>(List.of("VARIABLE x", "Init == " + init, "Next =="));
    for (int i = 0; i < ACTIONS; i++) {
      lines.add("  \\/ " + action.replace("#", "" + i).replace("$", "" + (i + 1)));
    }
    lines.add("Safe == TRUE");
    Fixture fixture = new Fixture(folder).spec(lines.toArray(String[]::new));
    Spec spec =
        Project.read(Sources.of(fixture.input(), ImmutableSettings.builder().build()), Map.of());
    Memory memory = new Memory(1L << 28, null);
    Values values = Evaluator.newValues(spec.background(), memory, new HashPages(memory));
    Surroundings counting =
        new Surroundings() {
          @Override
          public boolean mustStop() {
            polls++;
            return false;
          }
        };
    Evaluator evaluator = Evaluator.caching(values, List.of(), VARIABLES, counting, 1L << 28);
    evaluation = evaluator.newEvaluation(10);
    next = evaluator.actions(List.of(spec.next()), Set.of(), Obligation.Form.AS_WRITTEN);
    evaluator
        .initialStates(spec.init(), Obligation.Form.AS_WRITTEN)
        .forEach(evaluation, first -> state = first);
  }

  /** Follows the one step of each state, and counts the steps. */
  private int walk() {
    for (int steps = 0; ; steps++) {
      evaluation.setCurrent(state);
      int count = next.findSteps(evaluation);
      if (count == 0) {
        return steps;
      }
      assertThat(count).isOne();
      state = evaluation.successor(evaluation.effect(0));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "x = 0; x = # /\\ x' = $",
        "x = <<\"l0\", 0>>; (x[2] = 0 /\\ \"l#\" = x[1]) /\\ x' = [x EXCEPT ![1] = \"l$\"]"
      })
  void anActionThatWaitsForAnotherValueIsNotEvaluated(String init, String action) {
    compile(init, action);
    assertThat(walk()).isEqualTo(ACTIONS);
    // The evaluator polls once in about a thousand evaluations of an action.
    assertThat(polls).isLessThan(10);
    assertThat(evaluation.caches.size()).isLessThan(20L * ACTIONS);
  }

  @Test
  void otherGuardsAreEvaluatedButLeaveNothingInTheCaches() {
    compile("x = 0", "x >= # /\\ x < $ /\\ x' = $");
    assertThat(walk()).isEqualTo(ACTIONS);
    assertThat(polls).isGreaterThan(100);
    assertThat(evaluation.caches.size()).isLessThan(20L * ACTIONS);
  }

  @Test
  void aValueOfAnotherTypeIsStillAnError() {
    compile("x = 0", "x = # /\\ x' = IF x = 9 THEN \"ten\" ELSE $");
    assertThatThrownBy(this::walk).hasMessageContaining("cannot be compared");
  }
}
