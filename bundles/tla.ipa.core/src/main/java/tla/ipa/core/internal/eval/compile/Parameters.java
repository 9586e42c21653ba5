package tla.ipa.core.internal.eval.compile;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import tla.ipa.core.internal.eval.Evaluation;
import tla.ipa.core.internal.eval.value.Values;
import tla.ipa.core.internal.language.expr.Op;

/** The bound names of a function, for which an argument is a tuple if there are several. */
final class Parameters {
  /** With the names bound. */
  final Closure body;

  private final Values values;
  private final Local argument;
  private final Local[] locals;
  private final Code inDomain;

  Parameters(Compiler compiler, Closure function, Place place) {
    values = compiler.values;
    argument = compiler.newLocal("", place.unit, false);
    inDomain =
        compiler.sets.contains(
            FunctionCompiler.domainOf(function),
            (evaluation, frame) -> frame[argument.slot],
            place);
    locals = new Local[function.expr.args().size() - 1];
    Arrays.setAll(locals, i -> compiler.loops.localOf(function, i, place));
    List<Binding> bindings = new ArrayList<>(List.of(locals));
    if (function.expr.is(Op.RECURSIVE_FUNCTION)) {
      bindings.add(function);
    }
    body = function.body(bindings.toArray(new Binding[0]));
  }

  void bind(int[] frame, int value) {
    for (int i = 0; i < locals.length; i++) {
      locals[i].bind(frame, locals.length == 1 ? value : values.child(value, i));
    }
  }

  void bindChecked(Evaluation evaluation, int[] frame, int value) {
    argument.bind(frame, value);
    if (!inDomain.holds(evaluation, frame)) {
      throw values.functions.outsideDomain(value, "the function");
    }
    bind(frame, value);
  }
}
