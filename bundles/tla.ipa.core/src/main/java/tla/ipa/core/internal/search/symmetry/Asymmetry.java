package tla.ipa.core.internal.search.symmetry;

import java.io.IOException;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.internal.analysis.Reordering;
import tla.ipa.core.internal.eval.Evaluator;
import tla.ipa.core.internal.eval.Surroundings;
import tla.ipa.core.internal.eval.store.SnapshotReader;
import tla.ipa.core.internal.eval.store.SnapshotWriter;
import tla.ipa.core.internal.eval.value.SymmetryWatch;
import tla.ipa.core.internal.eval.value.Values;
import tla.ipa.core.internal.language.expr.Builtins;
import tla.ipa.core.internal.language.expr.Expr;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.language.expr.Op;
import tla.ipa.core.internal.language.expr.PartReplacer;
import tla.ipa.core.internal.language.expr.UnsupportedSpecException;
import tla.ipa.core.internal.obligation.ImmutableObligation;
import tla.ipa.core.internal.obligation.Obligation;
import tla.ipa.core.internal.search.Shared;
import tla.ipa.core.internal.search.space.LoneSpace;

/** What is known to tell apart the values that a run's SYMMETRY calls alike. */
public final class Asymmetry {
  /** With more permutations, writing a formula for each would cost more than the symmetry saves. */
  private static final int MOST_PERMUTATIONS = 720;

  private final Shared shared;
  private final Obligation run;
  private final Permutations group;

  /** The places of the run's CHOOSEs and listings of sets. Those in bundled modules have none. */
  private final List<List<Object>> choices;

  /** The indices of those that have depended on the order. One more stands for anything else. */
  private final BitSet broken;

  private Asymmetry(Shared shared, Obligation run, Permutations group, BitSet broken) {
    this.shared = shared;
    this.run = run;
    this.group = group;
    this.broken = broken;
    Set<List<Object>> found = new LinkedHashSet<>();
    Exprs.walk(run.formulas(), e -> placeOf(e).ifPresent(found::add));
    choices = List.copyOf(found);
  }

  /**
   * Null if there is no symmetry, or one that is trusted, or that is part of the orbits which the
   * whole search watches.
   */
  public static @Nullable Asymmetry of(Shared shared, Obligation run) {
    if (run.symmetry().isEmpty() || shared.plan.trustsSymmetry()) {
      return null;
    }
    Values values = shared.values;
    Evaluator evaluator =
        Evaluator.tracing(values, run.background().constants(), run.variables(), Surroundings.NONE);
    int generators = evaluator.formula(run.symmetry().get()).value(evaluator.newEvaluation(8));
    return Permutations.areWithinOrbits(values, generators)
        ? null
        : new Asymmetry(shared, run, new Permutations(values, generators), new BitSet());
  }

  /** Unfolding copies an expression, but keeps its place. */
  private static Optional<List<Object>> placeOf(Expr e) {
    return e.is(Op.CHOOSE) || e.isBuiltin(Builtins.ITEMS)
        ? Optional.of(List.of(e.op(), Optional.ofNullable(e.position())))
        : Optional.empty();
  }

  /** A new space for the run. It has no symmetry if no rewriting can make up for what breaks it. */
  public LoneSpace newSpace() {
    Predicate<Expr> isBroken =
        e -> placeOf(e).map(choices::indexOf).filter(at -> at >= 0 && broken.get(at)).isPresent();
    FixedConstants constants = new FixedConstants(shared.values, run, group, isBroken);
    ImmutableObligation fixed =
        ImmutableObligation.copyOf(run)
            .withSteps(Exprs.map(run.steps(), constants::in))
            .withProperties(Exprs.map(run.properties(), test -> test.with(constants::in)))
            .withConstraints(Exprs.map(run.constraints(), test -> test.with(constants::in)))
            .withView(run.view().map(constants::in));
    int[] left = constants.permutationsLeft();
    if (left.length > 1
        && !broken.get(choices.size())
        && canReorder(fixed, left.length, isBroken)) {
      Expr symmetry =
          left.length == group.order()
              ? run.symmetry().orElseThrow()
              : Exprs.builtin(Builtins.VALUE, Exprs.number(group.asFunctions(left)));
      try {
        return new ReorderedSpace(
            shared,
            fixed.withSymmetry(symmetry).withSymmetryIsExact(true),
            new Reordering(left.length, isBroken));
      } catch (UnsupportedSpecException e) {
        // The copies are too large to compile, but the spec as it is may not be.
      }
    }
    return new LoneSpace(shared, ImmutableObligation.copyOf(run).withSymmetry(Optional.empty()));
  }

  private static boolean canReorder(Obligation run, int permutations, Predicate<Expr> isBroken) {
    Predicate<Predicate<Expr>> has =
        kind ->
            ReorderedSpace.rewritable(run).stream()
                .anyMatch(new PartReplacer(kind, (e, inner) -> e)::concerns);
    // A table of constants cannot be permuted, and kSubset has an order of its own.
    return !has.test(e -> e.is(Op.CONSTANT) && !e.args().isEmpty())
        && run.view().filter(new Reordering(0, isBroken)::dependsOnOrder).isEmpty()
        && !(has.test(isBroken)
            && (permutations > MOST_PERMUTATIONS
                || run.isImpure()
                || has.test(e -> e.isBuiltin(Builtins.SUBSETS))));
  }

  public Asymmetry after(SymmetryWatch.BrokenException cause) {
    return with(
        cause
            .choice()
            .flatMap(Asymmetry::placeOf)
            .map(choices::indexOf)
            .filter(at -> at >= 0 && !broken.get(at))
            .orElse(choices.size()));
  }

  /** With no symmetry left. */
  public Asymmetry total() {
    return with(choices.size());
  }

  /** What breaks the symmetry, in a form that holds in any process. */
  public BitSet broken() {
    return (BitSet) broken.clone();
  }

  /** With just what that gave. */
  public Asymmetry with(BitSet known) {
    return new Asymmetry(shared, run, group, (BitSet) known.clone());
  }

  private Asymmetry with(int choice) {
    BitSet more = (BitSet) broken.clone();
    more.set(choice);
    return new Asymmetry(shared, run, group, more);
  }

  public void save(SnapshotWriter out) throws IOException {
    out.writeInts(broken.stream().toArray());
  }

  public Asymmetry loaded(SnapshotReader in) throws IOException {
    BitSet saved = new BitSet();
    IntStream.of(in.readInts()).forEach(saved::set);
    return new Asymmetry(shared, run, group, saved);
  }
}
