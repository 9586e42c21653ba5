package tla.ipa.core.internal.eval.compile;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntBinaryOperator;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.internal.eval.InitialStates;
import tla.ipa.core.internal.eval.memo.Term;
import tla.ipa.core.internal.eval.value.Arithmetic;
import tla.ipa.core.internal.eval.value.BagValues;
import tla.ipa.core.internal.eval.value.EvaluationException;
import tla.ipa.core.internal.eval.value.Ids;
import tla.ipa.core.internal.eval.value.SequenceValues;
import tla.ipa.core.internal.eval.value.Values;
import tla.ipa.core.internal.language.action.InitStages;
import tla.ipa.core.internal.language.expr.Builtins;
import tla.ipa.core.internal.language.expr.UnsupportedSpecException;

/** Compiles the operators of the language and of the standard modules. Names are SANY's. */
final class StandardOperators {
  private final Compiler compiler;
  private final TlcOperators tlc;
  private final LibraryOperators library;
  private final RandomOperators random;

  StandardOperators(Compiler compiler) {
    this.compiler = compiler;
    tlc = new TlcOperators(compiler);
    library = new LibraryOperators(compiler);
    random = new RandomOperators(compiler);
  }

  Code compile(Closure call, Place place) {
    Code code = onSets(call, place);
    code = code != null ? code : withOperator(call, place);
    code = code != null ? code : tlc.compile(call, place);
    code = code != null ? code : library.compile(call, place);
    code = code != null ? code : random.compile(call, place);
    if (code == null
        && !call.expr.args().isEmpty()
        && Builtins.libraryOf(call.expr.text()).isEmpty()) {
      List<Code> args = compiler.compileAll(call.args(), place);
      code =
          args.size() == 1
              ? unary(call.expr.text(), args.get(0))
              : args.size() == 2
                  ? binary(call.expr.text(), args.get(0), args.get(1))
                  : ternary(call.expr.text(), args);
    }
    if (code == null) {
      throw new UnsupportedSpecException(call.expr.position(), "the operator " + call.expr.text());
    }
    return code;
  }

  static Code implication(Code premise, Code conclusion) {
    return (evaluation, frame) ->
        Ids.of(!premise.holds(evaluation, frame) || conclusion.holds(evaluation, frame));
  }

  static Code negation(Code operand) {
    return (evaluation, frame) -> Ids.of(!operand.holds(evaluation, frame));
  }

  /** The operators that may not need all of an operand. */
  private @Nullable Code onSets(Closure call, Place place) {
    SetCompiler sets = compiler.sets;
    switch (call.expr.text()) {
      case "\\in":
        return contains(call, place);
      case "\\notin":
        return negation(contains(call, place));
      case "\\subseteq":
        return compiler.cached(call, "", place, inner -> sets.subset(call, inner));
      case "\\union":
        return sets.union(call, place);
      case "\\intersect":
        return sets.intersection(call, place);
      case "\\":
        return sets.difference(call, place);
      case "Cardinality":
        return SetSizes.of(compiler, call.last(), place);
      case "Real":
      case "Infinity":
      case "/":
        return Compiler.failing(
            () ->
                EvaluationException.error(
                    call.expr.text() + " needs real numbers, and a model has only integers"));
      case "IsFiniteSet":
        return sets.isFinite(call.last(), place);
      case "DOMAIN":
        return compiler
            .functions
            .statedDomain(call.last())
            .map(domain -> compiler.compile(domain, place))
            .orElseGet(() -> Derived.of(Term.Kind.DOMAIN, compiler.compile(call.last(), place)));
      case InitStages.EARLY:
        return InitialStates.early(compiler.compile(call.last(), place));
      case "BOOLEAN":
        return Constant.of(compiler.values.sets.of(Ids.FALSE, Ids.TRUE));
      case "EmptyBag":
        return Constant.of(compiler.values.tuple());
      case "\\cdot":
        return ActionCompiler.isStep(compiler, call, place);
      case "Nat":
      case "Int":
      case "STRING":
        return Constant.of(
            (evaluation, frame) -> evaluation.values.sets.infinite(call.expr.text()));
      default:
        return SetCompiler.isNeverListed(call.expr)
            ? Compiler.failing(() -> EvaluationException.ofInfiniteSet(call.expr.text()))
            : null;
    }
  }

