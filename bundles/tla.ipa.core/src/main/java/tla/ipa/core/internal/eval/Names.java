package tla.ipa.core.internal.eval;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.internal.eval.value.EvaluationException;
import tla.ipa.core.internal.eval.value.Ids;
import tla.ipa.core.internal.language.expr.Definition;
import tla.ipa.core.internal.language.expr.Expr;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.language.expr.Facts;
import tla.ipa.core.internal.language.expr.Op;
import tla.ipa.core.internal.language.expr.Substitution;
import tla.ipa.core.internal.language.expr.Symbol;
import tla.ipa.core.internal.language.expr.UnsupportedSpecException;

/** Compiles the use of a name: a bound value, an argument, or a definition. */
final class Names {
  /** A recursive operator that hands itself ever new operators would need endless units. */
  private static final int MAX_OPEN_UNITS = 100;

  private final Compiler compiler;
  private final Map<Definition, Closure> definitions = new HashMap<>();
  private final Map<Object, Code> compiled = new HashMap<>();
  private int openUnits;

  Names(Compiler compiler) {
    this.compiler = compiler;
  }

  /** Looks through names and LETs, until the outermost form or a recursive call shows. */
  Closure open(Closure closure) {
    Closure head = closure;
    for (Closure inner = expand(head); inner != null; inner = expand(head)) {
      compiler.count(inner.expr);
      head = inner;
    }
    return head;
  }

  /** As {@link #open}, but it stops at a constant definition, which TLC evaluates just once. */
  Closure openAfresh(Closure closure) {
    Closure head = closure;
    while (!isConstantDefinition(head.expr)) {
      Closure inner = expand(head);
      if (inner == null) {
        break;
      }
      compiler.count(inner.expr);
      head = inner;
    }
    return head;
  }

  private static boolean isConstantDefinition(Expr e) {
    return e.is(Op.CALL) && e.args().isEmpty() && e.facts().variables().isEmpty();
  }

  /** Whether an opened closure is the call of a recursive operator. */
  static boolean isRecursiveCall(Closure head) {
    return head.expr.is(Op.CALL)
        || (head.expr.is(Op.LOCAL) && head.scope.get(head.expr.symbol()) instanceof Closure);
  }

  /** Whether it is just that local. */
  boolean is(Closure closure, Local local) {
    Closure head = open(closure);
    return head.expr.is(Op.LOCAL) && head.scope.get(head.expr.symbol()) == local;
  }

  /** The body of an operator, which is a LAMBDA, for these arguments. */
  Closure applied(Closure operator, Binding... arguments) {
    Binding meaning = operator.scope.argument(operator.expr);
    Closure lambda = meaning instanceof Closure ? (Closure) meaning : operator;
    return (lambda.recursive ? operator : lambda).body(arguments);
  }

  private @Nullable Closure expand(Closure closure) {
    Expr e = closure.expr;
    if (e.is(Op.LET)) {
      return new Closure(e.last(), closure.scope.inside(e));
    }
    if (e.is(Op.NAMED) || e.is(Op.OPAQUE)) {
      return closure.last();
    }
    Closure meaning = meaningOf(closure);
    if (meaning == null || meaning.recursive || e.args().isEmpty()) {
      return meaning == null || meaning.recursive ? null : meaning;
    }
    return meaning.body(Exprs.map(e.args(), closure.scope::argument).toArray(new Binding[0]));
  }

  /** The definition that is used, as a LAMBDA if it has parameters. */
  private @Nullable Closure meaningOf(Closure use) {
    if (use.expr.is(Op.CALL)) {
      return definitions.computeIfAbsent(use.expr.definition(), Names::closureOf);
    }
    Binding binding = use.expr.is(Op.LOCAL) ? use.scope.get(use.expr.symbol()) : null;
    return binding instanceof Closure ? (Closure) binding : null;
  }

  private static Closure closureOf(Definition definition) {
    Expr lambda = Substitution.lambda(definition.parameters(), definition.body());
    return definition.isRecursive()
        ? Closure.recursive(lambda, Scope.EMPTY, Uses.of(lambda, Scope.EMPTY, List.of()))
        : new Closure(lambda, Scope.EMPTY);
  }

  Code compile(Closure use, Place place) {
    Closure meaning = meaningOf(use);
    if (meaning == null && use.expr.is(Op.LOCAL)) {
      return read((Local) use.scope.get(use.expr.symbol()), place);
    }
    if (meaning != null && meaning.recursive) {
      return recursiveCall(use, meaning, place);
    }
    if (meaning != null && use.expr.args().isEmpty()) {
      return whenNeeded(meaning, place);
    }
    return compiler.compile(Objects.requireNonNull(expand(use)), place);
  }

