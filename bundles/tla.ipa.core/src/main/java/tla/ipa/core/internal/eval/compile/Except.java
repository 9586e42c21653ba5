package tla.ipa.core.internal.eval.compile;

import java.util.List;
import tla.ipa.core.internal.eval.Evaluation;
import tla.ipa.core.internal.eval.memo.Term;
import tla.ipa.core.internal.eval.value.EvaluationException;
import tla.ipa.core.internal.eval.value.Ids;
import tla.ipa.core.internal.eval.value.Values;

/** EXCEPT. While reads are recorded, it reads only the old entries that the new value needs. */
final class Except implements Code.Symbolic {
  private final Code function;
  private final Code[] path;
  private final Local old;
  private final Code replacement;

  private Except(Compiler compiler, Closure closure, Place place) {
    List<Closure> args = closure.args();
    function = compiler.compile(args.get(0), place);
    path = compiler.compileAll(args.subList(1, args.size() - 1), place).toArray(new Code[0]);
    old = compiler.newLocal("@", place.unit, function instanceof Code.Symbolic);
    replacement = compiler.compile(closure.body(old), place);
  }

  static Code of(Compiler compiler, Closure closure, Place place) {
    Except except = new Except(compiler, closure, place);
    return except.function instanceof Code.Symbolic ? except : except::value;
  }

  @Override
  public int value(Evaluation evaluation, int[] frame) {
    int of = function.value(evaluation, frame);
    return changed(evaluation, frame, of, SetCompiler.valuesOf(path, evaluation, frame), 0);
  }

  @Override
  public int symbolic(Evaluation evaluation, int[] frame) {
    int of = function.symbolic(evaluation, frame);
    return described(evaluation, frame, of, SetCompiler.valuesOf(path, evaluation, frame), 0);
  }

  private int changed(Evaluation evaluation, int[] frame, int of, int[] keys, int depth) {
    if (depth == keys.length) {
      old.bind(frame, of);
      return replacement.value(evaluation, frame);
    }
    Values values = evaluation.values;
    int index = values.functions.indexOf(of, keys[depth]);
    return index < 0
        ? evaluation.exceptOutsideDomain(of)
        : values.functions.replaced(
            of, index, changed(evaluation, frame, values.child(of, index), keys, depth + 1));
  }

  private int described(Evaluation evaluation, int[] frame, int of, int[] keys, int depth) {
    if (depth == keys.length) {
      old.bind(frame, of);
      return replacement.symbolic(evaluation, frame);
    }
    int variable = variableOf(evaluation, of);
    if (variable >= 0) {
      try {
        int entry = evaluation.derive(Term.Kind.ENTRY, of, keys[depth], Ids.NONE);
        int result = described(evaluation, frame, entry, keys, depth + 1);
        boolean waits =
            variableOf(evaluation, result) == variable
                && evaluation.caches.terms.get(result).isWrite();
        return evaluation.derive(
            Term.Kind.EXCEPT, of, keys[depth], waits ? result : evaluation.force(result));
      } catch (EvaluationException e) {
        // Outside the domain the new value is not needed, so only the whole function can tell.
        return changed(evaluation, frame, evaluation.force(of), keys, depth);
      }
    }
    return changed(evaluation, frame, evaluation.force(of), keys, depth);
  }

  private static int variableOf(Evaluation evaluation, int id) {
    return Term.isTerm(id) ? evaluation.caches.terms.get(id).variable : -1;
  }
}
