package tla.ipa.core.internal.language.action;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.immutables.value.Value;
import tla.ipa.core.Position;
import tla.ipa.core.internal.language.expr.Expr;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.language.expr.Facts;
import tla.ipa.core.internal.language.expr.Op;
import tla.ipa.core.internal.language.expr.Sets;
import tla.ipa.core.internal.language.expr.Substitution;
import tla.ipa.core.internal.language.expr.Symbol;

/**
 * Makes the actions that count how often each part of an action is reached. A probe is the action
 * up to some point, so it has a step for each way to get there.
 */
public final class Probes {
  /** A conjunct, a condition or a set to choose from. */
  @Value.Immutable
  public interface Part {
    Position position();

    /** How many calls it is inside. */
    int depth();
  }

  private final String marker;
  private final List<Expr> probes = new ArrayList<>();

  /** Each probe sets this variable, which the spec does not have. */
  public Probes(String marker) {
    this.marker = marker;
  }

  public List<Expr> all() {
    return List.copyOf(probes);
  }

  /**
   * Adds an action's parts to the map, in the order of the text, each with the probes whose steps
   * reach it. An action that depends on more than the state cannot be evaluated twice, and has
   * none.
   *
   * @param context binds the names that are free in the action
   */
  public void add(
      Expr action,
      List<Symbol> names,
      UnaryOperator<Expr> context,
      Map<Part, List<Integer>> parts) {
    if (!action.facts().has(Facts.Trait.VOLATILE)) {
      walk(action, new Point(context, names), Set.of(), 0, parts);
    }
  }

  /** A point inside an action. Its probe is made when it is first needed. */
  private final class Point {
    /** Gives the action up to here, and then the argument. */
    final UnaryOperator<Expr> before;

    final List<Symbol> names;

    /** An earlier point that is reached just as often, or else this one. */
    private final Point counted;

    private int probe = -1;

    Point(UnaryOperator<Expr> before, List<Symbol> names) {
      this.before = before;
      this.names = names;
      counted = this;
    }

    private Point(UnaryOperator<Expr> before, Point counted) {
      this.before = before;
      this.counted = counted;
      names = counted.names;
    }

    Point inside(UnaryOperator<Expr> wrap, List<Symbol> more) {
      return new Point(
          rest -> before.apply(wrap.apply(rest)), List.copyOf(Sets.union(names, more)));
    }

    Point after(Expr conjunct, boolean alwaysPasses) {
      // A guard is a plain Boolean here, so that it meets no error that the action would not.
      Expr kept =
          conjunct.facts().isAction() ? conjunct : Expr.of(Op.IF, conjunct, Expr.TRUE, Expr.FALSE);
      Point next = inside(rest -> Expr.of(Op.AND, kept, rest), List.of());
      return alwaysPasses ? new Point(next.before, counted) : next;
    }

    /** The names tell the steps apart, which would otherwise count as one. */
    int probe() {
      if (counted.probe < 0) {
        counted.probe = probes.size();
        probes.add(
            counted.before.apply(
                Exprs.assign(marker, Expr.of(Op.TUPLE, Exprs.map(names, Expr::local)))));
      }
      return counted.probe;
    }
  }

  private void walk(Expr e, Point at, Set<String> set, int depth, Map<Part, List<Integer>> parts) {
    Consumer<Expr> note =
        part -> {
          if (part.position() != null) {
            parts
                .computeIfAbsent(ImmutablePart.of(part.position(), depth), any -> new ArrayList<>())
                .add(at.probe());
          }
        };
    if (e.is(Op.AND)) {
      Point next = at;
      Set<String> setSoFar = set;
      for (Expr conjunct : e.args()) {
        walk(conjunct, next, setSoFar, depth, parts);
        next = next.after(conjunct, alwaysPasses(conjunct, setSoFar));
        setSoFar = Sets.union(setSoFar, conjunct.facts().primed().keySet());
      }
    } else if (!e.facts().isAction()) {
      note.accept(e);
    } else if (Substitution.canUnfold(e)) {
      if (e.is(Op.CALL)) {
        note.accept(e);
      }
      walk(Substitution.unfold(e), at, set, depth + (e.is(Op.CALL) ? 1 : 0), parts);
    } else if (e.is(Op.OR)) {
      e.args().forEach(branch -> walk(branch, at, set, depth, parts));
    } else if (e.is(Op.EXISTS)) {
      note.accept(e.arg(0));
      walk(e.last(), at.inside(e::withLast, e.symbols()), set, depth, parts);
    } else if (e.is(Op.IF) || (e.is(Op.CASE) && e.args().size() > 1)) {
      Expr choice = e.is(Op.IF) ? e : ActionParts.asIf(e);
      note.accept(choice.arg(0));
      for (int branch : List.of(1, 2)) {
        Expr only = choice.withArg(3 - branch, Expr.FALSE);
        Point inside = at.inside(rest -> only.withArg(branch, rest), List.of());
        walk(choice.arg(branch), inside, set, depth, parts);
      }
    } else {
      note.accept(e);
    }
  }

  /** Whether it only gives values to variables that have none yet, and does so in one way. */
  private static boolean alwaysPasses(Expr conjunct, Set<String> set) {
    Expr e = Substitution.head(conjunct);
    if (e.is(Op.AND)) {
      Set<String> setSoFar = set;
      for (Expr part : e.args()) {
        if (!alwaysPasses(part, setSoFar)) {
          return false;
        }
        setSoFar = Sets.union(setSoFar, part.facts().primed().keySet());
      }
      return true;
    }
    Expr target = e.isBuiltin("=") && e.arg(0).is(Op.PRIME) ? e.arg(0) : e;
    return (target.is(Op.UNCHANGED) || (target != e && target.last().is(Op.VARIABLE)))
        && Collections.disjoint(target.facts().primed().keySet(), set);
  }
}
