package tla.ipa.core.internal.eval.compile;

import java.util.List;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.internal.language.expr.Expr;
import tla.ipa.core.internal.language.expr.Exprs;

/** An expression with the meanings of its free names: an argument, or a LET definition. */
public final class Closure implements Binding {
  public final Expr expr;
  final Scope scope;

  /** Whether it is an operator that may call itself, and so cannot be expanded in place. */
  final boolean recursive;

  private @Nullable Uses uses;

  public Closure(Expr expr, Scope scope) {
    this.expr = expr;
    this.scope = scope;
    this.recursive = false;
  }

  private Closure(Expr expr, Scope scope, Uses uses) {
    this.expr = expr;
    this.scope = scope;
    this.recursive = true;
    this.uses = uses;
  }

  static Closure recursive(Expr expr, Scope scope, Uses uses) {
    return new Closure(expr, scope, uses);
  }

  Closure arg(int index) {
    return new Closure(expr.arg(index), scope);
  }

  Closure last() {
    return new Closure(expr.last(), scope);
  }

  public List<Closure> args() {
    return Exprs.map(expr.args(), arg -> new Closure(arg, scope));
  }

  /** The last argument of a binder, with its symbols bound in turn. */
  Closure body(Binding... bindings) {
    return new Closure(expr.last(), scope.with(expr.symbols(), List.of(bindings)));
  }

  /** Equal for two closures that mean the same. */
  Object key() {
    return List.of(expr, Exprs.map(expr.freeSymbols(), scope::get));
  }

  @Override
  public Uses uses() {
    Uses known = uses;
    if (known == null) {
      known = Uses.of(expr, scope, List.of());
      uses = known;
    }
    return known;
  }
}
