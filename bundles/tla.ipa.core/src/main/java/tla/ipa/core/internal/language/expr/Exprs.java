package tla.ipa.core.internal.language.expr;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;

/** Builds and walks expressions. */
public final class Exprs {
  private Exprs() {}

  public static Expr variable(String name) {
    return Expr.leaf(Op.VARIABLE, name, null);
  }

  public static Expr next(String name) {
    return Expr.of(Op.PRIME, variable(name));
  }

  public static Expr number(int value) {
    return Expr.leaf(Op.NUMBER, Integer.toString(value), null);
  }

  public static Expr string(String value) {
    return Expr.leaf(Op.STRING, value, null);
  }

  public static Expr builtin(String name, Expr... args) {
    return Expr.of(Op.BUILTIN, name, List.of(args), null);
  }

  public static Expr not(Expr operand) {
    return builtin("\\lnot", operand);
  }

  public static Expr equal(Expr left, Expr right) {
    return builtin("=", left, right);
  }

  public static Expr assign(String variable, Expr value) {
    return Expr.of(Op.ASSIGN, variable, List.of(value), null);
  }

  public static Expr keep(String variable) {
    return Expr.leaf(Op.KEEP, variable, null);
  }

  public static Expr tupleOf(Collection<String> variables) {
    return Expr.of(Op.TUPLE, map(variables, Exprs::variable));
  }

  public static Expr and(Expr... parts) {
    return and(List.of(parts));
  }

  /** Flattens, and leaves out TRUE. */
  public static Expr and(List<Expr> parts) {
    return junction(Op.AND, parts, Expr.TRUE);
  }

  public static Expr or(Expr... parts) {
    return or(List.of(parts));
  }

  /** Flattens, and leaves out FALSE. */
  public static Expr or(List<Expr> parts) {
    return junction(Op.OR, parts, Expr.FALSE);
  }

  private static Expr junction(Op op, List<Expr> parts, Expr unit) {
    List<Expr> flat = new ArrayList<>();
    for (Expr part : parts) {
      if (part.is(op)) {
        flat.addAll(part.args());
      } else if (!part.is(Op.BOOLEAN, unit.text())) {
        flat.add(part);
      }
    }
    return flat.isEmpty() ? unit : flat.size() == 1 ? flat.get(0) : Expr.of(op, flat);
  }

  /**
   * A quantifier over several names is nested ones at one place. These are they, outermost first.
   */
  public static List<Expr> bindersOf(Expr quantifier) {
    List<Expr> binders = new ArrayList<>(List.of(quantifier));
    for (Expr inner = quantifier.last();
        inner.is(quantifier.op())
            && inner.position() != null
            && inner.position().equals(quantifier.position());
        inner = inner.last()) {
      binders.add(inner);
    }
    return binders;
  }

  /** Visits each node once, also inside the definitions that are called. */
  public static void walk(Collection<Expr> roots, Consumer<Expr> visitor) {
    search(
        roots,
        node -> {
          visitor.accept(node);
          return true;
        });
  }

  /** Whether the test holds of some node, also inside the definitions that are called. */
  public static boolean anyMatch(Expr root, Predicate<Expr> test) {
    boolean[] found = {false};
    search(List.of(root), node -> !(found[0] |= test.test(node)));
    return found[0];
  }

  /** As {@link #walk}, but enters a node only if the visitor returns true. */
  public static void search(Collection<Expr> roots, Predicate<Expr> visitor) {
    Set<Expr> seen = new HashSet<>();
    Deque<Expr> pending = new ArrayDeque<>(roots);
    while (!pending.isEmpty()) {
      Expr node = pending.pop();
      if (seen.add(node) && visitor.test(node)) {
        if (node.is(Op.CALL)) {
          pending.push(node.definition().body());
        }
        for (int i = node.args().size() - 1; i >= 0; i--) {
          pending.push(node.arg(i));
        }
      }
    }
  }

  public static <A, B> List<B> map(Collection<A> items, Function<? super A, ? extends B> change) {
    List<B> changed = new ArrayList<>(items.size());
    for (A item : items) {
      changed.add(change.apply(item));
    }
    return changed;
  }
}
