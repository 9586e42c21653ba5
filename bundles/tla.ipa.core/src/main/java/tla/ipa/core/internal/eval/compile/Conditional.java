package tla.ipa.core.internal.eval.compile;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.Position;
import tla.ipa.core.internal.eval.Evaluation;
import tla.ipa.core.internal.eval.value.EvaluationException;
import tla.ipa.core.internal.language.expr.Exprs;

/** IF and CASE. */
final class Conditional {
  private final Code[] conditions;
  private final boolean hasOther;
  private final @Nullable Position position;

  Conditional(Compiler compiler, Closure closure, Place place) {
    List<Closure> args = closure.args();
    conditions = new Code[args.size() / 2];
    for (int i = 0; i < conditions.length; i++) {
      conditions[i] = compiler.compile(args.get(2 * i), place);
    }
    hasOther = args.size() % 2 == 1;
    position = closure.expr.position();
  }

  /** The values or actions to choose among, in order. */
  static List<Closure> branches(Closure closure) {
    List<Closure> branches = new ArrayList<>();
    for (int i = 0, count = closure.expr.args().size(); i < count; i++) {
      if (i % 2 == 1 || i == count - 1) {
        branches.add(closure.arg(i));
      }
    }
    return branches;
  }

  static Code of(Compiler compiler, Closure closure, Place place, Function<Closure, Code> branch) {
    Conditional test = new Conditional(compiler, closure, place);
    Code[] branches = Exprs.map(branches(closure), branch).toArray(new Code[0]);
    Code plain =
        (evaluation, frame) -> branches[test.choose(evaluation, frame)].value(evaluation, frame);
    if (Stream.of(branches).noneMatch(Code.Symbolic.class::isInstance)) {
      return plain;
    }
    return new Code.Symbolic() {
      @Override
      public int value(Evaluation evaluation, int[] frame) {
        return plain.value(evaluation, frame);
      }

      @Override
      public int symbolic(Evaluation evaluation, int[] frame) {
        return branches[test.choose(evaluation, frame)].symbolic(evaluation, frame);
      }
    };
  }

  /** The index of the first branch that applies. */
  int choose(Evaluation evaluation, int[] frame) {
    for (int i = 0; i < conditions.length; i++) {
      if (conditions[i].holds(evaluation, frame)) {
        return i;
      }
    }
    if (!hasOther) {
      throw EvaluationException.error("no condition of this CASE is true")
          .within(position, () -> "");
    }
    return conditions.length;
  }
}
