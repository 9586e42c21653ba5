package tla.ipa.core.internal.eval.compile;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.internal.eval.memo.Caches;
import tla.ipa.core.internal.eval.memo.CallKey;
import tla.ipa.core.internal.eval.memo.Term;
import tla.ipa.core.internal.eval.value.EvaluationException;
import tla.ipa.core.internal.eval.value.Ids;
import tla.ipa.core.internal.eval.value.Order;
import tla.ipa.core.internal.eval.value.ValueTrees;
import tla.ipa.core.internal.eval.value.Values;
import tla.ipa.core.internal.language.expr.Builtins;
import tla.ipa.core.internal.language.expr.Expr;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.language.expr.Op;
import tla.ipa.core.internal.language.expr.UnsupportedSpecException;

/**
 * Compiles expressions to {@link Code}. Calls and LETs are expanded in place, with their arguments
 * evaluated when needed. Loops and recursive operators become units, whose results can be cached.
 */
public final class Compiler {
  /** For what is compiled together, such as the actions or one fairness condition. */
  private static final int MAX_NODES = 2_000_000;

  private static final Set<String> COMPARISONS = Builtins.words("= /= < > \\leq \\geq");

  public final Values values;
  public final Caches caches;
  public final List<String> variables;

  /** If so, nothing is cached, and an error says where it arose. */
  public final boolean tracing;

  /** If so, the steps of an action come in TLC's order. */
  public final boolean ordered;

  public final Names names = new Names(this);
  public final SetCompiler sets = new SetCompiler(this);
  final FunctionCompiler functions = new FunctionCompiler(this);
  final LoopCompiler loops = new LoopCompiler(this);

  /** The registers of {@code TLCSet}. */
  public final Map<Integer, Integer> registers = new ConcurrentHashMap<>();

  private final StandardOperators standard;
  private final ConstantValues constants;
  private final Map<String, Integer> indices = new HashMap<>();
  private final Map<Object, Unit> units = new HashMap<>();
  private final List<Call> unlinked = new ArrayList<>();
  private int nodes;
  private int locals;

  public Compiler(
      Values values,
      Caches caches,
      ConstantValues constants,
      List<String> variables,
      boolean tracing,
      boolean ordered) {
    this.ordered = ordered;
    this.values = values;
    this.caches = caches;
    this.constants = constants;
    this.variables = List.copyOf(variables);
    this.tracing = tracing;
    standard = new StandardOperators(this);
    variables.forEach(variable -> indices.put(variable, indices.size()));
  }

  public int indexOf(String variable) {
    return Objects.requireNonNull(indices.get(variable), variable);
  }

  public Local newLocal(String name, Unit owner, boolean symbolic) {
    return new Local(name, owner, locals++, symbolic);
  }

  public Unit newUnit() {
    return new Unit(caches.newSite(), false, true, null);
  }

  /** Slots for all variables, which start unset. */
  public Bank newBank(Unit owner, int level) {
    return Bank.inSlots(Exprs.map(variables, variable -> newLocal(variable, owner, true)), level);
  }

  /** Completes all that was compiled. Only then may it run. */
  public void link() {
    for (boolean changed = true; changed; ) {
      changed = false;
      for (Call call : unlinked) {
        changed |= call.link();
      }
    }
    unlinked.clear();
    nodes = 0;
  }

  void count(Expr e) {
    if (nodes++ > MAX_NODES) {
      throw new UnsupportedSpecException(e.position(), "definitions that expand this far");
    }
  }

  public Code compile(Closure closure, Place place) {
    count(closure.expr);
    Code code = form(closure, place);
    boolean folds = !closure.expr.args().isEmpty() && closure.uses().isConstant();
    return located(closure, place, folds ? Constant.of(code) : code);
  }

  List<Code> compileAll(List<Closure> closures, Place place) {
    List<Code> all = new ArrayList<>();
    for (Closure closure : closures) {
      all.add(compile(closure, place));
    }
    return all;
  }

  /** While tracing, makes an error name the expression and the values that it was given. */
  Code located(Closure closure, Place place, Code code) {
    if (!tracing || closure.expr.position() == null) {
      return code;
    }
    Function<int[], String> bindings = bindings(closure, place);
    return (evaluation, frame) -> {
      try {
        return code.value(evaluation, frame);
      } catch (EvaluationException e) {
        throw e.within(closure.expr.position(), () -> bindings.apply(frame));
      }
    };
  }

