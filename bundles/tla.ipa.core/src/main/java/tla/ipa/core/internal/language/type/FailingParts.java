package tla.ipa.core.internal.language.type;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.internal.language.action.ActionParts;
import tla.ipa.core.internal.language.expr.Expr;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.language.expr.Op;
import tla.ipa.core.internal.language.expr.Substitution;
import tla.ipa.core.internal.language.expr.Symbol;
import tla.ipa.core.internal.language.type.Type.Kind;

/**
 * Cuts an expression down to its check: a formula that fails where the expression does, and that
 * reads as little as it can. For {@code Append(history, queue[2])} it evaluates {@code queue[2]}
 * alone. The check is TRUE itself if the types show that nothing can fail.
 */
final class FailingParts {
  private static final int MAX_TERMS = 20_000;

  private final Types types;

  /** A condition that reads one of these is taken both ways, so that the check may fail in vain. */
  private final Set<String> unseen;

  private int terms;

  FailingParts(Types types, Set<String> unseen) {
    this.types = types;
    this.unseen = unseen;
  }

  boolean isUnseen(Expr e, Context at) {
    return !Collections.disjoint(e.facts().variables().keySet(), unseen)
        || !Collections.disjoint(e.freeSymbols(), at.unseenNames());
  }

  private boolean isExact() {
    return unseen.isEmpty();
  }

  /** The check that evaluates all of it. */
  static Expr whole(Expr e) {
    return Exprs.equal(e, e).at(e.position());
  }

  private Type typeOf(Expr e, Context at) {
    return types.of(e, at.names());
  }

  /** The context in the body of a binder over sets. */
  Context inside(Expr binder, Context at) {
    ImmutableContext.Builder inner =
        ImmutableContext.builder().from(at).names(types.boundIn(binder, at.names()));
    for (int i = 0; i < binder.symbols().size(); i++) {
      inner.addAllUnseenNames(
          isUnseen(binder.arg(i), at) ? Set.of(binder.symbols().get(i)) : Set.of());
    }
    return inner.build().withMember(Expr.local(binder.symbol()), binder.arg(0));
  }

  /** Of a formula, which also fails if it is no Boolean. */
  Expr ofTest(Expr test, Context at) {
    return typeOf(test, at).is(Kind.BOOLEAN)
        ? of(test, at)
        : whole(Exprs.not(test).at(test.position()));
  }

  /** Of the set of a quantifier. */
  Expr ofSet(Expr set, Context at) {
    return typeOf(set, at).is(Kind.SET)
        ? of(set, at)
        : whole(Exprs.builtin("Cardinality", set).at(set.position()));
  }

  Expr of(Expr e, Context at) {
    Expr check = terms++ > MAX_TERMS ? null : ofForm(Substitution.head(e), at);
    return check == null ? whole(e) : check;
  }

  private Expr ofAll(List<Expr> parts, Context at) {
    return Exprs.and(Exprs.map(parts, part -> of(part, at)));
  }

  /** Here and below, null says that all of it must be evaluated. */
  private @Nullable Expr ofForm(Expr e, Context at) {
    switch (e.op()) {
      case STRING:
      case BOOLEAN:
      case VARIABLE:
      case CONSTANT:
        return Expr.TRUE;
      case NUMBER:
        return typeOf(e, at).isUnknown() ? null : Expr.TRUE;
      case LOCAL:
        return at.names().containsKey(e.symbol()) ? Expr.TRUE : null;
      case PRIME:
        return ofPrimed(e, at);
      case AND:
      case OR:
        return ofJunction(e.is(Op.AND), e.args(), at);
      case IF:
        return branching(
            e.arg(0),
            of(e.arg(1), at.after(e.arg(0), true)),
            of(e.arg(2), at.after(e.arg(0), false)),
            at);
      case CASE:
        return ofCases(e, at);
      case EXISTS:
      case FORALL:
      case FILTER:
      case MAP:
      case FUNCTION:
        return ofLoop(e, at);
      case SET:
        return e.args().size() < 2 || typeOf(e, at).isComparable() ? ofAll(e.args(), at) : null;
      case TUPLE:
      case RECORD:
        return ofAll(e.args(), at);
      case APPLY:
        return ofApplication(e, at);
      case EXCEPT:
        return ofExcept(e, at);
      case BUILTIN:
        return ofOperator(e, at);
      default:
        return null;
    }
  }

