package tla.ipa.core.internal.search.key;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import tla.ipa.core.internal.eval.Evaluation;
import tla.ipa.core.internal.eval.Formula;
import tla.ipa.core.internal.language.expr.Expr;
import tla.ipa.core.internal.language.expr.Op;
import tla.ipa.core.internal.language.expr.Sets;
import tla.ipa.core.internal.language.expr.Substitution;
import tla.ipa.core.internal.obligation.Obligation;
import tla.ipa.core.internal.search.step.TransitionSystem;

/** The parts of a state that tell it from others: its VIEW, or else all tracked variables. */
public final class StateView {
  /** The variables that are parts of it. */
  public final int[] variables;

  /** The other parts, as formulas of the next state. */
  public final Formula[] formulas;

  /** The variables that the run tracks. */
  public final int[] tracked;

  /** The tracked variables outside it that TLC compares before one inside it. */
  public final int[] unviewed;

  private final int size;

  public StateView(TransitionSystem run) {
    Obligation obligation = run.obligation;
    size = run.size;
    tracked = run.indicesOf(Sets.intersection(obligation.variables(), obligation.tracked()));
    Set<String> names = new LinkedHashSet<>();
    List<Expr> others = new ArrayList<>();
    obligation.view().ifPresent(view -> takeApart(view, names, others));
    variables = obligation.view().isPresent() ? run.indicesOf(names) : tracked;
    formulas = others.stream().map(run.evaluator::formulaOfNext).toArray(Formula[]::new);
    int last = IntStream.of(variables).max().orElse(0);
    unviewed =
        IntStream.of(tracked)
            .filter(
                variable ->
                    variable < last
                        && IntStream.of(variables).noneMatch(other -> other == variable))
            .toArray();
  }

  private static void takeApart(Expr view, Set<String> names, List<Expr> others) {
    Expr head = Substitution.head(view);
    if (head.is(Op.TUPLE)) {
      head.args().forEach(part -> takeApart(part, names, others));
    } else if (head.is(Op.VARIABLE)) {
      names.add(head.text());
    } else {
      others.add(view);
    }
  }

  /** The key of these parts as they are, for the thread that has the evaluation. */
  public StateKey newKey(Evaluation evaluation) {
    return new StateKey() {
      @Override
      public void addTerms(int[] state, StateKey sum) {
        for (int variable : variables) {
          sum.add(term(variable, state[variable]));
        }
        for (int i = 0; i < formulas.length; i++) {
          evaluation.setNext(state, 0);
          sum.add(term(size + i, formulas[i].value(evaluation)));
        }
      }
    };
  }
}
