package tla.ipa.core.internal.language.expr;

import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;

/** Compares expressions up to the names that they bind. Two definitions may share a name. */
public final class Alike {
  private Alike() {}

  public static boolean are(Expr first, Expr second) {
    return are(first, second, Map.of());
  }

  private static boolean are(Expr first, Expr second, Map<Symbol, Symbol> renamed) {
    if (first.op() != second.op()
        || first.size() != second.size()
        || first.args().size() != second.args().size()
        || first.symbols().size() != second.symbols().size()
        || !sameOperator(first, second, renamed)) {
      return false;
    }
    Map<Symbol, Symbol> inner = new HashMap<>(renamed);
    for (int i = 0; i < first.symbols().size(); i++) {
      inner.put(first.symbols().get(i), second.symbols().get(i));
    }
    return IntStream.range(0, first.args().size())
        .allMatch(i -> are(first.arg(i), second.arg(i), first.bindsIn(i) ? inner : renamed));
  }

  private static boolean sameOperator(Expr first, Expr second, Map<Symbol, Symbol> renamed) {
    if (first.is(Op.LOCAL)) {
      return renamed.getOrDefault(first.symbol(), first.symbol()) == second.symbol();
    }
    return first.is(Op.CALL)
        ? first.definition() == second.definition()
        : first.text().equals(second.text());
  }
}
