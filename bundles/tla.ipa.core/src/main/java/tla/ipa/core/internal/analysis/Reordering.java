package tla.ipa.core.internal.analysis;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import tla.ipa.core.internal.input.model.ModelValue;
import tla.ipa.core.internal.language.action.Literals;
import tla.ipa.core.internal.language.expr.Builtins;
import tla.ipa.core.internal.language.expr.Definition;
import tla.ipa.core.internal.language.expr.Expr;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.language.expr.Op;
import tla.ipa.core.internal.language.expr.Substitution;

/**
 * Rewrites formulas that break a symmetry into ones that keep it. To evaluate a formula in an image
 * of a state is to evaluate it in the state itself with the values in another order, so each part
 * that depends on the order is written once for each permutation.
 */
public final class Reordering {
  private final int permutations;
  private final Predicate<Expr> isBrokenChoice;
  private final Predicate<ModelValue> isMoved;
  private final Literals literals;
  private final Map<Expr, Boolean> dependent = new HashMap<>();
  private final Map<Integer, Map<Definition, Definition>> copies = new HashMap<>();

  /**
   * @param isBrokenChoice picks the CHOOSEs, and the listings of sets, that depend on the order
   * @param isMoved tells the constants that some permutation changes
   */
  public Reordering(
      int permutations,
      Predicate<Expr> isBrokenChoice,
      Predicate<ModelValue> isMoved,
      Literals literals) {
    this.permutations = permutations;
    this.isBrokenChoice = isBrokenChoice;
    this.isMoved = isMoved;
    this.literals = literals;
  }

  /** The first argument of {@link Builtins#PERMUTED} that lists a set in a permutation's order. */
  private static int listing(int permutation) {
    return 2 * permutation;
  }

  /** The one that gives the value which the permutation maps to the second. */
  private static int origin(int permutation) {
    return 2 * permutation + 1;
  }

  public static int permutationIn(int how) {
    return how / 2;
  }

  public static boolean isListing(int how) {
    return how % 2 == 0;
  }

  public boolean dependsOnOrder(Expr formula) {
    Boolean known = dependent.get(formula);
    if (known == null) {
      boolean[] found = {false};
      Exprs.search(
          List.of(formula),
          e -> {
            Optional<ModelValue> literal = Orbits.literalOf(e, literals);
            // A constant with parameters is a table, which may name any value.
            found[0] |=
                literal
                    .map(isMoved::test)
                    .orElseGet(() -> isBrokenChoice.test(e) || e.is(Op.CONSTANT));
            return !found[0] && literal.isEmpty();
          });
      known = found[0];
      dependent.put(formula, known);
    }
    return known;
  }

  /** The steps of the action that it has whatever the order is. */
  public Expr inAnyOrder(Expr action) {
    return split(action, plain -> plain, part -> Expr.FALSE);
  }

  /** Its other steps, in every order. */
  public Expr inSomeOrder(Expr action) {
    return split(action, plain -> Expr.FALSE, part -> Expr.of(Op.OR, inEachOrder(part)));
  }

  /** Its other steps, in the order of one permutation. */
  public Expr inOrder(Expr action, int permutation) {
    return split(action, plain -> Expr.FALSE, part -> permuted(part, permutation));
  }

  /**
   * Changes the smallest alternatives that depend on the order in one way, and the rest in another.
   */
  private Expr split(Expr action, UnaryOperator<Expr> plain, UnaryOperator<Expr> ordered) {
    if (!dependsOnOrder(action)) {
      return plain.apply(action);
    }
    Expr e = Substitution.head(action);
    List<Expr> parts = e.args().stream().filter(this::dependsOnOrder).collect(Collectors.toList());
    if (e.is(Op.OR)) {
      return e.mapArgs(part -> split(part, plain, ordered));
    } else if (e.is(Op.AND) && parts.size() == 1) {
      return e.mapArgs(part -> parts.contains(part) ? split(part, plain, ordered) : part);
    } else if (e.is(Op.EXISTS) && parts.equals(List.of(e.last()))) {
      return e.withLast(split(e.last(), plain, ordered));
    } else if (e.is(Op.IF) && !parts.contains(e.arg(0))) {
      return e.withArg(1, split(e.arg(1), plain, ordered))
          .withLast(split(e.last(), plain, ordered));
    }
    return ordered.apply(action);
  }

  /** A test that holds if this one does in every order, with AND, or in some order, with OR. */
  public Expr test(Expr formula, Op junction) {
    if (!dependsOnOrder(formula)) {
      return formula;
    }
    Expr e = Substitution.head(formula);
    if (e.is(Op.AND)) {
      return e.mapArgs(part -> test(part, junction));
    }
    boolean passesOn =
        (e.is(Op.FORALL) || e.isBuiltin("=>"))
            && e.args().stream().limit(e.args().size() - 1).noneMatch(this::dependsOnOrder);
    return passesOn
        ? e.withLast(test(e.last(), junction))
        : Expr.of(junction, inEachOrder(formula));
  }

  private List<Expr> inEachOrder(Expr e) {
    return IntStream.range(0, permutations)
        .mapToObj(permutation -> permuted(e, permutation))
        .collect(Collectors.toList());
  }

  private Expr permuted(Expr e, int permutation) {
    if (!dependsOnOrder(e)) {
      return e;
    } else if (e.is(Op.CONSTANT) || Orbits.literalOf(e, literals).isPresent()) {
      return by(origin(permutation), e);
    }
    Expr inner = e.mapArgs(arg -> permuted(arg, permutation));
    if (e.is(Op.CALL)) {
      return Expr.call(copyOf(e.definition(), permutation), inner.args()).at(e.position());
    } else if (!isBrokenChoice.test(e)) {
      return inner;
    }
    return e.is(Op.CHOOSE)
        ? Exprs.builtin(
            "Head", by(listing(permutation), Expr.binder(Op.FILTER, inner.symbols(), inner.args())))
        : by(listing(permutation), inner.last());
  }

  private static Expr by(int how, Expr value) {
    return Exprs.builtin(Builtins.PERMUTED, Exprs.number(how), value);
  }

  private Definition copyOf(Definition original, int permutation) {
    Map<Definition, Definition> known = copies.computeIfAbsent(permutation, any -> new HashMap<>());
    Definition copy = known.get(original);
    if (copy == null) {
      copy =
          new Definition(
              original.name(), original.parameters(), original.position(), original.extent());
      known.put(original, copy);
      copy.define(permuted(original.body(), permutation), original.isRecursive());
    }
    return copy;
  }
}
