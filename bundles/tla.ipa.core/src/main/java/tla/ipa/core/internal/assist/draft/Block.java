package tla.ipa.core.internal.assist.draft;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import tla.ipa.core.internal.language.action.ActionParts;
import tla.ipa.core.internal.language.expr.Expr;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.language.expr.Op;
import tla.ipa.core.internal.language.expr.Substitution;
import tla.ipa.core.internal.language.expr.Symbol;

/**
 * One branch of an action as a flat list: guards, writes, inner branchings, and choices. A choice
 * is an EXISTS with no body of its own, and is in scope in all that follows it.
 */
public final class Block {
  private Block() {}

  static List<Expr> itemsOf(Expr e) {
    List<Expr> items = new ArrayList<>();
    if (e.is(Op.AND)) {
      e.args().forEach(part -> items.addAll(itemsOf(part)));
    } else if (e.is(Op.EXISTS) && ActionParts.sets(e)) {
      Symbol symbol = e.symbol().fresh();
      items.add(choice(symbol, e.arg(0)).at(e.position()));
      items.addAll(itemsOf(Substitution.apply(e.last(), Map.of(e.symbol(), Expr.local(symbol)))));
    } else {
      items.add(e.is(Op.CASE) && ActionParts.sets(e) ? ActionParts.asIf(e) : e);
    }
    return items;
  }

  /** Moves to the front the choices from sets that need no other choice and no next value. */
  static List<Expr> withChoicesFirst(List<Expr> items) {
    int leading = (int) items.stream().takeWhile(Block::isChoice).count();
    List<Expr> sorted = new ArrayList<>(items);
    sorted
        .subList(leading, sorted.size())
        .sort(
            Comparator.comparing(
                item -> !(isChoice(item) && item.freeSymbols().isEmpty() && isPlain(item.arg(0)))));
    return sorted;
  }

  /** A guard before it may be what lets any other set be evaluated. */
  private static boolean isPlain(Expr set) {
    Expr name = set.isBuiltin("DOMAIN") ? set.last() : set;
    return name.is(Op.VARIABLE) || set.facts().variables().isEmpty();
  }

  public static Expr choice(Symbol symbol, Expr domain) {
    return Expr.binder(Op.EXISTS, symbol, domain, Expr.of(Op.AND));
  }

  public static boolean isChoice(Expr item) {
    return item.is(Op.EXISTS) && item.last().is(Op.AND) && item.last().args().isEmpty();
  }

  /** Joins the items again, less the choices that nothing uses and that the test lets go. */
  public static Expr join(List<Expr> items, Predicate<Symbol> dispensable) {
    Expr rest = Expr.TRUE;
    for (int i = items.size() - 1; i >= 0; i--) {
      Expr item = items.get(i);
      if (!isChoice(item)) {
        rest = Exprs.and(item, rest);
      } else if (rest.freeSymbols().contains(item.symbol()) || !dispensable.test(item.symbol())) {
        rest = item.withLast(rest);
      }
    }
    return rest;
  }
}
