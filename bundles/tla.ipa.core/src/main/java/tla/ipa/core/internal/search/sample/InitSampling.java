package tla.ipa.core.internal.search.sample;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Function;
import tla.ipa.core.internal.eval.Evaluation;
import tla.ipa.core.internal.eval.Evaluator;
import tla.ipa.core.internal.eval.Formula;
import tla.ipa.core.internal.eval.value.EvaluationException;
import tla.ipa.core.internal.eval.value.Ids;
import tla.ipa.core.internal.language.action.InitStages;
import tla.ipa.core.internal.language.expr.Builtins;
import tla.ipa.core.internal.language.expr.Expr;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.language.expr.Op;
import tla.ipa.core.internal.obligation.ImmutableObligation;
import tla.ipa.core.internal.obligation.ImmutableRunOutcome;
import tla.ipa.core.internal.obligation.Obligation;
import tla.ipa.core.internal.obligation.RunOutcome;
import tla.ipa.core.internal.search.Shared;
import tla.ipa.core.internal.search.step.Behaviour;
import tla.ipa.core.internal.search.step.StepResult;
import tla.ipa.core.internal.search.step.Stepper;

/**
 * Draws initial states, and tests each with all its steps. That finds where an invariant is not
 * inductive long before its states could be listed. It proves nothing.
 */
public final class InitSampling {
  /** With fewer combinations of values, listing them is quick enough. */
  private static final double MANY = 1e9;

  /** A set of about this size may be more than the evaluator lists. */
  private static final double LARGE = 8e6;

  // How many values it draws before the states are listed, and if they cannot be.
  private static final int DRAWS_BEFORE_LISTING = 50_000;
  private static final int DRAWS = 2_000_000;

  /** How often one variable is drawn again, before all are. */
  private static final int TRIES = 30;

  private static final long CACHE_BYTES = 32L << 20;

  /** One variable to draw, and the tests that are due then. */
  private static final class Choice {
    final int variable;
    final Expr set;
    final RandomMembers.Source source;
    final List<Formula> tests;

    Choice(int variable, Expr set, RandomMembers.Source source, List<Formula> tests) {
      this.set = set;
      this.variable = variable;
      this.source = source;
      this.tests = tests;
    }
  }

  private final Shared shared;
  private final Obligation run;
  private final Evaluator evaluator;
  private final Evaluation evaluation;
  private final List<Choice> choices = new ArrayList<>();
  private final Set<Integer> drawn = new HashSet<>();
  private int draws;

  private InitSampling(Shared shared, Obligation run, List<InitStages.Stage> stages) {
    this.shared = shared;
    this.run = run;
    evaluator =
        Evaluator.caching(
            shared.values, run.background().constants(), run.variables(), shared, CACHE_BYTES);
    evaluation = evaluator.newEvaluation(12);
    RandomMembers members =
        new RandomMembers(
            evaluator, evaluation, shared.values, new SplittableRandom(shared.seed()));
    for (InitStages.Stage stage : stages) {
      stage
          .options()
          .ifPresent(
              set ->
                  choices.add(
                      new Choice(
                          run.variables().indexOf(stage.variables().iterator().next()),
                          set,
                          members.of(set),
                          Exprs.map(stage.tests(), evaluator::formula))));
    }
  }

  /**
   * A failure that a sample shows, or STOPPED if there is none and the states cannot be listed.
   * With no answer, the search is as ever.
   */
  public static Optional<RunOutcome> answer(Shared shared, Obligation run) {
    if (run.isImpure()
        || !Exprs.anyMatch(run.init(), e -> e.isBuiltin("\\in") || e.isBuiltin("\\subseteq"))) {
      return Optional.empty();
    }
    List<InitStages.Stage> stages = InitStages.of(run.init());
    if (stages.stream().filter(stage -> stage.options().isPresent()).count()
            < run.variables().size()
        || stages.stream().noneMatch(InitStages.Stage::chooses)) {
      return Optional.empty();
    }
    try {
      return new InitSampling(shared, run, stages).answer();
    } catch (EvaluationException e) {
      // The search meets it too, and reports it in its place.
      return Optional.empty();
    }
  }

