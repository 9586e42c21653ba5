package tla.ipa.core.internal.eval.compile;

import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.internal.language.expr.Expr;
import tla.ipa.core.internal.language.expr.Op;
import tla.ipa.core.internal.language.expr.Substitution;
import tla.ipa.core.internal.language.expr.Symbol;

/** The meanings of the local names at one place. */
public final class Scope {
  public static final Scope EMPTY = new Scope(null);

  private final @Nullable Scope outer;
  private final Map<Symbol, Binding> own = new IdentityHashMap<>(2);

  private Scope(@Nullable Scope outer) {
    this.outer = outer;
  }

  /** Symbols past the last binding stay unbound. */
  public Scope with(List<Symbol> symbols, List<? extends Binding> bindings) {
    Scope inner = new Scope(this);
    for (int i = 0; i < bindings.size(); i++) {
      inner.own.put(symbols.get(i), bindings.get(i));
    }
    return inner;
  }

  /** The scope of the body of a LET. */
  Scope inside(Expr let) {
    if (Substitution.canUnfold(let)) {
      return with(let.symbols(), List.of(argument(let.arg(0))));
    }
    Scope inner = new Scope(this);
    Expr definitions = Expr.of(Op.TUPLE, let.args().subList(0, let.symbols().size()));
    Uses uses = Uses.of(definitions, this, let.symbols());
    for (int i = 0; i < let.symbols().size(); i++) {
      inner.own.put(let.symbols().get(i), Closure.recursive(let.arg(i), inner, uses));
    }
    return inner;
  }

  /** An argument that only passes a name on is that name, so recursion meets the same binding. */
  Binding argument(Expr e) {
    Expr use = e.is(Op.LAMBDA) ? e.last() : e;
    List<Symbol> parameters = e.is(Op.LAMBDA) ? e.symbols() : List.of();
    boolean passesOn =
        use.is(Op.LOCAL)
            && !parameters.contains(use.symbol())
            && use.args().size() == parameters.size();
    for (int i = 0; passesOn && i < parameters.size(); i++) {
      Expr arg = use.arg(i);
      passesOn = arg.is(Op.LOCAL) && arg.symbol() == parameters.get(i) && arg.args().isEmpty();
    }
    return passesOn ? get(use.symbol()) : new Closure(e, this);
  }

  Binding get(Symbol symbol) {
    for (Scope scope = this; scope != null; scope = scope.outer) {
      Binding binding = scope.own.get(symbol);
      if (binding != null) {
        return binding;
      }
    }
    throw new IllegalStateException(symbol.name() + " is not in scope");
  }
}
