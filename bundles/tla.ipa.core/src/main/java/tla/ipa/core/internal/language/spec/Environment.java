package tla.ipa.core.internal.language.spec;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.internal.language.expr.Expr;
import tla.ipa.core.internal.language.expr.Symbol;
import tla2sany.semantic.Subst;
import tla2sany.semantic.SymbolNode;

/** What the names in a SANY expression stand for. */
final class Environment {
  private final InstanceScope scope;
  private final String instanceName;
  private final Map<SymbolNode, Expr> locals;
  private final @Nullable Symbol at;

  /** The start of a definition's body. The instance name is {@code I!} for {@code I!Op}. */
  Environment(InstanceScope scope, String instanceName) {
    this(scope, instanceName, Map.of(), null);
  }

  private Environment(
      InstanceScope scope, String instanceName, Map<SymbolNode, Expr> locals, @Nullable Symbol at) {
    this.scope = scope;
    this.instanceName = instanceName;
    this.locals = locals;
    this.at = at;
  }

  InstanceScope scope() {
    return scope;
  }

  Environment enter(Subst[] instance, Function<Subst, Expr> translate) {
    return new Environment(scope.enter(instance, translate, instanceName), "", locals, at);
  }

  Environment with(SymbolNode name, Expr meaning) {
    Map<SymbolNode, Expr> more = new HashMap<>(locals);
    more.put(name, meaning);
    return new Environment(scope, instanceName, more, at);
  }

  /** For the operand of an ENABLED. */
  Environment underEnabled() {
    return scope.renamesVariables()
        ? new Environment(scope.underEnabled(), instanceName, locals, at)
        : this;
  }

  Environment withAt(Symbol symbol) {
    return new Environment(scope, instanceName, locals, symbol);
  }

  Symbol at() {
    return Objects.requireNonNull(at);
  }

  @Nullable Expr meaning(SymbolNode name) {
    Expr local = locals.get(name);
    return local != null ? local : scope.substitute(name);
  }
}