  private Function<int[], String> bindings(Closure closure, Place place) {
    Map<String, Integer> slots = new LinkedHashMap<>();
    for (Local local : closure.uses().locals) {
      if (!local.symbolic) {
        slots.put(local.name, place.unit.slotOf(local));
      }
    }
    return frame ->
        slots.entrySet().stream()
            .filter(slot -> frame[slot.getValue()] != Ids.NONE)
            .filter(slot -> !Ids.isPlaceholder(frame[slot.getValue()]))
            .map(slot -> slot.getKey() + " = " + values.brief(frame[slot.getValue()]))
            .collect(Collectors.joining(", "));
  }

  /**
   * The unit that is known by the key, compiled if it is new.
   *
   * @param body compiles it, at a place inside it
   */
  Unit unit(Object key, Uses uses, Place place, Function<Place, Code> body) {
    Object full = List.of(key, place.statesFor(uses));
    Unit unit = units.get(full);
    if (unit == null) {
      unit = new Unit(caches.newSite(), !uses.impure, uses.dependsOnState(), keyOf(uses, place));
      units.put(full, unit);
      unit.define(body.apply(place.in(unit)));
    }
    return unit;
  }

  private @Nullable CallKey keyOf(Uses uses, Place place) {
    int count = uses.reads.size() + uses.primed.size();
    if (count == 0 || count > 2 || uses.locals.stream().anyMatch(local -> local.symbolic)) {
      return null;
    }
    int[] places =
        IntStream.concat(placesOf(uses.reads, place.current), placesOf(uses.primed, place.next))
            .toArray();
    return places.length < count ? null : new CallKey(places[0], places[count - 1], false);
  }

  private IntStream placesOf(Set<String> names, @Nullable Bank bank) {
    return bank == null || bank.isInSlots()
        ? IntStream.empty()
        : names.stream().mapToInt(name -> bank.indexOf(indexOf(name))).sorted();
  }

  Code call(Place place, Unit unit, List<Code> arguments) {
    Call call = new Call(place.unit, unit, arguments);
    unlinked.add(call);
    return call;
  }

  /** Code whose results are cached if they can be. The variant tells apart ways to compile it. */
  Code cached(Closure closure, String variant, Place place, Function<Place, Code> body) {
    Uses uses = closure.uses();
    return tracing || uses.impure || uses.isConstant()
        ? body.apply(place)
        : call(place, unit(List.of(closure.key(), variant), uses, place, body), List.of());
  }

  static Code failing(Supplier<EvaluationException> cause) {
    return (evaluation, frame) -> {
      throw cause.get();
    };
  }

  /**
   * A comparison in the test of a step is cached on its own if it relates the two states. The tree
   * of the test then branches on its truth, and not on each pair of values.
   */
  private Code relation(Closure closure, Place place, Function<Place, Code> body) {
    Uses uses = closure.uses();
    return place.hasWholeStep() && !uses.reads.isEmpty() && !uses.primed.isEmpty()
        ? cached(closure, "", place, body)
        : body.apply(place);
  }

  /** The same for {@code x' = x}, which is mostly true and then needs no look-up. */
  private Code kept(String name, Place place) {
    Code after = variable(name, place.next, place);
    Code before = variable(name, place.current, place);
    Code plain = equality(after, before);
    if (tracing || !place.hasWholeStep()) {
      return plain;
    }
    CallKey key = new CallKey(((VariableRead) after).index, ((VariableRead) before).index, true);
    Unit unit =
        units.computeIfAbsent(
            List.of(key.first, key.second), same -> new Unit(caches.newSite(), true, true, key));
    unit.define(plain);
    Code call = call(place, unit, List.of());
    return (evaluation, frame) -> (evaluation.recording ? call : plain).value(evaluation, frame);
  }

