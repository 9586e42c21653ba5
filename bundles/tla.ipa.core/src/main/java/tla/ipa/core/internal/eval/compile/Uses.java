package tla.ipa.core.internal.eval.compile;

import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.internal.language.expr.Expr;
import tla.ipa.core.internal.language.expr.Facts;
import tla.ipa.core.internal.language.expr.Sets;
import tla.ipa.core.internal.language.expr.Symbol;

/** What the value of a closure may depend on, through all the names that it uses. */
public final class Uses {
  public final Set<String> reads;
  public final Set<String> primed;
  final Set<Local> locals;

  /** Whether its value must not be cached: it is {@link #unrepeatable}, or composes actions. */
  public final boolean impure;

  /** Whether it may differ between two evaluations in one state. */
  public final boolean unrepeatable;

  final boolean asserts;

  private Uses(
      Set<String> reads,
      Set<String> primed,
      Set<Local> locals,
      boolean impure,
      boolean unrepeatable,
      boolean asserts) {
    this.unrepeatable = unrepeatable;
    this.reads = reads;
    this.primed = primed;
    this.locals = locals;
    this.impure = impure;
    this.asserts = asserts;
  }

  static Uses of(Local local) {
    return new Uses(Set.of(), Set.of(), Set.of(local), false, false, false);
  }

  static Uses of(Expr e, Scope scope, List<Symbol> ignored) {
    Facts facts = e.facts();
    Set<String> reads = facts.reads().keySet();
    Set<String> primed = facts.primed().keySet();
    Set<Local> locals = Set.of();
    boolean impure = facts.has(Facts.Trait.IMPURE);
    boolean unrepeatable = facts.has(Facts.Trait.VOLATILE);
    boolean asserts = facts.has(Facts.Trait.ASSERTS);
    boolean primesNames = facts.has(Facts.Trait.PRIMES_A_NAME);
    for (Symbol symbol : e.freeSymbols()) {
      if (!ignored.contains(symbol)) {
        Binding binding = scope.get(symbol);
        Uses more = binding.uses();
        reads = union(reads, more.reads);
        primed = union(primed, more.primed);
        locals = union(locals, more.locals);
        impure |= more.impure;
        unrepeatable |= more.unrepeatable;
        asserts |= more.asserts;
        primesNames |= symbol.arity() > 0 && !more.primed.isEmpty();
        primesNames |=
            binding instanceof Closure && symbol.arity() > 0 && primesNames((Closure) binding);
      }
    }
    return new Uses(
        reads, primesNames ? union(primed, reads) : primed, locals, impure, unrepeatable, asserts);
  }

  /** An operator that primes its parameter primes whatever it is applied to. */
  private static boolean primesNames(Closure operator) {
    if (operator.expr.facts().has(Facts.Trait.PRIMES_A_NAME)) {
      return true;
    }
    for (Symbol symbol : operator.expr.freeSymbols()) {
      Binding inner = operator.scope.get(symbol);
      if (symbol.arity() > 0 && !operator.recursive && primesNames((Closure) inner)) {
        return true;
      }
    }
    return false;
  }

  private static <T> Set<T> union(Set<T> first, Set<T> second) {
    return first.containsAll(second) ? first : first.isEmpty() ? second : Sets.union(first, second);
  }

  boolean isConstant() {
    return reads.isEmpty() && primed.isEmpty() && locals.isEmpty() && !impure;
  }

  boolean dependsOnState() {
    boolean depends = !reads.isEmpty() || !primed.isEmpty();
    for (Local local : locals) {
      depends |= local.symbolic;
    }
    return depends;
  }

  /** The local that is bound last, and so most often. */
  @Nullable Local innermost() {
    Local innermost = null;
    for (Local local : locals) {
      innermost = innermost == null || local.number > innermost.number ? local : innermost;
    }
    return innermost;
  }
}