  private @Nullable Expr ofPrimed(Expr e, Context at) {
    if (!at.set().containsAll(e.facts().primed().keySet())) {
      return null;
    }
    Expr check = of(e.last(), ImmutableContext.copyOf(at).withDefined().withNotEmpty());
    return check == Expr.TRUE ? check : e.withLast(check);
  }

  private Expr ofJunction(boolean and, List<Expr> parts, Context at) {
    if (parts.isEmpty()) {
      return Expr.TRUE;
    }
    Expr first = parts.get(0);
    List<Expr> rest = parts.subList(1, parts.size());
    if (and) {
      return branching(first, ofJunction(true, rest, at.after(first, true)), Expr.TRUE, at);
    }
    // In a guard, TLC may go on to the next disjunct after a true one.
    return isExact()
        ? branching(first, Expr.TRUE, ofJunction(false, rest, at.after(first, false)), at)
        : Exprs.and(Exprs.map(parts, part -> ofTest(part, at)));
  }

  /** Takes the checks of the branches. */
  private Expr branching(Expr test, Expr then, Expr otherwise, Context at) {
    return (then == Expr.TRUE && otherwise == Expr.TRUE) || isUnseen(test, at)
        ? Exprs.and(ofTest(test, at), then, otherwise)
        : Expr.of(Op.IF, test, then, otherwise).at(test.position());
  }

  private Expr ofCases(Expr e, Context at) {
    List<Expr> args = new ArrayList<>(e.args());
    if (args.size() % 2 == 1) {
      return of(ActionParts.asIf(e), at);
    }
    for (int i = 1; i < args.size(); i += 2) {
      args.set(i, of(args.get(i), at.after(args.get(i - 1), true)));
    }
    return e.withArgs(args);
  }

  private @Nullable Expr ofLoop(Expr e, Context at) {
    Context inner = inside(e, at);
    boolean builds = e.is(Op.MAP) || e.is(Op.FUNCTION);
    Expr check = builds ? of(e.last(), inner) : ofTest(e.last(), inner);
    boolean stopsEarly = e.is(Op.EXISTS) || e.is(Op.FORALL);
    if ((stopsEarly && isExact() && check != Expr.TRUE)
        || (e.is(Op.MAP) && !typeOf(e, at).isComparable())) {
      return null;
    }
    List<Expr> sets = new ArrayList<>();
    for (int i = e.symbols().size() - 1; i >= 0; i--) {
      Symbol name = e.symbols().get(i);
      sets.add(ofSet(e.arg(i), at));
      if (check != Expr.TRUE && (check.freeSymbols().contains(name) || !isUnseen(e.arg(i), at))) {
        check = Expr.binder(Op.FORALL, name, e.arg(i), check).at(e.position());
      }
    }
    return Exprs.and(Exprs.and(sets), check);
  }

  private @Nullable Expr ofApplication(Expr e, Context at) {
    Expr function = e.arg(0);
    Type type = typeOf(function, at);
    if (!type.isFunction() || !isAllEvaluated(function, at)) {
      return null;
    } else if (isDefined(function, e.last(), at)) {
      return ofAll(e.args(), at);
    }
    // A function with the same domain fails for the same keys.
    return type.domain()
        .spelling()
        .map(domain -> Expr.binder(Op.FUNCTION, Symbol.bound("key"), domain, Expr.TRUE))
        .map(standIn -> Exprs.and(of(function, at), e.withArg(0, standIn)))
        .orElse(null);
  }