  private static Code read(Local local, Place place) {
    int slot = place.unit.slotOf(local);
    if (local.symbolic) {
      return new SlotRead(local.name, slot);
    }
    return (evaluation, frame) -> evaluation.force(frame[slot]);
  }

  /** An argument or a definition, which is evaluated at most once while its names stay bound. */
  private Code whenNeeded(Closure meaning, Place place) {
    Uses uses = meaning.uses();
    Object key = uses.isConstant() ? meaning : List.of(meaning, place.unit, place.statesFor(uses));
    Code code = compiled.get(key);
    if (code == null) {
      code = uses.isConstant() ? constant(meaning, place) : remembered(meaning, place);
      compiled.put(key, code);
    }
    return code;
  }

  private Code constant(Closure meaning, Place place) {
    Unit unit = compiler.newUnit();
    unit.define(compiler.compile(meaning, place.in(unit)));
    return Constant.of((evaluation, frame) -> unit.run(evaluation, new int[0]));
  }

  private Code remembered(Closure meaning, Place place) {
    Code code = compiler.compile(meaning, place);
    if (place.isUnsteady(meaning.uses()) || meaning.expr.args().isEmpty()) {
      return code;
    }
    int slot = place.unit.newSlot();
    Local innermost = meaning.uses().innermost();
    if (innermost != null && innermost.owner == place.unit) {
      innermost.addDependent(slot);
    }
    Code plain =
        (evaluation, frame) -> {
          int known = frame[slot];
          frame[slot] = known == Ids.NONE ? code.value(evaluation, frame) : evaluation.force(known);
          return frame[slot];
        };
    return code instanceof Code.Symbolic ? rememberedTerm(code, plain, slot) : plain;
  }

  private static Code rememberedTerm(Code code, Code plain, int slot) {
    return new Code.Symbolic() {
      @Override
      public int value(Evaluation evaluation, int[] frame) {
        return plain.value(evaluation, frame);
      }

      @Override
      public int symbolic(Evaluation evaluation, int[] frame) {
        if (frame[slot] == Ids.NONE) {
          frame[slot] = code.symbolic(evaluation, frame);
        }
        return frame[slot];
      }
    };
  }

  /**
   * There is a unit for each choice of the operators that are passed. Values are passed as such.
   */
  private Code recursiveCall(Closure use, Closure operator, Place place) {
    Expr e = use.expr;
    if (operator.expr.facts().has(Facts.Trait.PRIMES_A_NAME)) {
      throw new UnsupportedSpecException(e.position(), "a recursive operator that primes a name");
    }
    List<Symbol> parameters = e.args().isEmpty() ? List.of() : operator.expr.symbols();
    List<Symbol> passed = new ArrayList<>();
    List<Binding> operators = new ArrayList<>();
    List<Code> arguments = new ArrayList<>();
    for (int i = 0; i < parameters.size(); i++) {
      if (parameters.get(i).arity() > 0) {
        passed.add(parameters.get(i));
        operators.add(use.scope.argument(e.arg(i)));
      } else {
        arguments.add(orFailed(compiler.compile(use.arg(i), place)));
      }
    }
    Scope scope = operator.scope.with(passed, operators);
    Expr body = parameters.isEmpty() ? operator.expr : operator.expr.last();
    List<Symbol> byValue = new ArrayList<>(parameters);
    byValue.removeAll(passed);
    Unit unit =
        compiler.unit(
            List.of(operator, operators),
            Uses.of(body, scope, byValue),
            place,
            inner -> recursiveBody(body, scope, byValue, inner));
    return compiler.call(place, unit, arguments);
  }

  private Code recursiveBody(Expr body, Scope scope, List<Symbol> parameters, Place place) {
    if (openUnits++ > MAX_OPEN_UNITS) {
      throw new UnsupportedSpecException(
          body.position(), "a recursive operator that passes on ever new operators");
    }
    List<Local> locals =
        Exprs.map(parameters, symbol -> compiler.newLocal(symbol.name(), place.unit, false));
    locals.forEach(place.unit::addParameter);
    Code code = compiler.compile(new Closure(body, scope.with(parameters, locals)), place);
    openUnits--;
    return code;
  }

  /** TLC evaluates an argument only when it is needed, so a failure must wait until then. */
  private static Code orFailed(Code argument) {
    return (evaluation, frame) -> {
      try {
        return argument.value(evaluation, frame);
      } catch (EvaluationException e) {
        return Term.FAILED;
      }
    };
  }
}
