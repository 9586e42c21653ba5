package tla.ipa.core.internal.language.action;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import tla.ipa.core.internal.language.expr.Expr;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.language.expr.Facts;
import tla.ipa.core.internal.language.expr.Op;
import tla.ipa.core.internal.language.expr.Substitution;
import tla.ipa.core.internal.language.expr.Symbol;
import tla.ipa.core.internal.language.expr.UnsupportedSpecException;

/**
 * Rewrites an action so that it shows what TLC does with it. The result is built from AND, OR,
 * EXISTS, IF and CASE over ASSIGN, KEEP, OPAQUE and guards. No path sets a variable twice.
 */
public final class NormalForm {
  /** The text of an IF that only makes a guard a plain Boolean. */
  private static final String PLAIN = "plain";

  private final boolean initial;

  /** All of the spec's variables; empty where nothing is known of them. */
  private final Set<String> variables;

  private Flow flow;
  private boolean marking;
  private int budget = 200_000;

  private NormalForm(boolean initial, Collection<String> known, Set<String> variables) {
    this.initial = initial;
    this.variables = variables;
    this.flow = Flow.startingWith(known);
  }

  public static Expr ofAction(Expr action) {
    return ofAction(action, Set.of());
  }

  /** Once all these variables are set, TLC stops a guard at its first true alternative. */
  public static Expr ofAction(Expr action, Set<String> variables) {
    return new NormalForm(false, List.of(), variables).normalize(Enabled.resolve(action));
  }

  /** The spec's own Init. Once it has set all these variables, the same holds for its guards. */
  static Expr ofWholeInit(Expr init, Set<String> variables) {
    return new NormalForm(true, List.of(), variables).normalize(Enabled.resolve(init));
  }

  /** In Init, {@code x = e} is the assignment. The known variables have their values already. */
  public static Expr ofInit(Expr init, Collection<String> known) {
    return new NormalForm(true, known, Set.of()).normalize(Enabled.resolve(init));
  }

  /** The guard as the user wrote it. */
  public static Expr withoutMark(Expr guard) {
    return guard.is(Op.IF, PLAIN) ? guard.arg(0) : guard;
  }

  private Expr normalize(Expr e) {
    boolean trailing = !variables.isEmpty() && !marking && flow.hasSet(variables);
    if (!trailing) {
      return rewrite(e);
    }
    marking = true;
    Expr rest = rewrite(e);
    marking = false;
    return rest.is(Op.AND) ? rest.mapArgs(NormalForm::plain) : plain(rest);
  }

  /** A run that sets more variables, or fewer, must stop the guard where the spec does. */
  private static Expr plain(Expr guard) {
    boolean[] branches = {false};
    Exprs.walk(List.of(guard), e -> branches[0] |= e.is(Op.OR) || e.is(Op.EXISTS));
    return branches[0] && !ActionParts.sets(guard)
        ? Expr.of(Op.IF, PLAIN, List.of(guard, Expr.TRUE, Expr.FALSE), guard.position())
        : guard;
  }

  private Expr rewrite(Expr e) {
    if (budget-- < 0) {
      throw new UnsupportedSpecException(e.position(), "this action has too many parts");
    }
    if (ActionParts.isDeadEnd(e)) {
      flow = flow.deadEnd();
      return e;
    }
    if (e.is(Op.UNCHANGED)) {
      return unchanged(e.last());
    }
    // Calls are opened even if they set nothing new, because they may repeat an UNCHANGED.
    if (initial ? flow.hasSet(settable(e)) : !e.facts().isAction()) {
      return e;
    }
    if (Substitution.canUnfold(e)) {
      return normalize(Substitution.unfold(e));
    }
    switch (e.op()) {
      case AND:
        return Exprs.and(Exprs.map(e.args(), this::normalize));
      case OR:
      case IF:
      case CASE:
        return branches(e);
      case EXISTS:
        return e.withLast(normalize(e.last()));
      case BOX_ACTION:
        return normalize(Expr.of(Op.OR, e.arg(0), Expr.of(Op.UNCHANGED, e.last())));
      default:
        if (ComposedSteps.isComposed(e) && !initial) {
          return ComposedSteps.asPlainAction(e, variables)
              .map(this::normalize)
              .orElseGet(() -> other(e));
        }
        if (e.isBuiltin("=>")) {
          return normalize(Expr.of(Op.IF, e.arg(0), e.arg(1), Expr.TRUE).at(e.position()));
        }
        return e.isBuiltin("=") || e.isBuiltin("\\in") ? equation(e) : other(e);
    }
  }

  private Expr branches(Expr e) {
    Flow before = flow;
    Flow after = before.deadEnd();
    List<Expr> args = new ArrayList<>(e.args());
    for (int i = 0; i < args.size(); i++) {
      if (ActionParts.isBranch(e, i)) {
        flow = before;
        args.set(i, normalize(args.get(i)));
        after = after.or(flow);
      }
    }
    flow = after;
    return e.withArgs(args);
  }

  private Expr equation(Expr e) {
    Expr left = Substitution.head(e.arg(0));
    Expr target = initial ? left : left.is(Op.PRIME) ? Substitution.head(left.last()) : null;
    if (target == null || !target.is(Op.VARIABLE)) {
      return e;
    }
    if (flow.mayHaveSet(target.text())) {
      return other(e);
    }
    Expr right = e.arg(1);
    if (e.isBuiltin("\\in")) {
      Symbol choice = Symbol.bound(target.text() + "'");
      return Expr.binder(Op.EXISTS, choice, right, assign(target, Expr.local(choice)))
          .at(e.position());
    }
    if (!initial && Substitution.head(right).is(Op.VARIABLE, target.text())) {
      return unchanged(target);
    }
    // An Assert can stop TLC, so it stays as a guard where the write is left out.
    Expr asserts =
        right.facts().has(Facts.Trait.ASSERTS)
            ? Exprs.equal(right, right).at(right.position())
            : Expr.TRUE;
    return Exprs.and(asserts, assign(target, right));
  }

  private Expr assign(Expr variable, Expr value) {
    flow = flow.set(variable.text(), false);
    return Exprs.assign(variable.text(), value).at(variable.position());
  }

  private Expr unchanged(Expr operand) {
    Expr head = Substitution.head(operand);
    if (head.is(Op.TUPLE)) {
      return Exprs.and(Exprs.map(head.args(), this::unchanged));
    }
    if (!head.is(Op.VARIABLE) || initial) {
      return other(Expr.of(Op.UNCHANGED, head).at(operand.position()));
    }
    if (flow.hasKept(head.text())) {
      return Expr.TRUE;
    }
    if (flow.mayHaveSet(head.text())) {
      return other(Exprs.equal(Expr.of(Op.PRIME, head), head).at(head.position()));
    }
    flow = flow.set(head.text(), true);
    return Exprs.keep(head.text()).at(head.position());
  }

  /** A guard, unless TLC might use it to set a variable. */
  private Expr other(Expr e) {
    Set<String> unset = new LinkedHashSet<>(settable(e));
    unset.removeIf(variable -> flow.hasSet(Set.of(variable)));
    if (unset.isEmpty()) {
      return e;
    }
    flow = flow.perhapsSet(unset);
    return Expr.of(Op.OPAQUE, e).at(e.position());
  }

  private Set<String> settable(Expr e) {
    return (initial ? e.facts().reads() : e.facts().primed()).keySet();
  }
}