  private Code contains(Closure call, Place place) {
    return compiler.sets.contains(call.last(), compiler.compile(call.arg(0), place), place);
  }

  private @Nullable Code withOperator(Closure call, Place place) {
    String name = call.expr.text();
    if (!name.equals("SelectSeq") && !name.equals("SortSeq") && !name.equals("BagOfAll")) {
      return null;
    }
    return compiler.cached(call, "", place, inner -> higherOrder(call, inner));
  }

  private Code higherOrder(Closure call, Place place) {
    boolean onBag = call.expr.isBuiltin("BagOfAll");
    Code operand = compiler.compile(call.arg(onBag ? 1 : 0), place);
    Closure operator = call.arg(onBag ? 0 : 1);
    Local[] locals = new Local[operator.expr.symbols().size()];
    Arrays.setAll(locals, i -> compiler.loops.localOf(operator, i, place));
    Code body = compiler.compile(compiler.names.applied(operator, locals), place);
    Values values = compiler.values;
    return (evaluation, frame) -> {
      IntUnaryOperator apply =
          argument -> {
            locals[locals.length - 1].bind(frame, argument);
            return body.value(evaluation, frame);
          };
      if (onBag) {
        return BagValues.image(values, operand.value(evaluation, frame), apply);
      }
      int[] items = SequenceValues.items(values, operand.value(evaluation, frame));
      if (locals.length == 1) {
        return values.tuple(
            IntStream.of(items).filter(item -> values.truthOf(apply.applyAsInt(item))).toArray());
      }
      // An insertion sort, as in TLC, because the result of an order that is not strict shows it.
      for (int i = 1; i < items.length; i++) {
        int item = items[i];
        int at = i;
        locals[0].bind(frame, item);
        for (; at > 0 && values.truthOf(apply.applyAsInt(items[at - 1])); at--) {
          items[at] = items[at - 1];
        }
        items[at] = item;
      }
      return values.tuple(items);
    };
  }

  private @Nullable Code unary(String name, Code operand) {
    Values values = compiler.values;
    switch (name) {
      case "\\lnot":
        return negation(operand);
      case "-.":
        return (evaluation, frame) ->
            values.number(Arithmetic.checked(-(long) operand.number(evaluation, frame)));
      case "SUBSET":
        return compiler.sets.recalled(operand, values.sets::subsets);
      case "UNION":
        return compiler.sets.recalled(operand, values.sets::unionOf);
      case "Permutations":
        return compiler.sets.recalled(operand, values.sets::permutations);
      case "Len":
        return Derived.of(Term.Kind.LENGTH, operand);
      case "Head":
        return on(operand, sequence -> SequenceValues.head(values, sequence));
      case "Tail":
        return on(operand, sequence -> SequenceValues.tail(values, sequence));
      case "IsABag":
        return on(operand, bag -> Ids.of(BagValues.isBag(values, bag)));
      case "BagToSet":
        return Derived.of(Term.Kind.DOMAIN, operand);
      case "SetToBag":
        return on(operand, set -> BagValues.ofSet(values, set));
      case "BagUnion":
        return on(operand, bags -> BagValues.sumOfAll(values, bags));
      case "SubBag":
        return on(operand, bag -> BagValues.parts(values, bag));
      case "BagCardinality":
        return on(operand, bag -> values.number(BagValues.cardinality(values, bag)));
      default:
        return null;
    }
  }

