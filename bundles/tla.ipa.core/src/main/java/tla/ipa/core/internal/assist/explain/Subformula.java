package tla.ipa.core.internal.assist.explain;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.internal.language.expr.Builtins;
import tla.ipa.core.internal.language.expr.Definition;
import tla.ipa.core.internal.language.expr.Expr;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.language.expr.Op;
import tla.ipa.core.internal.language.expr.Substitution;
import tla.ipa.core.internal.language.expr.Symbol;

/** A part of a formula as the user wrote it, with the meanings of the names that are in scope. */
final class Subformula {
  final Expr expr;

  /** Whether it stands under a prime. */
  final boolean primed;

  private final Map<Symbol, Subformula> meanings;

  /** Whether it is the meaning of a recursive LET, which would open for ever. */
  private final boolean recursive;

  private @Nullable Expr substituted;

  Subformula(Expr closed) {
    this(closed, Map.of(), false, false);
  }

  private Subformula(
      Expr expr, Map<Symbol, Subformula> meanings, boolean primed, boolean recursive) {
    this.expr = expr;
    this.meanings = meanings;
    this.primed = primed;
    this.recursive = recursive;
  }

  /** Another expression in the same scope. */
  Subformula with(Expr other) {
    return new Subformula(other, meanings, primed, false);
  }

  Subformula arg(int index) {
    return with(expr.arg(index));
  }

  List<Subformula> args() {
    return Exprs.map(expr.args(), this::with);
  }

  Subformula inNextState() {
    return new Subformula(expr, meanings, true, false);
  }

  /** The same, where the name has the value that the evaluator knows by that number. */
  Subformula binding(Symbol name, int value) {
    Subformula constant = new Subformula(Exprs.builtin(Builtins.VALUE, Exprs.number(value)));
    return new Subformula(
        expr, Symbol.extended(meanings, List.of(name), List.of(constant)), primed, false);
  }

  /** The body of a quantifier, for one value. */
  Subformula bodyAt(int value) {
    return with(expr.last()).binding(expr.symbol(), value);
  }

  /** For the evaluator: with each name replaced by its meaning. */
  Expr closed() {
    return primed ? Expr.of(Op.PRIME, substituted()) : substituted();
  }

  private Expr substituted() {
    if (substituted != null) {
      return substituted;
    }
    Map<Symbol, Expr> replacements = new HashMap<>();
    for (Symbol name : expr.freeSymbols()) {
      Optional.ofNullable(meanings.get(name))
          .ifPresent(meaning -> replacements.put(name, meaning.substituted()));
    }
    substituted = Substitution.apply(expr, replacements);
    return substituted;
  }

  /** What a call, a LET or a name stands for. Empty for other forms, and for a library's. */
  Optional<Subformula> opened() {
    switch (expr.op()) {
      case CALL:
        Definition called = expr.definition();
        return Optional.of(called.body())
            .filter(body -> body.position() != null)
            .map(body -> inside(body, Map.of(), called.parameters(), args()));
      case LET:
        List<Subformula> values =
            Substitution.canUnfold(expr)
                ? List.of(arg(0))
                : Exprs.map(expr.symbols(), this::recursiveMeaning);
        return Optional.of(inside(expr.last(), meanings, expr.symbols(), values));
      case NAMED:
        return Optional.of(with(expr.last()));
      case LOCAL:
        return Optional.ofNullable(meanings.get(expr.symbol()))
            .filter(meaning -> !meaning.recursive && !meaning.expr.isBuiltin(Builtins.VALUE))
            .map(this::applied);
      default:
        return Optional.empty();
    }
  }

  /** Opened until its form shows. It does not enter a recursion. */
  Subformula head() {
    return expr.is(Op.CALL) && expr.definition().isRecursive()
        ? this
        : opened().map(Subformula::head).orElse(this);
  }

  private Subformula applied(Subformula meaning) {
    return expr.args().isEmpty()
        ? inside(meaning.expr, meaning.meanings, List.of(), List.of())
        : inside(meaning.expr.last(), meaning.meanings, meaning.expr.symbols(), args());
  }

  private Subformula inside(
      Expr body, Map<Symbol, Subformula> scope, List<Symbol> names, List<Subformula> values) {
    return new Subformula(body, Symbol.extended(scope, names, values), primed, false);
  }

  private Subformula recursiveMeaning(Symbol name) {
    Expr use = Substitution.operator(name.arity(), args -> expr.withLast(Expr.local(name, args)));
    return new Subformula(use, meanings, false, true);
  }
}
