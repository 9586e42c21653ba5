package tla.ipa.core.internal.analysis;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.Problem;
import tla.ipa.core.internal.api.Problems;
import tla.ipa.core.internal.input.model.ModelValue;
import tla.ipa.core.internal.language.action.ImmutableProgram;
import tla.ipa.core.internal.language.action.Literals;
import tla.ipa.core.internal.language.action.Program;
import tla.ipa.core.internal.language.expr.Alike;
import tla.ipa.core.internal.language.expr.Builtins;
import tla.ipa.core.internal.language.expr.Expr;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.language.expr.Op;
import tla.ipa.core.internal.language.expr.Substitution;

/** Decides whether the model's symmetry may be used: nothing may tell its values apart. */
public final class Symmetry {
  private static final Set<String> COMPARISONS = Builtins.words("< > \\leq \\geq");

  private final Literals literals;
  private final List<List<ModelValue>> orbits = new ArrayList<>();
  private @Nullable Problem obstacle;
  private boolean plain = true;

  public Symmetry(Program program) {
    literals = new Literals(program.background());
    program
        .symmetry()
        .ifPresent(
            permutations -> {
              addOrbits(permutations);
              Exprs.search(program.formulas(), e -> obstacle == null && looksInside(e));
            });
  }

  /** The program, without its symmetry if that cannot be trusted. */
  public Program applyTo(Program program) {
    return obstacle == null
        ? program
        : ImmutableProgram.copyOf(program).withSymmetry(Optional.empty());
  }

  /** The sets that the model declares symmetric; none if it declares more than plain sets. */
  public List<List<ModelValue>> orbits() {
    return plain ? List.copyOf(orbits) : List.of();
  }

  /** Why the text of the spec does not show that its symmetry can be trusted. */
  public Optional<Problem> obstacle() {
    return Optional.ofNullable(obstacle);
  }

  private void addOrbits(Expr permutations) {
    Expr e = Substitution.head(permutations);
    if (e.isBuiltin("\\union")) {
      e.args().forEach(this::addOrbits);
      return;
    }
    Optional<ModelValue> set =
        e.isBuiltin("Permutations") ? literals.valueOf(e.last()) : Optional.empty();
    if (set.isPresent()) {
      orbits.add(set.get().elements());
    } else {
      plain = false;
      drop(e, "it is not a union of Permutations of sets of model values");
    }
  }

  private boolean looksInside(Expr e) {
    if (e.is(Op.CONSTANT) || e.is(Op.SET) || e.isBuiltin("\\union")) {
      Optional<ModelValue> value = literals.valueOf(e);
      if (value.isPresent() ? !isSymmetric(value.get()) : e.is(Op.CONSTANT)) {
        drop(e, "this may single out a symmetric value");
      }
      return value.isEmpty();
    }
    if (e.is(Op.CHOOSE) && !choosesNumber(e)) {
      drop(e, "this CHOOSE may tell symmetric values apart");
    }
    if (e.isBuiltin("ToString") || (e.is(Op.BUILTIN) && Builtins.mayFollowOrder(e.text()))) {
      drop(e, e.text() + " may tell symmetric values apart");
    }
    return true;
  }

  /** As in Max: every candidate that satisfies the test is compared as a number. */
  private static boolean choosesNumber(Expr choose) {
    Expr test = choose.last();
    // Over an empty set the test would hold of anything, but the CHOOSE's own set is not empty.
    if (test.is(Op.FORALL) && Alike.are(test.arg(0), choose.arg(0))) {
      test = test.last();
    }
    return test.is(Op.BUILTIN)
        && COMPARISONS.contains(test.text())
        && test.args().stream()
            .anyMatch(side -> side.is(Op.LOCAL) && side.symbol() == choose.symbol());
  }

  private boolean isSymmetric(ModelValue value) {
    for (List<ModelValue> orbit : orbits) {
      for (ModelValue other : orbit) {
        if (!survivesSwap(value, orbit.get(0), other)) {
          return false;
        }
      }
    }
    return true;
  }

  static boolean survivesSwap(ModelValue value, ModelValue first, ModelValue second) {
    return swapped(value, first, second).equals(swapped(value, second, second));
  }

  private static Object swapped(ModelValue value, ModelValue first, ModelValue second) {
    if (Literals.isSet(value)) {
      return new HashSet<>(Exprs.map(value.elements(), element -> swapped(element, first, second)));
    }
    return value.equals(first) ? second : value.equals(second) ? first : value;
  }

  private void drop(Expr at, String cause) {
    obstacle =
        Problems.note(
            at.position(), "SYMMETRY is not used in the runs of modules, because " + cause);
  }
}
