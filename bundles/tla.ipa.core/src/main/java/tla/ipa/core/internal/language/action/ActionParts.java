package tla.ipa.core.internal.language.action;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import tla.ipa.core.internal.language.expr.Expr;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.language.expr.Op;

/** Walks the part of a normal form that TLC searches, down to its assignments and guards. */
public final class ActionParts {
  private ActionParts() {}

  /** Whether the argument is an action of its own, and not a condition or a domain. */
  public static boolean isBranch(Expr e, int index) {
    switch (e.op()) {
      case AND:
      case OR:
        return true;
      case IF:
      case EXISTS:
        return index > 0;
      case CASE:
        return index % 2 == 1 || index == e.args().size() - 1;
      default:
        return false;
    }
  }

  /** Whether it is, or has among its branches, an ASSIGN, KEEP or OPAQUE. */
  public static boolean sets(Expr e) {
    if (e.is(Op.ASSIGN) || e.is(Op.KEEP) || e.is(Op.OPAQUE)) {
      return true;
    }
    for (int i = 0; i < e.args().size(); i++) {
      if (isBranch(e, i) && sets(e.arg(i))) {
        return true;
      }
    }
    return false;
  }

  static boolean isDeadEnd(Expr e) {
    return e.is(Op.BOOLEAN, "FALSE") || (e.isBuiltin("Assert") && e.arg(0).is(Op.BOOLEAN, "FALSE"));
  }

  /** The assignments, guards, conditions and domains, in TLC's order. */
  public static List<Expr> parts(Expr e) {
    List<Expr> parts = new ArrayList<>();
    collect(e, parts);
    return parts;
  }

  private static void collect(Expr e, List<Expr> parts) {
    if (!isCompound(e)) {
      parts.add(e);
      return;
    }
    for (int i = 0; i < e.args().size(); i++) {
      if (isBranch(e, i)) {
        collect(e.arg(i), parts);
      } else {
        parts.add(e.arg(i));
      }
    }
  }

  /** Replaces each ASSIGN and KEEP. */
  public static Expr mapWrites(Expr e, UnaryOperator<Expr> change) {
    if (e.is(Op.ASSIGN) || e.is(Op.KEEP)) {
      return change.apply(e);
    }
    return mapBranches(e, branch -> mapWrites(branch, change));
  }

  public static Expr mapBranches(Expr e, UnaryOperator<Expr> change) {
    List<Expr> args = new ArrayList<>(e.args());
    for (int i = 0; i < args.size(); i++) {
      if (isBranch(e, i)) {
        args.set(i, change.apply(args.get(i)));
      }
    }
    return e.is(Op.AND) ? Exprs.and(args) : e.withArgs(args);
  }

  /** Those of the variables that every step of the action sets. */
  public static Set<String> alwaysSet(Expr e, Set<String> variables) {
    if (isDeadEnd(e)) {
      return variables;
    }
    if (e.is(Op.ASSIGN) || e.is(Op.KEEP)) {
      return variables.contains(e.text()) ? Set.of(e.text()) : Set.of();
    }
    if (!isCompound(e)) {
      return Set.of();
    }
    Set<String> set = new HashSet<>(e.is(Op.AND) ? Set.of() : variables);
    for (int i = 0; i < e.args().size(); i++) {
      if (e.is(Op.AND)) {
        set.addAll(alwaysSet(e.arg(i), variables));
      } else if (isBranch(e, i)) {
        set.retainAll(alwaysSet(e.arg(i), variables));
      }
    }
    return set;
  }

  public static boolean isCompound(Expr e) {
    return isBranch(e, 1);
  }

  /** A CASE as the IFs that take its first true arm. With no arm and no OTHER, it is FALSE. */
  public static Expr asIf(Expr cases) {
    int arms = cases.args().size() / 2;
    Expr rest = cases.args().size() % 2 == 1 ? cases.last() : Expr.FALSE;
    for (int i = arms - 1; i >= 0; i--) {
      rest = Expr.of(Op.IF, cases.arg(2 * i), cases.arg(2 * i + 1), rest);
    }
    return rest;
  }
}
