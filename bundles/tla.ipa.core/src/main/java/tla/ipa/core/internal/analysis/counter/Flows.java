package tla.ipa.core.internal.analysis.counter;

import static tla.ipa.core.internal.analysis.counter.Sort.Part.ELEMENT;
import static tla.ipa.core.internal.analysis.counter.Sort.Part.ENTRY;
import static tla.ipa.core.internal.analysis.counter.Sort.Part.KEY;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import tla.ipa.core.internal.language.expr.Definition;
import tla.ipa.core.internal.language.expr.Expr;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.language.expr.Facts;
import tla.ipa.core.internal.language.expr.Interrupts;
import tla.ipa.core.internal.language.expr.Op;
import tla.ipa.core.internal.language.expr.Substitution;
import tla.ipa.core.internal.language.expr.Symbol;
import tla.ipa.core.internal.language.spec.Background;

/**
 * Gives each expression a {@link Sort}, and has the sorts meet wherever the values do. Whatever
 * enters a form that it does not know stays exact. Each call is followed apart.
 */
final class Flows {

  private static final int MAX_VISITS = 1_000_000;

  /** What a local name stands for. */
  private interface Meaning {
    Sort applyTo(List<Meaning> arguments);
  }

  private final Background background;
  private final Map<String, Sort> variables = new HashMap<>();
  private final Sort opaque = Sort.opaque();

  /** Stands for all sorts, as any number of the next state may have been raised. */
  private final Sort primed = new Sort();

  /** The sort of each {@code e + 1}, with those that were raised on the way to e. */
  private final List<Map.Entry<Sort, Set<Sort>>> raises = new ArrayList<>();

  /** The sorts that were raised so far in the expression at hand, or in what it uses. */
  private Set<Sort> raised = new HashSet<>();

  private int visits;

  Flows(Background background) {
    this.background = background;
  }

  /** Says whether it could follow them all. */
  boolean follow(List<Expr> formulas) {
    for (Expr formula : formulas) {
      if (formula.facts().has(Facts.Trait.IMPURE) || formula.facts().has(Facts.Trait.MAPS)) {
        return false;
      }
      of(formula, Map.of());
    }
    // The argument for counters allows a number to be raised once in an evaluation.
    for (Map.Entry<Sort, Set<Sort>> raise : raises) {
      Sort sort = raise.getKey().root();
      if (raise.getValue().stream().anyMatch(inner -> inner == primed || inner.root() == sort)) {
        sort.keepExact();
      }
    }
    return visits <= MAX_VISITS;
  }

  Sort sortOf(String variable) {
    return variables.computeIfAbsent(variable, name -> new Sort());
  }

  private Sort of(Expr e, Map<Symbol, Meaning> names) {
    Interrupts.check();
    if (++visits > MAX_VISITS) {
      return opaque;
    }
    Set<Sort> outer = raised;
    raised = new HashSet<>();
    Sort sort = form(e, names);
    outer.addAll(raised);
    raised = outer;
    return sort;
  }

  private Sort form(Expr e, Map<Symbol, Meaning> names) {
    switch (e.op()) {
      case VARIABLE:
        return sortOf(e.text());
      case CONSTANT:
        return Operators.ofConstant(e.text(), background);
      case LOCAL:
        return Objects.requireNonNull(names.get(e.symbol())).applyTo(meanings(e.args(), names));
      case CALL:
        Definition called = e.definition();
        return called.isRecursive()
            ? unknown(e, names)
            : of(
                called.body(),
                Symbol.extended(Map.of(), called.parameters(), meanings(e.args(), names)));
      case LET:
        return Substitution.canUnfold(e)
            ? of(e.last(), Symbol.extended(names, e.symbols(), meanings(List.of(e.arg(0)), names)))
            : unknown(e, names);
      case EXISTS:
      case FORALL:
      case CHOOSE:
      case FILTER:
      case MAP:
      case FUNCTION:
        return binder(e, names);
      case EXCEPT:
        return except(e, names);
      case ASSIGN:
        // Also if no run tracks the variable, as a guard may read its next value.
        sortOf(e.text()).meet(of(e.last(), names));
        return new Sort();
      case PRIME:
        return inNextState(e.last(), names);
      case UNCHANGED:
      case BOX_ACTION:
        inNextState(e.last(), names);
        of(e.arg(0), names);
        return new Sort();
      default:
        return e.isBuiltin("+") && e.args().stream().anyMatch(Flows::isOne)
            ? plusOne(e.arg(isOne(e.last()) ? 0 : 1), names)
            : plain(e, names);
    }
  }

