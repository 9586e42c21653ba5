package tla.ipa.core.internal.language.type;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import tla.ipa.core.internal.language.action.ActionParts;
import tla.ipa.core.internal.language.expr.Expr;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.language.expr.Op;

/**
 * Adds a check before each part of an action that a run leaves out. A check is a guard that is true
 * unless it fails, and that fails wherever the part would. So the run still meets TLC's errors.
 */
public final class Checks {
  /** The text of the IF that holds a check. */
  private static final String MARK = "check";

  private final FailingParts failing;
  private final Set<String> unwritten;

  private Checks(Types types, Set<String> unwritten, Set<String> unseen) {
    this.failing = new FailingParts(types, unseen);
    this.unwritten = unwritten;
  }

  /** For the writes to these variables. The checks fail exactly where the action does. */
  public static Expr forWrites(Expr action, Set<String> variables, Types types) {
    return new Checks(types, variables, Set.of())
        .addedTo(action, ImmutableContext.builder().build());
  }

  /** For the writes to these variables and the guards on them. The checks may also fail in vain. */
  public static Expr forHidden(Expr action, Set<String> variables, Types types) {
    return new Checks(types, variables, variables)
        .addedTo(action, ImmutableContext.builder().build());
  }

  /** For the first values of these variables. What a check in Init reads costs no state. */
  public static Expr forInit(Expr init, Set<String> variables, Types types) {
    FailingParts failing = new FailingParts(types, Set.of());
    return ActionParts.mapWrites(
        init,
        write -> {
          Expr value = write.last();
          boolean safe =
              !variables.contains(write.text())
                  || value.is(Op.LOCAL)
                  || (value.facts().variables().isEmpty()
                      && failing.of(value, ImmutableContext.builder().build()) == Expr.TRUE);
          return safe ? write : before(FailingParts.whole(value), write);
        });
  }

  /** Evaluates all of a write's value, until {@link #narrowed} finds which parts can fail. */
  public static Expr inPlaceOf(Expr write) {
    return write.is(Op.KEEP) ? Expr.TRUE : before(FailingParts.whole(write.last()), Expr.TRUE);
  }

  /** Takes a formula whose only checks are from {@link #inPlaceOf}. */
  public static Expr narrowed(Expr formula, Types types) {
    return new Checks(types, Set.of(), Set.of())
        .narrowed(formula, ImmutableContext.builder().build());
  }

  private Expr narrowed(Expr e, Context at) {
    if (isCheck(e)) {
      return before(failing.of(e.arg(0).last(), at), Expr.TRUE);
    } else if (e.is(Op.EXISTS) || e.is(Op.FORALL) || e.is(Op.FILTER)) {
      return e.withArgs(List.of(narrowed(e.arg(0), at), narrowed(e.last(), failing.inside(e, at))));
    }
    Expr changed = e.mapArgs(part -> narrowed(part, at));
    return changed != e && e.is(Op.AND) ? Exprs.and(changed.args()).at(e.position()) : changed;
  }

  public static boolean isCheck(Expr part) {
    return part.is(Op.IF, MARK);
  }

  /** The action as it was without its checks. */
  public static Expr removedFrom(Expr action) {
    return isCheck(action) ? Expr.TRUE : ActionParts.mapBranches(action, Checks::removedFrom);
  }

  private static Expr before(Expr check, Expr part) {
    if (check == Expr.TRUE) {
      return part;
    }
    return Exprs.and(
        Expr.of(Op.IF, MARK, List.of(check, Expr.TRUE, Expr.TRUE), part.position()), part);
  }

  private Expr addedTo(Expr e, Context at) {
    if (e.is(Op.ASSIGN)) {
      return unwritten.contains(e.text()) ? before(failing.of(e.last(), at), e) : e;
    } else if (isCheck(e) || e.is(Op.KEEP) || e.is(Op.OPAQUE)) {
      return e;
    } else if (!ActionParts.sets(e)) {
      return failing.isUnseen(e, at) ? before(failing.ofTest(e, at), e) : e;
    }
    switch (e.op()) {
      case AND:
        return conjunction(e, at);
      case EXISTS:
        Expr choice = e.withLast(addedTo(e.last(), failing.inside(e, at)));
        return failing.isUnseen(e.arg(0), at)
            ? before(failing.ofSet(e.arg(0), at), choice)
            : choice;
      case IF:
        Expr test = e.arg(0);
        Expr branches =
            e.withArgs(
                List.of(
                    test,
                    addedTo(e.arg(1), at.after(test, true)),
                    addedTo(e.arg(2), at.after(test, false))));
        return failing.isUnseen(test, at) ? before(failing.ofTest(test, at), branches) : branches;
      default:
        Expr checked = ActionParts.mapBranches(e, branch -> addedTo(branch, at));
        Expr conditions = ActionParts.mapBranches(e, branch -> Expr.TRUE);
        return failing.isUnseen(conditions, at)
            ? before(failing.of(conditions, at), checked)
            : checked;
    }
  }

  private Expr conjunction(Expr e, Context start) {
    List<Expr> parts = new ArrayList<>();
    Context at = start;
    for (Expr part : e.args()) {
      parts.add(addedTo(part, at));
      at =
          ActionParts.sets(part)
              ? ImmutableContext.builder()
                  .from(at)
                  .addAllSet(ActionParts.alwaysSet(part, part.facts().primed().keySet()))
                  .build()
              : at.after(part, true);
    }
    return parts.equals(e.args()) ? e : Exprs.and(parts);
  }
}
