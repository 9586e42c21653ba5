package tla.ipa.core.internal.obligation;

import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.Set;
import tla.ipa.core.internal.analysis.Shapes;
import tla.ipa.core.internal.language.action.ActionParts;
import tla.ipa.core.internal.language.expr.Expr;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.language.expr.Op;
import tla.ipa.core.internal.language.expr.Sets;

/** Cuts actions and Init down to the variables of one run. */
public final class Projection {
  /** What a variable holds in place of a described write, when a step does not write it. */
  static final Expr NO_WRITE = Expr.of(Op.TUPLE);

  private Projection() {}

  /** Leaves out the writes to all other variables. Their guards stay. */
  public static Expr onto(Expr body, Set<String> variables) {
    return ActionParts.mapWrites(
        body, write -> variables.contains(write.text()) ? write : Expr.TRUE);
  }

  /** Makes each of the variables hold a description of the write to it, and not its result. */
  static Expr describing(Expr body, Set<String> variables, Shapes shapes) {
    return ActionParts.mapWrites(
        body,
        write ->
            !variables.contains(write.text())
                ? write
                : Exprs.assign(write.text(), write.is(Op.KEEP) ? NO_WRITE : shapes.describe(write))
                    .at(write.position()));
  }

  /** Adds UNCHANGED for those of the variables that the action primes nowhere. */
  public static Expr keepingTheRest(Expr body, Collection<String> variables) {
    return Exprs.and(body, keeping(Sets.difference(variables, body.facts().primed().keySet())));
  }

  static Expr keeping(Collection<String> variables) {
    return Exprs.and(Exprs.map(variables, Exprs::keep));
  }

  /** The variables that Init must set to give the wanted ones their values. */
  public static Set<String> neededByInit(Expr init, Set<String> wanted) {
    Set<String> needed = new LinkedHashSet<>(wanted);
    boolean grown = true;
    while (grown) {
      grown = needed.addAll(onto(init, needed).facts().reads().keySet());
    }
    return needed;
  }
}
