package tla.ipa.core.internal.assist.explain;

import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.TlaValue;
import tla.ipa.core.internal.language.expr.Expr;

/** Asks for the way through an action that comes closest to a step. */
final class StepQuestion {
  final Part action;
  final Map<String, TlaValue> before;
  final Map<String, TlaValue> target;

  /** Whether only a way that fails nowhere is of use. */
  boolean exact;

  /** Whether the action is an initial predicate, so that it reads what it sets. */
  boolean initial;

  /** The earlier question whose answer sets the variables that are not given. */
  @Nullable StepQuestion follows;

  /** Whether to try also the states that the spec reaches with the target's variables unchanged. */
  boolean afterStutters;

  /**
   * If there is one, a way ends at its first false guard, and the best is the one that has passed
   * the most guards for which this holds.
   */
  @Nullable Predicate<Expr> counted;

  /** The state after the best way. */
  int[] result = {};

  private Optional<NearestWay> answer = Optional.empty();

  StepQuestion(Part action, Map<String, TlaValue> before, Map<String, TlaValue> target) {
    this.action = action;
    this.before = Map.copyOf(before);
    this.target = Map.copyOf(target);
  }

  StepQuestion exactly() {
    exact = true;
    return this;
  }

  StepQuestion furthest(Predicate<Expr> guards) {
    counted = guards;
    return this;
  }

  StepQuestion initially() {
    initial = true;
    return this;
  }

  StepQuestion following(StepQuestion earlier) {
    follows = earlier;
    return this;
  }

  StepQuestion afterStutters() {
    afterStutters = true;
    return this;
  }

  /** Empty until the probe has run, or if it found no way. */
  Optional<NearestWay> answer() {
    return answer;
  }

  void setAnswer(NearestWay attempt) {
    answer = Optional.of(attempt);
  }
}
