package tla.ipa.core.internal.search.symmetry;

import java.util.BitSet;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import tla.ipa.core.internal.eval.Evaluator;
import tla.ipa.core.internal.eval.HaltException;
import tla.ipa.core.internal.eval.Surroundings;
import tla.ipa.core.internal.eval.value.EvaluationException;
import tla.ipa.core.internal.eval.value.ValueTrees;
import tla.ipa.core.internal.eval.value.Values;
import tla.ipa.core.internal.language.action.Literals;
import tla.ipa.core.internal.language.expr.Builtins;
import tla.ipa.core.internal.language.expr.Expr;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.language.expr.Facts;
import tla.ipa.core.internal.language.expr.Op;
import tla.ipa.core.internal.language.expr.PartReplacer;
import tla.ipa.core.internal.language.expr.Substitution;
import tla.ipa.core.internal.language.expr.UnsupportedSpecException;
import tla.ipa.core.internal.obligation.Obligation;

/**
 * Works out the constant expressions that tell symmetric values apart, such as a leader that is
 * named or chosen. The permutations that leave all their values as they are still make a symmetry.
 */
final class FixedConstants {
  /** An evaluation is given up after it has asked so many times whether to stop. */
  private static final int PATIENCE = 200;

  /** These may be too large to list, and are as symmetric as their parts. */
  private static final Set<Op> LARGE_SETS = Set.of(Op.FUNCTION_SET, Op.RECORD_SET, Op.PRODUCT);

  private final Values values;
  private final Obligation run;
  private final Representatives images;
  private final Literals literals;
  private final PartReplacer replacer;
  private final BitSet left = new BitSet();

  /** The test picks the CHOOSEs, and the listings of sets, that depend on the order. */
  FixedConstants(Values values, Obligation run, Permutations group, Predicate<Expr> isBroken) {
    this.values = values;
    this.run = run;
    images = new Representatives(values, group, 12);
    literals = new Literals(run.background());
    left.set(0, group.order());
    IntPredicate isMoved =
        id -> IntStream.range(0, group.order()).anyMatch(i -> images.image(i, id) != id);
    replacer =
        new PartReplacer(
            e ->
                isBroken.test(e)
                    || (e.is(Op.CONSTANT) && literalOf(e).filter(isMoved::test).isPresent()),
            (e, inner) -> constantValueOf(e).map(this::fixed).orElseGet(inner));
  }

  /** The formula with the values of such constants in their place. */
  Expr in(Expr formula) {
    return replacer.in(formula);
  }

  /** The numbers of the permutations that change none of the values met so far. */
  int[] permutationsLeft() {
    return left.stream().toArray();
  }

  private Expr fixed(int value) {
    IntStream.of(permutationsLeft())
        .filter(i -> images.image(i, value) != value)
        .forEach(left::clear);
    return Exprs.builtin(Builtins.VALUE, Exprs.number(value));
  }

  private Optional<Integer> literalOf(Expr e) {
    return literals.valueOf(e).map(literal -> ValueTrees.idOf(values, literal));
  }

  private Optional<Integer> constantValueOf(Expr e) {
    if (e.is(Op.LAMBDA)
        || !e.freeSymbols().isEmpty()
        || !e.facts().variables().isEmpty()
        || e.facts().has(Facts.Trait.IMPURE)) {
      return Optional.empty();
    }
    Expr head = Substitution.head(e);
    if (LARGE_SETS.contains(head.op())
        || head.isBuiltin("SUBSET")
        || head.isBuiltin(Builtins.SUBSETS)) {
      return Optional.empty();
    }
    int[] asked = {0};
    try {
      Evaluator evaluator =
          Evaluator.tracing(
              values,
              run.background().constants(),
              run.variables(),
              Surroundings.until(() -> ++asked[0] > PATIENCE));
      return Optional.of(
          values.symmetry.unwatched(() -> evaluator.formula(e).value(evaluator.newEvaluation(8))));
    } catch (EvaluationException | HaltException | UnsupportedSpecException cause) {
      // Its parts may still have values.
      return Optional.empty();
    }
  }
}
