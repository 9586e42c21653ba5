package tla.ipa.core.internal.eval.compile;

import java.util.Optional;
import java.util.function.Supplier;
import tla.ipa.core.internal.analysis.slice.BagOperators;
import tla.ipa.core.internal.eval.Evaluation;
import tla.ipa.core.internal.eval.memo.Term;
import tla.ipa.core.internal.eval.memo.Terms;
import tla.ipa.core.internal.eval.value.BagValues;
import tla.ipa.core.internal.eval.value.EvaluationException;
import tla.ipa.core.internal.eval.value.Ids;
import tla.ipa.core.internal.language.expr.Expr;

/**
 * Compiles a spec's own sum and difference of bags to those of the module Bags, so that a step
 * keeps them as a change. For anything but two bags, the definition is evaluated as it is written.
 */
final class OwnBagOperators {
  private final Compiler compiler;
  private final BagOperators known = new BagOperators();

  /** While true, the code that is compiled seldom runs, and needs no quick way. */
  private boolean inFallback;

  OwnBagOperators(Compiler compiler) {
    this.compiler = compiler;
  }

  /** For any other call it gives just what is written. */
  Code compile(Closure call, Place place, Supplier<Code> written) {
    Optional<Expr> standard =
        inFallback || compiler.tracing ? Optional.empty() : known.standardFormOf(call.expr);
    if (standard.isEmpty() || call.uses().impure || call.uses().asserts) {
      return written.get();
    }
    Code bag = compiler.compile(call.arg(0), place);
    Code change = compiler.compile(call.last(), place);
    inFallback = true;
    Code fallback = written.get();
    inFallback = false;
    Term.Kind kind =
        standard.get().isBuiltin("\\oplus") ? Term.Kind.BAG_SUM : Term.Kind.BAG_DIFFERENCE;
    Code code = new Operation(kind, bag, change, fallback);
    return bag instanceof Code.Symbolic ? code : code::value;
  }

  private static final class Operation implements Code.Symbolic {
    private final Term.Kind kind;
    private final Code bag;
    private final Code change;
    private final Code written;

    Operation(Term.Kind kind, Code bag, Code change, Code written) {
      this.kind = kind;
      this.bag = bag;
      this.change = change;
      this.written = written;
    }

    @Override
    public int value(Evaluation evaluation, int[] frame) {
      return result(evaluation, frame, false);
    }

    @Override
    public int symbolic(Evaluation evaluation, int[] frame) {
      return result(evaluation, frame, true);
    }

    private int result(Evaluation evaluation, int[] frame, boolean symbolic) {
      try {
        int of = symbolic ? bag.symbolic(evaluation, frame) : bag.value(evaluation, frame);
        int with = change.value(evaluation, frame);
        if (BagValues.isBag(evaluation.values, with) && isBag(evaluation, of)) {
          return evaluation.derive(kind, of, with, Ids.NONE);
        }
      } catch (EvaluationException e) {
        // The definition fails too, unless it does not need all of its arguments.
      }
      return written.value(evaluation, frame);
    }

    private static boolean isBag(Evaluation evaluation, int id) {
      if (!Term.isTerm(id)) {
        return BagValues.isBag(evaluation.values, evaluation.force(id));
      }
      Terms terms = evaluation.caches.terms;
      Term term = terms.get(id);
      return term.kind.givesBag()
          || evaluation.force(terms.derived(Term.Kind.IS_BAG, term, Ids.NONE, Ids.NONE).id)
              == Ids.TRUE;
    }
  }
}