  private @Nullable Code binary(String name, Code left, Code right) {
    Values values = compiler.values;
    switch (name) {
      case "=":
        return compiler.equality(left, right);
      case "/=":
        return negation(compiler.equality(left, right));
      case "=>":
        return implication(left, right);
      case "\\equiv":
        return (evaluation, frame) ->
            Ids.of(left.holds(evaluation, frame) == right.holds(evaluation, frame));
      case "..":
        return compiler.sets.recalled(
            left,
            right,
            (low, high) -> values.sets.interval(values.intOf(low), values.intOf(high)));
      case "Append":
        return Derived.of(Term.Kind.APPEND, left, right);
      case "\\o":
        return on(left, right, (front, back) -> SequenceValues.concatenate(values, front, back));
      case ":>":
        return on(
            left,
            right,
            (key, value) -> values.functions.on(values.sets.of(key), new int[] {value, 0}));
      case "@@":
        return left instanceof Code.Symbolic
            ? Derived.of(Term.Kind.EXTEND, left, right)
            : Derived.of(Term.Kind.OVERRIDE, right, left);
      case "BagIn":
        return on(
            left, right, (element, bag) -> Ids.of(BagValues.copies(values, element, bag) > 0));
      case "CopiesIn":
        return on(
            left, right, (element, bag) -> values.number(BagValues.copies(values, element, bag)));
      case "\\oplus":
        return onBag(Term.Kind.BAG_SUM, left, right);
      case "\\ominus":
        return onBag(Term.Kind.BAG_DIFFERENCE, left, right);
      case "\\sqsubseteq":
        return on(left, right, (a, b) -> Ids.of(BagValues.isPartOf(values, a, b)));
      default:
        return arithmetic(name, left, right);
    }
  }

  private Code onBag(Term.Kind kind, Code bag, Code change) {
    return bag instanceof Code.Symbolic
        ? Derived.of(kind, bag, change)
        : compiler.sets.recalled(bag, change, (a, b) -> Term.apply(compiler.values, kind, a, b));
  }

  private @Nullable Code arithmetic(String name, Code left, Code right) {
    Values values = compiler.values;
    switch (name) {
      case "<":
        return (on, frame) -> Ids.of(left.number(on, frame) < right.number(on, frame));
      case ">":
        return (on, frame) -> Ids.of(left.number(on, frame) > right.number(on, frame));
      case "\\leq":
        return (on, frame) -> Ids.of(left.number(on, frame) <= right.number(on, frame));
      case "\\geq":
        return (on, frame) -> Ids.of(left.number(on, frame) >= right.number(on, frame));
      case "+":
        return (on, frame) ->
            values.number(
                Arithmetic.checked((long) left.number(on, frame) + right.number(on, frame)));
      case "-":
        return (on, frame) ->
            values.number(
                Arithmetic.checked((long) left.number(on, frame) - right.number(on, frame)));
      case "*":
        return onNumbers(left, right, (a, b) -> Arithmetic.checked((long) a * b));
      case "\\div":
        return onNumbers(left, right, Arithmetic::quotient);
      case "%":
        return onNumbers(left, right, Arithmetic::remainder);
      case "^":
        return onNumbers(left, right, Arithmetic::power);
      default:
        return null;
    }
  }

  private @Nullable Code ternary(String name, List<Code> args) {
    if (!name.equals("SubSeq")) {
      return null;
    }
    Code sequence = args.get(0);
    Code from = args.get(1);
    Code to = args.get(2);
    return (evaluation, frame) ->
        SequenceValues.part(
            evaluation.values,
            sequence.value(evaluation, frame),
            from.number(evaluation, frame),
            to.number(evaluation, frame));
  }

  private static Code on(Code operand, IntUnaryOperator operator) {
    return (evaluation, frame) -> operator.applyAsInt(operand.value(evaluation, frame));
  }

  private static Code on(Code left, Code right, IntBinaryOperator operator) {
    return (evaluation, frame) ->
        operator.applyAsInt(left.value(evaluation, frame), right.value(evaluation, frame));
  }

  private static Code onNumbers(Code left, Code right, IntBinaryOperator operator) {
    return (evaluation, frame) ->
        evaluation.values.number(
            operator.applyAsInt(left.number(evaluation, frame), right.number(evaluation, frame)));
  }
}
