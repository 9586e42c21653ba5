package tla.ipa.core.internal.analysis;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import tla.ipa.core.internal.input.model.ModelValue;
import tla.ipa.core.internal.language.action.Leaf;
import tla.ipa.core.internal.language.action.Literals;
import tla.ipa.core.internal.language.action.Program;
import tla.ipa.core.internal.language.expr.Expr;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.language.expr.Facts;
import tla.ipa.core.internal.language.expr.Op;
import tla.ipa.core.internal.language.expr.Sets;

/**
 * Finds the sets of model values or strings that no formula singles out a member of. Whether a
 * CHOOSE, or an operator on strings, tells them apart shows only in a search.
 */
public final class Orbits {
  private static final int MOST_ORBITS = 31;
  private static final int MOST_ATOMS = 256;

  private Orbits() {}

  /** The second formulas are searched too, but values that only they mention are of no use. */
  public static List<List<ModelValue>> of(Program program, List<Expr> more) {
    List<Expr> formulas = List.copyOf(Sets.union(program.formulas(), more));
    Literals literals = new Literals(program.background());
    Set<ModelValue> written = literalsIn(formulas, literals);
    List<Expr> behaviour = Exprs.map(program.actions().leaves(), Leaf::body);
    behaviour.add(program.init());
    Set<ModelValue> atoms = new LinkedHashSet<>();
    literalsIn(behaviour, literals).forEach(literal -> addAtoms(literal, atoms));
    atoms.removeAll(written);
    if (atoms.size() > MOST_ATOMS || dependsOnOrder(formulas) || searchesInOrder(program)) {
      return List.of();
    }
    written.removeIf(literal -> !Literals.isSet(literal));
    List<List<ModelValue>> orbits = new ArrayList<>();
    for (ModelValue atom : atoms) {
      orbits.stream()
          .filter(orbit -> areAlike(orbit.get(0), atom, written))
          .findFirst()
          .ifPresentOrElse(
              orbit -> orbit.add(atom), () -> orbits.add(new ArrayList<>(List.of(atom))));
    }
    return orbits.stream()
        .filter(orbit -> orbit.size() > 1)
        .limit(MOST_ORBITS)
        .collect(Collectors.toList());
  }

  /** The largest expressions that are plainly a constant, a string or a set of such. */
  private static Set<ModelValue> literalsIn(List<Expr> formulas, Literals literals) {
    Set<ModelValue> found = new LinkedHashSet<>();
    Exprs.search(
        formulas,
        e -> {
          Optional<ModelValue> value = literalOf(e, literals);
          value.ifPresent(found::add);
          return value.isEmpty();
        });
    return found;
  }

  private static Optional<ModelValue> literalOf(Expr e, Literals literals) {
    return e.is(Op.CONSTANT) || e.is(Op.STRING) || e.is(Op.SET) || e.isBuiltin("\\union")
        ? literals.valueOf(e)
        : Optional.empty();
  }

  private static void addAtoms(ModelValue value, Set<ModelValue> atoms) {
    value.elements().forEach(element -> addAtoms(element, atoms));
    if (value.kind() == ModelValue.Kind.NAME
        || (value.kind() == ModelValue.Kind.STRING && value.text().matches("\\w+"))) {
      atoms.add(value);
    }
  }

  /** A quantifier stops at the first element that settles it, and so may skip an Assert. */
  private static boolean dependsOnOrder(List<Expr> formulas) {
    boolean[] found = {formulas.stream().anyMatch(e -> e.facts().has(Facts.Trait.IMPURE))};
    Exprs.walk(
        formulas,
        e ->
            found[0] |=
                (e.is(Op.FORALL) || e.is(Op.CHOOSE) || (e.is(Op.EXISTS) && !e.facts().isAction()))
                    && e.last().facts().has(Facts.Trait.ASSERTS));
    return found[0];
  }

  /** The evaluator watches a quantifier that stops early, unless the quantifier sets variables. */
  private static boolean searchesInOrder(Program program) {
    List<Expr> searches = new ArrayList<>();
    Exprs.search(
        program.formulas(), e -> !((e.is(Op.ENABLED) || e.is(Op.OPAQUE)) && searches.add(e)));
    boolean[] found = {false};
    Exprs.walk(
        searches, e -> found[0] |= (e.is(Op.EXISTS) || e.is(Op.FORALL)) && e.facts().isAction());
    return found[0];
  }

  private static boolean areAlike(ModelValue first, ModelValue second, Set<ModelValue> sets) {
    return typeOf(first).equals(typeOf(second))
        && sets.stream().allMatch(set -> Symmetry.survivesSwap(set, first, second));
  }

  /** TLC compares a name such as {@code p_1} only with those of its type. */
  private static String typeOf(ModelValue atom) {
    return atom.kind() + (atom.text().matches("._.+") ? atom.text().substring(0, 1) : "");
  }
}