  private Optional<RunOutcome> answer() {
    double combinations =
        choices.stream().mapToDouble(choice -> choice.source.size).reduce(1, (a, b) -> a * b);
    boolean listable =
        choices.stream().allMatch(choice -> choice.source.size < LARGE || canList(choice.set));
    if (listable && combinations < MANY) {
      return Optional.empty();
    }
    Optional<RunOutcome> failure =
        shared.values.symmetry.unwatched(
            () -> failureAmong(listable ? DRAWS_BEFORE_LISTING : DRAWS));
    // An infinite set is left to be the error that it is in TLC.
    if (failure.isPresent() || listable || Double.isNaN(combinations)) {
      return failure;
    }
    return Optional.of(
        RunOutcome.of(RunOutcome.Kind.STOPPED)
            .message(
                String.format(
                    Locale.ROOT,
                    "There are too many initial states to list. A sample of %,d, each with all its"
                        + " steps, shows no failure.",
                    drawn.size()))
            .build());
  }

  /** The size of a source is only a bound, so the evaluator has the last word. */
  private boolean canList(Expr set) {
    try {
      return !set.facts().variables().isEmpty()
          || evaluator.formula(set).value(evaluation) != Ids.NONE;
    } catch (EvaluationException e) {
      return e.kind() != EvaluationException.Kind.UNSUPPORTED;
    }
  }

  private Optional<RunOutcome> failureAmong(int mostDraws) {
    Stepper stepper = new Stepper(run, shared.values, shared, CACHE_BYTES);
    Formula init = evaluator.formula(run.init());
    Optional<RunOutcome> failure = Optional.empty();
    while (failure.isEmpty() && draws < mostDraws && !shared.mustStop()) {
      int[] state = new int[run.variables().size()];
      if (choices.stream().allMatch(choice -> choose(choice, state))
          && holds(init)
          && drawn.add(shared.values.tuple(state, state.length))) {
        failure = failureFrom(state, stepper);
      }
      if (evaluator.isFull()) {
        evaluator.dropCaches();
      }
    }
    return failure;
  }

  private boolean choose(Choice choice, int[] state) {
    for (int tries = choice.source.size == 1 && choice.tests.isEmpty() ? 1 : TRIES;
        tries > 0;
        tries--) {
      draws++;
      evaluation.setCurrent(state);
      try {
        state[choice.variable] = choice.source.draw();
      } catch (EvaluationException e) {
        return false;
      }
      evaluation.setCurrent(state);
      if (state[choice.variable] != Ids.NONE && choice.tests.stream().allMatch(this::holds)) {
        return true;
      }
    }
    return false;
  }

  /** A sample may pass over the states in which a test has no value. */
  private boolean holds(Formula test) {
    try {
      return test.holds(evaluation);
    } catch (EvaluationException e) {
      return false;
    }
  }

  private Optional<RunOutcome> failureFrom(int[] state, Stepper stepper) {
    StepResult start = stepper.testStart(state);
    if (start != StepResult.TAKEN) {
      return Optional.of(start)
          .filter(StepResult::isFailure)
          .map(result -> follow(List.of(state), -1, result.ending()));
    }
    stepper.moveTo(state, 1);
    List<RunOutcome> failures = new ArrayList<>();
    StepResult result =
        stepper.expand(
            (action, next) -> {
              StepResult test = stepper.testStep(next);
              if (test.isFailure()) {
                failures.add(follow(List.of(state, next), action, test.ending()));
              }
              return failures.isEmpty();
            });
    if (result.isFailure()) {
      failures.add(follow(List.of(state), -1, result.ending()));
    } else if (result == StepResult.DISABLED && shared.plan.seeksDeadlock()) {
      failures.add(follow(List.of(state), -1, Behaviour::deadlock));
    }
    return failures.stream().findFirst();
  }

  /** The way is confirmed on the spec, with the first values given and Init as a test of them. */
  private RunOutcome follow(List<int[]> way, int action, Function<Behaviour, RunOutcome> ending) {
    List<Expr> start = new ArrayList<>();
    for (int i = 0; i < run.variables().size(); i++) {
      start.add(
          Exprs.equal(
              Exprs.variable(run.variables().get(i)),
              Exprs.builtin(Builtins.VALUE, Exprs.number(way.get(0)[i]))));
    }
    start.add(Expr.of(Op.IF, run.init(), Expr.TRUE, Expr.FALSE));
    Obligation pinned = ImmutableObligation.copyOf(run).withInit(Exprs.and(start));
    return ImmutableRunOutcome.copyOf(
            new Behaviour(shared, pinned)
                .follow(way, List.of(-1, action).subList(0, way.size()), ending))
        .withAsWritten(true);
  }
}