  private Code form(Closure closure, Place place) {
    Expr e = closure.expr;
    switch (e.op()) {
      case NUMBER:
        return Constant.of((evaluation, frame) -> ValueTrees.number(values, e.text()));
      case STRING:
        return Constant.of(values.atoms.string(e.text()));
      case BOOLEAN:
        return Constant.of(Ids.of(e.text().equals("TRUE")));
      case VARIABLE:
        if (place.current != null && place.current.isOfInstance()) {
          throw new UnsupportedSpecException(
              e.position(), "an action that is passed to ENABLED in an INSTANCE");
        }
        return variable(e.text(), place.current, place);
      case CONSTANT:
        return constants.compile(e.text());
      case LOCAL:
      case CALL:
      case LET:
        return names.compile(closure, place);
      case NAMED:
      case OPAQUE:
        return compile(closure.last(), place);
      case BUILTIN:
        return COMPARISONS.contains(e.text())
            ? relation(closure, place, inner -> standard.compile(closure, inner))
            : standard.compile(closure, place);
      case AND:
      case OR:
        return junction(e.is(Op.AND), compileAll(closure.args(), place));
      case IF:
      case CASE:
        return Conditional.of(this, closure, place, branch -> compile(branch, place));
      case EXISTS:
      case FORALL:
      case CHOOSE:
      case FILTER:
      case MAP:
        return loops.compile(closure, place);
      case SET:
      case PRODUCT:
      case FUNCTION_SET:
      case RECORD_SET:
      case UNBOUNDED:
        return sets.compile(closure, place);
      case FUNCTION:
      case RECURSIVE_FUNCTION:
      case TUPLE:
      case RECORD:
      case APPLY:
      case EXCEPT:
        return functions.compile(closure, place);
      case PRIME:
        return compile(closure.last(), place.primed());
      case UNCHANGED:
        return unchanged(closure.last(), place);
      case BOX_ACTION:
        return junction(
            false, List.of(compile(closure.arg(0), place), unchanged(closure.last(), place)));
      case ASSIGN:
        return equality(variable(e.text(), place.next, place), compile(closure.last(), place));
      case KEEP:
        return kept(e.text(), place);
      case MAPPED:
        if (e.last().facts().variables().isEmpty()) {
          throw new UnsupportedSpecException(
              e.position(), "ENABLED in an INSTANCE that fixes a variable");
        }
        return place.current != null && place.current.isOfInstance()
            ? variable(e.text(), place.current, place)
            : compile(closure.last(), place);
      case ENABLED:
        return cached(closure, "", place, inner -> ActionCompiler.enabled(this, closure, inner));
      default:
        return failing(() -> EvaluationException.unsupported("a temporal formula in a state"));
    }
  }

  Code variable(String name, @Nullable Bank bank, Place place) {
    if (bank == null) {
      return failing(() -> EvaluationException.error(name + " has no value here"));
    }
    return bank.isInSlots()
        ? new SlotRead(name, place.unit.slotOf(slotOf(name, bank)))
        : new VariableRead(bank.indexOf(indexOf(name)));
  }

  Local slotOf(String variable, Bank bank) {
    return bank.isOfInstance() ? bank.slotOf(variable) : bank.slotOf(indexOf(variable));
  }

  static Code junction(boolean isAnd, List<Code> parts) {
    Code[] all = parts.toArray(new Code[0]);
    return (evaluation, frame) -> {
      for (Code part : all) {
        if (part.holds(evaluation, frame) != isAnd) {
          return Ids.of(!isAnd);
        }
      }
      return Ids.of(isAnd);
    };
  }

  Code unchanged(Closure operand, Place place) {
    Closure head = names.open(operand);
    if (head.expr.is(Op.TUPLE)) {
      return junction(true, Exprs.map(head.args(), part -> unchanged(part, place)));
    }
    if (head.expr.is(Op.VARIABLE) && !tracing && place.hasWholeStep()) {
      return kept(head.expr.text(), place);
    }
    return relation(
        new Closure(Expr.of(Op.UNCHANGED, head.expr), head.scope),
        place,
        inner -> equality(compile(head, inner.primed()), compile(head, inner)));
  }

  Code equality(Code left, Code right) {
    if (left instanceof SlotRead && right instanceof VariableRead) {
      // A variable that was left unchanged equals itself, whatever its value.
      int slot = ((SlotRead) left).slot;
      int unchanged = Term.idOfVariable(((VariableRead) right).index);
      return (evaluation, frame) ->
          frame[slot] == unchanged
              ? Ids.TRUE
              : Ids.of(equal(left.value(evaluation, frame), right.value(evaluation, frame)));
    }
    return (evaluation, frame) ->
        Ids.of(equal(left.value(evaluation, frame), right.value(evaluation, frame)));
  }

  boolean equal(int left, int right) {
    return left == right
        || (!Order.arePlainlyComparable(left, right) && values.order.equal(left, right));
  }
}