  private boolean isDefined(Expr function, Expr key, Context at) {
    Type type = typeOf(function, at);
    return type.isDefinedAt(typeOf(key, at))
        || at.isDefined(function, key)
        || (type.is(Kind.SEQUENCE) && key.is(Op.NUMBER, "1") && at.isNotEmpty(function));
  }

  /** TLC may evaluate a filter or a function only for the one element that is asked about. */
  private boolean isAllEvaluated(Expr operand, Context at) {
    Expr e = Substitution.head(operand);
    if (e.is(Op.FILTER) || e.is(Op.FUNCTION)) {
      return !isExact() || of(e, at) == Expr.TRUE;
    }
    return e.is(Op.SET)
        || e.args().stream().allMatch(arg -> e.symbols().size() > 0 || isAllEvaluated(arg, at));
  }

  private @Nullable Expr ofExcept(Expr e, Context at) {
    Expr old = e.arg(0);
    List<Expr> checks = new ArrayList<>(List.of(of(old, at)));
    List<Expr> inDomain = new ArrayList<>();
    boolean knowsDomains = true;
    for (Expr key : e.args().subList(1, e.args().size() - 1)) {
      Type function = typeOf(old, at);
      if (!function.isFunction() || !typeOf(key, at).isComparableWith(function.domain().member())) {
        return null;
      }
      checks.add(of(key, at));
      if (!isDefined(old, key, at)) {
        function
            .domain()
            .spelling()
            .ifPresent(set -> inDomain.add(Exprs.builtin("\\in", key, set)));
        knowsDomains &= function.domain().spelling().isPresent();
      }
      old = Expr.of(Op.APPLY, old, key);
    }
    Context inner =
        ImmutableContext.copyOf(at)
            .withNames(Symbol.extended(at.names(), e.symbols(), List.of(typeOf(old, at))));
    inner =
        isUnseen(old, at)
            ? ImmutableContext.builder().from(inner).addUnseenNames(e.symbol()).build()
            : inner;
    Expr value = Substitution.apply(of(e.last(), inner), Map.of(e.symbol(), old));
    // Outside the domain TLC changes nothing, and does not evaluate the new value.
    if (value == Expr.TRUE || inDomain.isEmpty()) {
      checks.add(value);
    } else {
      checks.add(branching(Exprs.and(inDomain), value, Expr.TRUE, at));
    }
    return value == Expr.TRUE || knowsDomains || !isExact() ? Exprs.and(checks) : null;
  }

  private @Nullable Expr ofOperator(Expr e, Context at) {
    switch (e.text()) {
      case "=>":
        return ofJunction(true, e.args(), at);
      case "Head":
      case "Tail":
        return typeOf(e.last(), at).is(Kind.SEQUENCE) && isDefined(e.last(), Exprs.number(1), at)
            ? of(e.last(), at)
            : null;
      case "TLCGet":
        return e.last().is(Op.STRING, "level") || e.last().is(Op.STRING, "duration")
            ? Expr.TRUE
            : null;
      case "SelectSeq":
        Symbol index = Symbol.bound("index");
        Expr item = Expr.of(Op.APPLY, e.arg(0), Expr.local(index));
        Expr filter =
            Expr.binder(
                Op.FILTER,
                index,
                Exprs.builtin("DOMAIN", e.arg(0)),
                Substitution.applied(e.last(), List.of(item)));
        return typeOf(e.arg(0), at).is(Kind.SEQUENCE) ? of(filter, at) : null;
      case "\\in":
      case "\\notin":
      case "\\subseteq":
      case "DOMAIN":
        return isAllEvaluated(e.last(), at) ? ofTotal(e, at) : null;
      default:
        return ofTotal(e, at);
    }
  }

  private @Nullable Expr ofTotal(Expr e, Context at) {
    return OperatorTypes.isTotal(e.text(), Exprs.map(e.args(), arg -> typeOf(arg, at)))
        ? ofAll(e.args(), at)
        : null;
  }
}
