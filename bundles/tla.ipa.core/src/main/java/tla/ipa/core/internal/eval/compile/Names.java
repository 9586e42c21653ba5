package tla.ipa.core.internal.eval.compile;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.internal.eval.Evaluation;
import tla.ipa.core.internal.eval.value.Ids;
import tla.ipa.core.internal.language.expr.Builtins;
import tla.ipa.core.internal.language.expr.Definition;
import tla.ipa.core.internal.language.expr.Expr;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.language.expr.Facts;
import tla.ipa.core.internal.language.expr.Op;
import tla.ipa.core.internal.language.expr.Substitution;
import tla.ipa.core.internal.language.expr.Symbol;
import tla.ipa.core.internal.language.expr.UnsupportedSpecException;

/** Compiles the use of a name: a bound value, an argument, or a definition. */
public final class Names {
  /** A recursive operator that hands itself ever new operators would need endless units. */
  private static final int MAX_OPEN_UNITS = 100;

  private final Compiler compiler;
  private final Map<Definition, Closure> definitions = new HashMap<>();
  private final Map<Object, Code> compiled = new HashMap<>();

  /**
   * The arguments and definitions that are no function of the state, each with its place and slot.
   */
  private final Map<Closure, Map.Entry<Place, Integer>> held = new HashMap<>();

  private final Map<Definition, Boolean> evaluatedOnce = new HashMap<>();
  private final OwnBagOperators bags;
  private int openUnits;

  Names(Compiler compiler) {
    this.compiler = compiler;
    bags = new OwnBagOperators(compiler);
  }

  /** Looks through names and LETs, until the outermost form or a recursive call shows. */
  public Closure open(Closure closure) {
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

  static boolean isConstantDefinition(Expr e) {
    return e.is(Op.CALL) && e.args().isEmpty() && e.facts().variables().isEmpty();
  }

  /** Whether TLC takes it for a constant, though it draws at random or has a side effect. */
  static boolean isEvaluatedOnce(Expr e) {
    return e.facts().has(Facts.Trait.IMPURE)
        && e.facts().variables().isEmpty()
        && !Exprs.anyMatch(e, part -> part.is(Op.BUILTIN) && Builtins.belongsToState(part.text()));
  }

  private boolean isKept(Expr use) {
    return isConstantDefinition(use)
        && evaluatedOnce.computeIfAbsent(use.definition(), same -> isEvaluatedOnce(use));
  }

  /** Whether an opened closure is the call of a recursive operator. */
  boolean isRecursiveCall(Closure head) {
    Closure meaning = meaningOf(head);
    return meaning != null && meaning.recursive;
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

  /** Takes one step of {@link #open}. It is null at the end. */
  @Nullable Closure expand(Closure closure) {
    Expr e = closure.expr;
    if (e.is(Op.LET)) {
      return new Closure(e.last(), closure.scope.inside(e));
    }
    if (e.is(Op.NAMED) || e.is(Op.OPAQUE)) {
      return closure.last();
    }
    Closure meaning = meaningOf(closure);
    if (meaning == null || meaning.recursive || isKept(e) || held.containsKey(meaning)) {
      return null;
    } else if (e.args().isEmpty()) {
      return meaning;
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
      return recursiveCall(use, place);
    }
    if (meaning != null && use.expr.args().isEmpty()) {
      Code code = whenNeeded(meaning, place);
      return isKept(use.expr)
          ? Constant.of(Kept.once(use.expr.definition().position(), code))
          : code;
    }
    return bags.compile(use, place, () -> expanded(use, place));
  }

  private Code expanded(Closure use, Place place) {
    Closure body = Objects.requireNonNull(expand(use));
    int[] slots = hold(use, body, place);
    Code code = compiler.compile(body, place);
    return slots.length == 0
        ? code
        : (evaluation, frame) -> {
          forget(slots, frame);
          return code.value(evaluation, frame);
        };
  }

  /**
   * As in TLC, an argument or a definition that is no function of the state is evaluated once for
   * each use of the operator or the LET. This gives the slots that each use must first forget.
   */
  int[] hold(Closure use, Closure body, Place place) {
    Closure meaning = meaningOf(use);
    if (!use.uses().impure
        || (meaning == null && !use.expr.is(Op.LET))
        || use.expr.args().isEmpty()) {
      return new int[0];
    }
    List<Integer> slots = new ArrayList<>();
    for (Symbol name : (meaning == null ? use : meaning).expr.symbols()) {
      Binding binding = body.scope.get(name);
      if (name.arity() == 0
          && binding instanceof Closure
          && isWorthHolding((Closure) binding, place)) {
        slots.add(place.unit.newSlot());
        held.put((Closure) binding, Map.entry(place, slots.get(slots.size() - 1)));
      }
    }
    return slots.stream().mapToInt(Integer::intValue).toArray();
  }

  private boolean isWorthHolding(Closure meaning, Place place) {
    Uses uses = meaning.uses();
    return uses.impure
        && !meaning.recursive
        && !held.containsKey(meaning)
        && !place.readsWhatIsBeingSet(uses)
        && !compiler.sets.isLazy(meaning)
        && !Exprs.anyMatch(meaning.expr, e -> e.is(Op.RECURSIVE_FUNCTION) || e.isBuiltin("\\cdot"));
  }

  static void forget(int[] slots, int[] frame) {
    for (int slot : slots) {
      frame[slot] = Ids.NONE;
    }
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
    Map.Entry<Place, Integer> home = held.get(meaning);
    if (home != null
        && home.getKey().unit == place.unit
        && home.getKey().current == place.current) {
      return keptIn(home.getValue(), code);
    } else if (place.isUnsteady(meaning.uses()) || meaning.expr.args().isEmpty()) {
      return code;
    }
    int slot = place.unit.newSlot();
    Local innermost = meaning.uses().innermost();
    if (innermost != null && innermost.owner == place.unit) {
      innermost.addDependent(slot);
    }
    Code plain = keptIn(slot, code);
    return code instanceof Code.Symbolic ? rememberedTerm(code, plain, slot) : plain;
  }

  private static Code keptIn(int slot, Code code) {
    return (evaluation, frame) -> {
      int known = frame[slot];
      frame[slot] = known == Ids.NONE ? code.value(evaluation, frame) : evaluation.force(known);
      return frame[slot];
    };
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

  /** The call of a recursive operator, which {@link #isRecursiveCall} has found. */
  Recursion recursion(Closure use, Predicate<Closure> maySet) {
    return new Recursion(compiler, use, Objects.requireNonNull(meaningOf(use)), maySet);
  }

  /** There is a unit for each choice of what is passed by name. */
  private Code recursiveCall(Closure use, Place place) {
    Recursion call = recursion(use, argument -> false);
    List<Code> arguments = call.arguments(place);
    Unit unit =
        compiler.unit(
            call.key,
            call.uses(),
            place,
            inner -> {
              List<Local> locals = call.newLocals(inner.unit);
              locals.forEach(inner.unit::addParameter);
              return nested(use, () -> compiler.compile(call.body(locals), inner));
            });
    return compiler.call(place, unit, arguments);
  }

  /** Compiles the body of a recursive operator. */
  <T> T nested(Closure use, Supplier<T> body) {
    if (openUnits++ > MAX_OPEN_UNITS) {
      throw new UnsupportedSpecException(
          use.expr.position(), "a recursive operator that passes on ever new operators");
    }
    T code = body.get();
    openUnits--;
    return code;
  }
}
