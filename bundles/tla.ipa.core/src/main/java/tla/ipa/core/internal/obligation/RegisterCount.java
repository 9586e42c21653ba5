package tla.ipa.core.internal.obligation;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import tla.ipa.core.internal.language.expr.Expr;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.language.expr.Facts;
import tla.ipa.core.internal.language.expr.Op;
import tla.ipa.core.internal.language.expr.Substitution;
import tla.ipa.core.internal.language.expr.Symbol;

/**
 * A conjunct of a constraint that only counts in a register, as in {@code P => TLCSet(0, TLCGet(0)
 * + 1)}. It is always true, and counts can be added up in any order.
 */
public final class RegisterCount {
  /** Where it counts. */
  public final Expr condition;

  /** A free name of the update: how often it has counted. */
  public final Symbol times;

  public final Expr update;

  private RegisterCount(Expr condition, Symbol times, Expr update) {
    this.condition = condition;
    this.times = times;
    this.update = update;
  }

  /** The formula, taken apart as far as it is no function of the state. */
  public static List<Expr> conjunctsOf(Expr formula) {
    Expr head = isVolatile(formula) ? Substitution.head(formula) : formula;
    if (!isVolatile(head) || !head.is(Op.AND)) {
      return List.of(formula);
    }
    List<Expr> all = new ArrayList<>();
    head.args().forEach(part -> all.addAll(conjunctsOf(part)));
    return all;
  }

  public static Optional<RegisterCount> of(Expr conjunct) {
    if (!isVolatile(conjunct)) {
      return Optional.empty();
    }
    Expr head = Substitution.head(conjunct);
    boolean guarded =
        head.isBuiltin("=>") || (head.is(Op.IF) && head.last().is(Op.BOOLEAN, "TRUE"));
    Expr condition = guarded ? head.arg(0) : Expr.TRUE;
    Expr set = guarded ? Substitution.head(head.arg(1)) : head;
    if (isVolatile(condition) || condition.facts().isAction() || !set.isBuiltin("TLCSet")) {
      return Optional.empty();
    }
    Symbol times = Symbol.bound("times");
    return raised(Substitution.head(set.last()), Substitution.head(set.arg(0)), times)
        .map(value -> new RegisterCount(condition, times, set.withLast(value)));
  }

  /** The new value after so many times, if it is the old one with a number added to one part. */
  private static Optional<Expr> raised(Expr value, Expr register, Symbol times) {
    boolean inPart = value.is(Op.EXCEPT);
    Expr sum = inPart ? value.last() : value;
    if (!register.is(Op.NUMBER) || !sum.isBuiltin("+") || !sum.last().is(Op.NUMBER)) {
      return Optional.empty();
    }
    Expr old = Substitution.head(value.arg(0));
    boolean adds =
        old.isBuiltin("TLCGet")
            && Substitution.head(old.last()).is(Op.NUMBER, register.text())
            && (!inPart || addsAtFixedPath(value));
    Expr all = sum.withLast(Exprs.builtin("*", sum.last(), Expr.local(times)));
    return Optional.of(inPart ? value.withLast(all) : all).filter(any -> adds);
  }

  private static boolean addsAtFixedPath(Expr except) {
    Expr old = except.last().arg(0);
    return old.is(Op.LOCAL)
        && old.symbol() == except.symbol()
        && except.args().subList(1, except.args().size() - 1).stream()
            .allMatch(key -> key.is(Op.STRING) || key.is(Op.NUMBER));
  }

  static boolean isVolatile(Expr e) {
    return e.facts().has(Facts.Trait.VOLATILE);
  }
}