  private static boolean isOne(Expr e) {
    return e.is(Op.NUMBER, "1");
  }

  private Sort plusOne(Expr operand, Map<Symbol, Meaning> names) {
    Sort sort = of(operand, names);
    raises.add(Map.entry(sort, Set.copyOf(raised)));
    sort.raise();
    raised.add(sort);
    return sort;
  }

  private Sort inNextState(Expr e, Map<Symbol, Meaning> names) {
    Sort sort = of(e, names);
    raised.forEach(Sort::keepExact);
    raised.add(primed);
    return sort;
  }

  private Sort plain(Expr e, Map<Symbol, Meaning> names) {
    if (e.isBuiltin("SelectSeq")) {
      Sort sequence = of(e.arg(0), names);
      meaning(e.last(), names).applyTo(List.of(known(sequence.part(ENTRY))));
      return sequence;
    } else if (!e.symbols().isEmpty() || e.args().stream().anyMatch(arg -> arg.is(Op.LAMBDA))) {
      return unknown(e, names);
    }
    List<Sort> args = Exprs.map(e.args(), arg -> of(arg, names));
    return Operators.result(e, args).orElseGet(() -> unknown(e, names));
  }

  private Sort binder(Expr e, Map<Symbol, Meaning> names) {
    List<Sort> sets = Exprs.map(e.args().subList(0, e.args().size() - 1), set -> of(set, names));
    List<Sort> bound = Exprs.map(sets, set -> set.part(ELEMENT));
    Sort body = of(e.last(), Symbol.extended(names, e.symbols(), Exprs.map(bound, this::known)));
    switch (e.op()) {
      case CHOOSE:
        return bound.get(0);
      case FILTER:
        return sets.get(0);
      case MAP:
        return new Sort().with(ELEMENT, body);
      case FUNCTION:
        Sort keys = bound.size() == 1 ? bound.get(0) : Operators.tuple(bound);
        return new Sort().with(KEY, keys).with(ENTRY, body);
      default:
        return new Sort();
    }
  }

  private Sort except(Expr e, Map<Symbol, Meaning> names) {
    Sort function = of(e.arg(0), names);
    Sort old = function;
    for (Expr key : e.args().subList(1, e.args().size() - 1)) {
      old = Operators.entry(old, key, of(key, names));
    }
    old.meet(of(e.last(), Symbol.extended(names, e.symbols(), List.of(known(old)))));
    return function;
  }

  /** It may do anything with what it can reach, in this state or the next. */
  private Sort unknown(Expr e, Map<Symbol, Meaning> names) {
    Meaning anything =
        arguments -> {
          arguments.forEach(argument -> opaque.meet(argument.applyTo(List.of())));
          return opaque;
        };
    e.facts().variables().keySet().forEach(variable -> opaque.meet(sortOf(variable)));
    for (Symbol free : e.freeSymbols()) {
      List<Meaning> arguments = Collections.nCopies(free.arity(), anything);
      opaque.meet(Objects.requireNonNull(names.get(free)).applyTo(arguments));
    }
    raised.forEach(Sort::keepExact);
    return opaque;
  }

  private List<Meaning> meanings(List<Expr> arguments, Map<Symbol, Meaning> names) {
    return Exprs.map(arguments, argument -> meaning(argument, names));
  }

  private Meaning meaning(Expr e, Map<Symbol, Meaning> names) {
    if (e.is(Op.LAMBDA)) {
      return arguments -> of(e.last(), Symbol.extended(names, e.symbols(), arguments));
    }
    Set<Sort> outer = raised;
    raised = new HashSet<>();
    Meaning value = known(of(e, names));
    raised = outer;
    return value;
  }

  /** A value that was computed from what the expression at hand has used so far. */
  private Meaning known(Sort sort) {
    Set<Sort> onTheWay = Set.copyOf(raised);
    return none -> {
      raised.addAll(onTheWay);
      return sort;
    };
  }
}
