package tla.ipa.core.internal.language.expr;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.Position;

/** A local name. Symbols are compared by identity, so two with one name never clash. */
public final class Symbol {
  private final String name;
  private final int arity;
  private final boolean byName;
  private final @Nullable Position position;

  private Symbol(String name, int arity, boolean byName, @Nullable Position position) {
    this.name = name;
    this.arity = arity;
    this.byName = byName;
    this.position = position;
  }

  /** A name for a value, as under a quantifier. */
  public static Symbol bound(String name) {
    return new Symbol(name, 0, false, null);
  }

  /** A name for an expression, which a prime reaches into: a parameter or a LET definition. */
  public static Symbol defined(String name, int arity, @Nullable Position position) {
    return new Symbol(name, arity, true, position);
  }

  /** A copy of the scope in which the first of the symbols have these meanings. */
  public static <T> Map<Symbol, T> extended(
      Map<Symbol, T> scope, List<Symbol> symbols, List<T> meanings) {
    Map<Symbol, T> more = new HashMap<>(scope);
    for (int i = 0; i < meanings.size(); i++) {
      more.put(symbols.get(i), meanings.get(i));
    }
    return more;
  }

  public String name() {
    return name;
  }

  public int arity() {
    return arity;
  }

  public @Nullable Position position() {
    return position;
  }

  public boolean standsForExpression() {
    return byName;
  }

  public Symbol fresh() {
    return new Symbol(name, arity, byName, position);
  }
}
