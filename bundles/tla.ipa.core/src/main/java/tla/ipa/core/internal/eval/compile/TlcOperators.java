package tla.ipa.core.internal.eval.compile;

import java.time.Instant;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.internal.eval.value.EvaluationException;
import tla.ipa.core.internal.eval.value.Ids;
import tla.ipa.core.internal.eval.value.ValueTrees;
import tla.ipa.core.internal.language.expr.Builtins;
import tla.ipa.core.internal.language.expr.Expr;
import tla.ipa.core.internal.language.expr.Op;

/** Compiles the operators of the module TLC that reach outside the state. */
final class TlcOperators {
  private final Compiler compiler;
  private final Registers registers;

  TlcOperators(Compiler compiler) {
    this.compiler = compiler;
    registers = new Registers(compiler.values, compiler.registers);
  }

  /** Null if it is none of them. */
  @Nullable Code compile(Closure call, Place place) {
    switch (call.expr.text()) {
      case "TLCEval":
        Code operand = compiler.compile(call.last(), place);
        boolean once = call.expr.freeSymbols().isEmpty() && Names.isEvaluatedOnce(call.expr);
        return once ? Kept.once(call.expr.position(), operand) : operand;
      case "JavaTime":
        return (evaluation, frame) ->
            evaluation.values.number((int) Instant.now().getEpochSecond() & Integer.MAX_VALUE);
      case "Assert":
        return assertion(call, place);
      case "Print":
      case "PrintT":
        return print(compiler.compileAll(call.args(), place).toArray(new Code[0]));
      case "ToString":
        return Texts.compile(compiler, call.last(), place);
      case "TLCGet":
        Code key = compiler.compile(call.last(), place);
        int above = place.level();
        return (evaluation, frame) ->
            registers.get(evaluation, key.value(evaluation, frame), above);
      case "TLCSet":
        List<Code> pair = compiler.compileAll(call.args(), place);
        return (evaluation, frame) ->
            registers.set(
                evaluation,
                pair.get(0).value(evaluation, frame),
                pair.get(1).value(evaluation, frame));
      case Builtins.VALUE:
        return Constant.of(Integer.parseInt(call.expr.last().text()));
      case Builtins.PERMUTED:
        List<Code> sides = compiler.compileAll(call.args(), place);
        return (evaluation, frame) ->
            evaluation.surroundings.permuted(
                sides.get(0).number(evaluation, frame), sides.get(1).value(evaluation, frame));
      case Builtins.ASK:
        int question = Integer.parseInt(call.expr.arg(0).text());
        Code argument = compiler.compile(call.last(), place);
        return (evaluation, frame) ->
            evaluation.surroundings.answer(question, argument.value(evaluation, frame));
      case Builtins.WITNESS:
        return Witnesses.noting(compiler, call, place);
      case Builtins.COUNTED:
        return Witnesses.counting(compiler, call, place);
      case Builtins.WITNESSED:
        return Witnesses.telling(call.expr.last().text());
      case Builtins.OBSERVE:
        int number = Integer.parseInt(call.expr.last().text());
        return (evaluation, frame) -> {
          evaluation.surroundings.observe(number);
          return Ids.TRUE;
        };
      default:
        return null;
    }
  }

  private Code assertion(Closure call, Place place) {
    Code condition = compiler.compile(call.arg(0), place);
    Code message = compiler.compile(call.last(), place);
    Code[] risks = compiler.compileAll(fallibleParts(call.last()), place).toArray(new Code[0]);
    return (evaluation, frame) -> {
      boolean holds = condition.value(evaluation, frame) == Ids.TRUE;
      // TLC evaluates the message in any case.
      for (Code risk : risks) {
        risk.value(evaluation, frame);
      }
      if (!holds) {
        throw EvaluationException.failedAssert(textOf(message.value(evaluation, frame)));
      }
      return Ids.TRUE;
    };
  }

  /** The parts of a message that may fail. The rest need not be read where nobody sees it. */
  private List<Closure> fallibleParts(Closure message) {
    Closure head = compiler.names.open(message);
    Expr e = head.expr;
    boolean joins = e.isBuiltin("\\o") && isText(head);
    if (e.is(Op.TUPLE) || e.is(Op.RECORD) || e.isBuiltin("ToString") || joins) {
      return head.args().stream()
          .flatMap(part -> fallibleParts(part).stream())
          .collect(Collectors.toList());
    }
    return e.args().isEmpty() ? List.of() : List.of(message);
  }

  private boolean isText(Closure value) {
    Closure head = compiler.names.open(value);
    return head.expr.is(Op.STRING)
        || head.expr.isBuiltin("ToString")
        || (head.expr.isBuiltin("\\o") && head.args().stream().allMatch(this::isText));
  }

  private Code print(Code[] args) {
    return (evaluation, frame) -> {
      int[] printed = SetCompiler.valuesOf(args, evaluation, frame);
      evaluation.surroundings.print(
          IntStream.of(printed).mapToObj(this::textOf).collect(Collectors.joining("  ")));
      return args.length == 1 ? Ids.TRUE : printed[1];
    };
  }

  private String textOf(int value) {
    return ValueTrees.treeOf(compiler.values, value).text();
  }
}
