package tla.ipa.core.internal.eval;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.internal.eval.value.Arithmetic;
import tla.ipa.core.internal.eval.value.EvaluationException;
import tla.ipa.core.internal.eval.value.Ids;
import tla.ipa.core.internal.eval.value.SequenceValues;
import tla.ipa.core.internal.eval.value.ValueTrees;
import tla.ipa.core.internal.eval.value.Values;
import tla.ipa.core.internal.language.expr.Builtins;
import tla.ipa.core.internal.language.expr.Expr;
import tla.ipa.core.internal.language.expr.Op;
import tla.ipa.core.internal.language.value.OddNumber;
import tla.ipa.core.internal.language.value.TlaValues;

/** Compiles the operators of the module TLC that reach outside the state. */
final class TlcOperators {
  /** A spec may ask for a recent TLC. This is the time of the one whose modules we follow. */
  private static final int REVISION = 1_777_420_800;

  private final Compiler compiler;
  private final Map<Integer, Integer> registers = new ConcurrentHashMap<>();

  TlcOperators(Compiler compiler) {
    this.compiler = compiler;
  }

  /** Null if it is none of them. */
  @Nullable Code compile(Closure call, Place place) {
    switch (call.expr.text()) {
      case "TLCEval":
        return compiler.compile(call.last(), place);
      case "Assert":
        return assertion(call, place);
      case "Print":
      case "PrintT":
        return print(compiler.compileAll(call.args(), place).toArray(new Code[0]));
      case "ToString":
        Code operand = compiler.compile(call.last(), place);
        return (evaluation, frame) ->
            SequenceValues.built(
                evaluation.values, asTlcPrints(evaluation, operand.value(evaluation, frame)));
      case "TLCGet":
        Code key = compiler.compile(call.last(), place);
        return (evaluation, frame) -> get(evaluation, key.value(evaluation, frame), place.level());
      case "TLCSet":
        return set(compiler.compile(call.arg(0), place), compiler.compile(call.last(), place));
      case Builtins.VALUE:
        return Constant.of(Integer.parseInt(call.expr.last().text()));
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

  /** How TLC prints a set or a record depends on how it was made, which a value does not tell. */
  private String asTlcPrints(Evaluation evaluation, int value) {
    if (!evaluation.surroundings.evaluatesOnce()
        && !isPrintedAlike(compiler.values.symmetry.inspected(value))) {
      throw EvaluationException.unsupported("ToString of a set or a function");
    }
    String text = textOf(value);
    return OddNumber.is(text) ? OddNumber.digits(text) : text;
  }

  private boolean isPrintedAlike(int value) {
    return !Ids.isStored(value) || compiler.values.isNumber(value);
  }

  private int get(Evaluation evaluation, int key, int levelAbove) {
    Values values = compiler.values;
    if (!Ids.isString(key)) {
      Integer value = registers.get(values.intOf(key));
      if (value == null) {
        throw EvaluationException.error("TLCGet(" + values.brief(key) + ") was never set");
      }
      return value;
    }
    String name = values.atoms.textOf(key);
    switch (name) {
      case "level":
        return values.number(evaluation.level + levelAbove);
      case "config":
        String deadlock = statistic(evaluation, "deadlock") != 0 ? "TRUE" : "FALSE";
        return record(
            "mode |-> \"bfs\", depth |-> -1, deadlock |-> " + deadlock, evaluation, "worker");
      case "stats":
        return record("queue |-> 0", evaluation, "distinct", "generated", "diameter", "duration");
      case "revision":
        return record("timestamp |-> " + REVISION, evaluation);
      case "-Dtlc2.tool.impl.Tool.cdot":
        return values.atoms.string("true");
      default:
        return values.number(statistic(evaluation, name));
    }
  }

  private int record(String fixed, Evaluation evaluation, String... statistics) {
    StringBuilder fields = new StringBuilder(fixed);
    for (String name : statistics) {
      fields.append(", ").append(name).append(" |-> ").append(statistic(evaluation, name));
    }
    return ValueTrees.idOf(compiler.values, TlaValues.parse("[" + fields + "]"));
  }

  private static int statistic(Evaluation evaluation, String name) {
    return Arithmetic.checked(
        evaluation
            .surroundings
            .statistic(name)
            .orElseThrow(() -> EvaluationException.unsupported("TLCGet(\"" + name + "\")")));
  }

  private Code set(Code key, Code value) {
    return (evaluation, frame) -> {
      int register = key.value(evaluation, frame);
      if (!compiler.values.isNumber(register) || compiler.values.intOf(register) < 0) {
        throw EvaluationException.unsupported("TLCSet(" + textOf(register) + ", ...)");
      }
      registers.put(compiler.values.intOf(register), value.value(evaluation, frame));
      return Ids.TRUE;
    };
  }
}
