package tla.ipa.core.internal.search;

import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.internal.analysis.Orbits;
import tla.ipa.core.internal.eval.Evaluator;
import tla.ipa.core.internal.eval.Surroundings;
import tla.ipa.core.internal.eval.store.SnapshotReader;
import tla.ipa.core.internal.eval.store.SnapshotWriter;
import tla.ipa.core.internal.eval.value.SymmetryWatch;
import tla.ipa.core.internal.eval.value.ValueTrees;
import tla.ipa.core.internal.eval.value.Values;
import tla.ipa.core.internal.input.model.ModelValue;
import tla.ipa.core.internal.language.action.Literals;
import tla.ipa.core.internal.language.expr.Expr;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.language.spec.Condition;
import tla.ipa.core.internal.language.spec.ImmutableCondition;
import tla.ipa.core.internal.obligation.ImmutableObligation;
import tla.ipa.core.internal.obligation.Obligation;

/**
 * The actions and invariants of a run that are known to tell apart what its SYMMETRY calls alike.
 */
final class Asymmetry {
  /** The formula that has just broken the symmetry is sought in so many states. */
  private static final int STATES_SEARCHED = 200_000;

  private final Shared shared;
  private final Obligation run;

  /** The values that the symmetry moves. */
  private final int[] atoms;

  /** By their index in {@link #formulas}. */
  private final BitSet culprits;

  private Asymmetry(Shared shared, Obligation run, int[] atoms, BitSet culprits) {
    this.shared = shared;
    this.run = run;
    this.atoms = atoms;
    this.culprits = culprits;
  }

  /**
   * The formulas that name one of the symmetric values. Null if there is no symmetry, or one that
   * is trusted, or that is part of the orbits which the whole search watches.
   */
  static @Nullable Asymmetry of(Shared shared, Obligation run) {
    if (run.symmetry().isEmpty() || shared.plan.trustsSymmetry()) {
      return null;
    }
    Values values = shared.values;
    Evaluator evaluator =
        Evaluator.tracing(values, run.background().constants(), run.variables(), Surroundings.NONE);
    int generators = evaluator.formula(run.symmetry().get()).value(evaluator.newEvaluation(8));
    if (Permutations.areWithinOrbits(values, generators)) {
      return null;
    }
    Permutations group = new Permutations(values, generators);
    Representatives images = new Representatives(values, group, 10);
    Predicate<ModelValue> moved =
        literal -> {
          int id = ValueTrees.idOf(values, literal);
          return IntStream.range(0, values.size(group.all))
              .anyMatch(i -> images.image(i, id) != id);
        };
    Literals literals = new Literals(run.background());
    List<Expr> formulas = formulas(run);
    BitSet naming = new BitSet();
    for (int i = 0; i < formulas.size(); i++) {
      naming.set(i, Orbits.literalsIn(List.of(formulas.get(i)), literals).stream().anyMatch(moved));
    }
    return new Asymmetry(shared, run, group.atoms(), naming);
  }

  /** The steps, the properties, the constraints and the VIEW. */
  private static List<Expr> formulas(Obligation run) {
    List<Expr> all = new ArrayList<>(run.steps());
    all.addAll(Exprs.map(run.properties(), Condition::formula));
    all.addAll(Exprs.map(run.constraints(), Condition::formula));
    run.view().ifPresent(all::add);
    return all;
  }

  /** A new space for the run, which has no symmetry if images cannot make up for the culprits. */
  LoneSpace newSpace() {
    return isTotal()
        ? new LoneSpace(shared, ImmutableObligation.copyOf(run).withSymmetry(Optional.empty()))
        : new ImageSpace(shared, this);
  }

  private boolean isTotal() {
    return culprits.stream()
        .map(index -> index - run.steps().size())
        .anyMatch(
            property ->
                property >= run.properties().size()
                    || (property >= 0
                        && run.properties().get(property).kind() != Condition.Kind.STATE));
  }

  /** With every formula a culprit. */
  Asymmetry total() {
    BitSet all = new BitSet();
    all.set(0, formulas(run).size() + 1);
    return new Asymmetry(shared, run, atoms, all);
  }

  boolean isEmpty() {
    return culprits.isEmpty();
  }

  /** Whether its space may have states that the spec does not. */
  boolean overreaches() {
    return !isEmpty() && !isTotal();
  }

  boolean hasSteps() {
    return culprits.previousSetBit(run.steps().size() - 1) >= 0;
  }

  boolean hasInvariants() {
    return culprits.nextSetBit(run.steps().size()) >= 0;
  }

  Obligation symmetricPart() {
    return only(index -> !culprits.get(index));
  }

  Obligation rest() {
    return only(culprits::get).withConstraints();
  }

  /** The formulas keep their indices. */
  private ImmutableObligation only(IntPredicate wanted) {
    List<Expr> steps = new ArrayList<>();
    for (Expr step : run.steps()) {
      steps.add(wanted.test(steps.size()) ? step : Expr.FALSE);
    }
    List<Condition> properties = new ArrayList<>();
    for (Condition property : run.properties()) {
      properties.add(
          wanted.test(steps.size() + properties.size())
              ? property
              : ImmutableCondition.copyOf(property).withFormula(Expr.TRUE));
    }
    return ImmutableObligation.copyOf(run).withSteps(steps).withProperties(properties);
  }

  /** Does work on its space, and says whether that kept to the symmetry. */
  boolean survives(Runnable work) {
    if (isTotal()) {
      work.run();
      return true;
    }
    try {
      shared.values.symmetry.watchingOnly(atoms, work);
      return true;
    } catch (SymmetryWatch.BrokenException e) {
      return false;
    }
  }

  /** With the formulas that have just broken the symmetry in the space. */
  Asymmetry after(LoneSpace space) {
    BitSet more = new BitSet();
    survives(() -> new CulpritSearch(shared, symmetricPart(), more).run(space, STATES_SEARCHED));
    if (more.isEmpty()) {
      return total();
    }
    more.or(culprits);
    return new Asymmetry(shared, run, atoms, more);
  }

  void save(SnapshotWriter out) throws IOException {
    out.writeInts(culprits.stream().toArray());
  }

  Asymmetry loaded(SnapshotReader in) throws IOException {
    BitSet saved = new BitSet();
    IntStream.of(in.readInts()).forEach(saved::set);
    return new Asymmetry(shared, run, atoms, saved);
  }
}
