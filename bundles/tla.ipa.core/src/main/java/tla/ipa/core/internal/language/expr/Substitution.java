package tla.ipa.core.internal.language.expr;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;

/** Replaces symbols by expressions, and calls by their bodies, without capturing a name. */
public final class Substitution {
  private Substitution() {}

  /** An operator's replacement is a LAMBDA. */
  public static Expr apply(Expr e, Map<Symbol, Expr> replacements) {
    if (e.freeSymbols().stream().noneMatch(replacements::containsKey)) {
      return e;
    }
    if (e.is(Op.LOCAL)) {
      Expr use = e.mapArgs(arg -> apply(arg, replacements));
      Expr replacement = replacements.get(e.symbol());
      return replacement == null ? use : applied(replacement, use.args());
    }
    return e.symbols().isEmpty()
        ? e.mapArgs(arg -> apply(arg, replacements))
        : withFreshNames(e, replacements);
  }

  /** The same, but the names that its outermost form binds are used nowhere else. */
  public static Expr withFreshNames(Expr e) {
    return e.symbols().isEmpty() ? e : withFreshNames(e, Map.of());
  }

  private static Expr withFreshNames(Expr e, Map<Symbol, Expr> replacements) {
    Map<Symbol, Expr> inner = new HashMap<>(replacements);
    List<Symbol> fresh = Exprs.map(e.symbols(), Symbol::fresh);
    for (int i = 0; i < fresh.size(); i++) {
      inner.put(e.symbols().get(i), reference(fresh.get(i)));
    }
    List<Expr> args = new ArrayList<>();
    for (int i = 0; i < e.args().size(); i++) {
      args.add(apply(e.arg(i), e.bindsIn(i) ? inner : replacements));
    }
    return e.with(fresh, args);
  }

  /** An operator applied to arguments; with none, the expression itself. */
  public static Expr applied(Expr operator, List<Expr> args) {
    return args.isEmpty() ? operator : bind(operator.last(), operator.symbols(), args);
  }

  /** The symbol as an argument: itself, or a LAMBDA if it is an operator. */
  public static Expr reference(Symbol symbol) {
    return operator(symbol.arity(), args -> Expr.local(symbol, args));
  }

  /** A LAMBDA of that many parameters; with none, just its body. */
  public static Expr operator(int arity, Function<List<Expr>, Expr> body) {
    List<Symbol> parameters = new ArrayList<>();
    for (int i = 0; i < arity; i++) {
      parameters.add(Symbol.defined("p", 0, null));
    }
    return lambda(parameters, body.apply(Exprs.map(parameters, Expr::local)));
  }

  public static Expr lambda(List<Symbol> parameters, Expr body) {
    return parameters.isEmpty() ? body : Expr.binder(Op.LAMBDA, parameters, List.of(body));
  }

  /** Whether it is a call or a LET that is not recursive. */
  public static boolean canUnfold(Expr e) {
    if (e.is(Op.LET)) {
      return e.symbols().size() == 1 && !e.arg(0).freeSymbols().contains(e.symbol());
    }
    return e.is(Op.NAMED) || (e.is(Op.CALL) && !e.definition().isRecursive());
  }

  /** Replaces a call or a LET by its body. */
  public static Expr unfold(Expr e) {
    Interrupts.check();
    switch (e.op()) {
      case CALL:
        return bind(e.definition().body(), e.definition().parameters(), e.args());
      case LET:
        return apply(e.last(), Map.of(e.symbol(), e.arg(0)));
      default:
        return e.last();
    }
  }

  /** Takes a recursive LET one call further: each use in its body becomes a LET of its own. */
  public static Expr unroll(Expr let) {
    Map<Symbol, Expr> bodies = new HashMap<>();
    for (int i = 0; i < let.symbols().size(); i++) {
      Expr value = let.arg(i);
      bodies.put(
          let.symbols().get(i),
          value.is(Op.LAMBDA) ? value.withLast(let.withLast(value.last())) : let.withLast(value));
    }
    return apply(let.last(), bodies);
  }

  /** Unfolds until the outermost form shows. */
  public static Expr head(Expr e) {
    Expr head = e;
    while (canUnfold(head)) {
      head = unfold(head);
    }
    return head;
  }

  /** Unfolds, at any depth, every call and LET in which the test holds of some part. */
  public static Expr expand(Expr e, Predicate<Expr> concerned) {
    if (!concerned.test(e)) {
      return e;
    }
    return canUnfold(e) ? expand(unfold(e), concerned) : e.mapArgs(arg -> expand(arg, concerned));
  }

  private static Expr bind(Expr body, List<Symbol> parameters, List<Expr> args) {
    Map<Symbol, Expr> replacements = new HashMap<>();
    for (int i = 0; i < args.size(); i++) {
      replacements.put(parameters.get(i), args.get(i));
    }
    return apply(body, replacements);
  }
}
