package tla.ipa.core.internal.obligation;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.immutables.value.Value;
import tla.ipa.core.Run;
import tla.ipa.core.internal.analysis.Shapes;
import tla.ipa.core.internal.language.expr.Builtins;
import tla.ipa.core.internal.language.expr.Expr;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.language.expr.Facts;
import tla.ipa.core.internal.language.expr.Op;
import tla.ipa.core.internal.language.expr.Sets;
import tla.ipa.core.internal.language.spec.Background;
import tla.ipa.core.internal.language.spec.Condition;

/**
 * One run, described for any engine: a closed spec whose properties must hold in every state that
 * it reaches. It may be the whole spec, C_i, A, or a module whose abstraction is learned.
 */
@Value.Immutable
public interface Obligation {
  /** How Init and the steps are written. */
  enum Form {
    /** As the user wrote them. Once every variable is set, the rest of a step is a Boolean. */
    AS_WRITTEN,
    /** In normal form, which marks such Booleans, since a run may set fewer variables. */
    NORMAL,
    /** In normal form, and a step leaves unchanged what it does not set. */
    PARTIAL
  }

  /** The name of the {@link Run} that reports it. */
  String name();

  Background background();

  /** All that Init and each step give a value to. */
  List<String> variables();

  /** The variables that tell states apart. */
  Set<String> tracked();

  /**
   * The variables that hold, in place of a value, a description of the step's foreign write. A
   * write to a variable that is neither tracked nor described need not be evaluated.
   */
  Set<String> described();

  Expr init();

  /** The actions. */
  List<Expr> steps();

  /** For each step, the action behind it. An engine needs only its name. */
  List<Origin> origins();

  /** The indices of the steps that the other runs of a search take as edges. */
  Set<Integer> published();

  /** The indices of the steps that may be enabled in a deadlock of the spec. */
  Set<Integer> inexact();

  /**
   * This run's part of the guard of PlusCal's Terminating. Where that holds in all runs of a
   * search, the spec has a step.
   */
  Optional<Expr> finished();

  /** Checked on the behaviours that satisfy the fairness. Such a run has no symmetry. */
  List<Condition> liveness();

  List<Expr> fairness();

  List<Condition> postconditions();

  @Value.Default
  default Form form() {
    return Form.NORMAL;
  }

  /** In the order in which they are checked. The step match, if there is one, comes last. */
  List<Condition> properties();

  List<Condition> constraints();

  Optional<Expr> view();

  Optional<Expr> symmetry();

  /** What the steps may observe, by number. An engine does not need them. */
  List<Observation> observations();

  /** What the numbers in the descriptions of writes stand for. */
  @Value.Default
  default Shapes shapes() {
    return new Shapes();
  }

  default boolean isStepMatch(int property) {
    return properties().get(property).formula().is(Op.VARIABLE, StepMatch.MATCHED);
  }

  /** The tracked variables that are the user's. */
  default Set<String> shown() {
    return Sets.difference(tracked(), Set.of(StepMatch.MATCHED));
  }

  default List<Expr> formulas() {
    List<Expr> all = new ArrayList<>(background().assumptions());
    all.add(init());
    all.addAll(steps());
    properties().forEach(property -> all.add(property.formula()));
    constraints().forEach(constraint -> all.add(constraint.formula()));
    view().ifPresent(all::add);
    symmetry().ifPresent(all::add);
    return all;
  }

  /** Whether its formulas were rewritten for its symmetry, so that no larger one may replace it. */
  @Value.Default
  default boolean symmetryIsExact() {
    return false;
  }

  /** Symmetry can hide a fair cycle, and can change which state stands for a VIEW. */
  default boolean allowsFoundSymmetry() {
    return liveness().isEmpty() && view().isEmpty() && !symmetryIsExact();
  }

  /** Whether a later search of it must end in the same way. */
  default boolean isRepeatable() {
    return isResumable() && everyFormula().noneMatch(e -> e.facts().has(Facts.Trait.LOADS));
  }

  /**
   * Whether a later search of it is the same, if the files and the environment that it reads are.
   */
  default boolean isResumable() {
    return everyFormula()
        .noneMatch(
            e ->
                e.facts().has(Facts.Trait.IMPURE)
                    || (e.facts().has(Facts.Trait.LOADS)
                        && Exprs.anyMatch(e, Builtins::getsSetting)));
  }

  private Stream<Expr> everyFormula() {
    return Stream.of(
            formulas(),
            fairness(),
            Exprs.map(Sets.union(liveness(), postconditions()), Condition::formula))
        .flatMap(List::stream);
  }

  /**
   * Whether what it evaluates depends on what it has evaluated before, as with a register of TLCSet
   * or a count of states. One thread must then take the steps in turn, and none can be taken again.
   */
  default boolean isSequential() {
    List<Expr> searched = formulas();
    return searched.subList(background().assumptions().size(), searched.size()).stream()
        .anyMatch(
            e -> e.facts().has(Facts.Trait.IMPURE) && Exprs.anyMatch(e, Builtins::followsSearch));
  }

  /** Whether what a search evaluates for a state or a step may depend on more than those. */
  default boolean isVolatile() {
    List<Expr> all = formulas();
    return all.subList(background().assumptions().size(), all.size()).stream()
        .anyMatch(RegisterCount::isVolatile);
  }

  /**
   * Whether it is sequential only because its state constraints count in registers, as those that
   * measure coverage do. A search may then count on many threads.
   */
  default boolean onlyCounts() {
    return form() == Form.AS_WRITTEN
        && liveness().isEmpty()
        && isVolatile()
        && !ImmutableObligation.copyOf(this).withConstraints().isVolatile()
        && constraints().stream().allMatch(constraint -> constraint.kind() == Condition.Kind.STATE)
        && constraints().stream()
            .flatMap(constraint -> RegisterCount.conjunctsOf(constraint.formula()).stream())
            .allMatch(
                part -> !RegisterCount.isVolatile(part) || RegisterCount.of(part).isPresent());
  }

  /** Whether it may write a file or start a process. */
  default boolean hasSideEffects() {
    return Stream.concat(formulas().stream(), postconditions().stream().map(Condition::formula))
        .anyMatch(
            e ->
                e.facts().has(Facts.Trait.IMPURE)
                    && Exprs.anyMatch(e, part -> part.isBuiltin(Builtins.ACT)));
  }

  /** Whether something in it is not a function of the state. */
  default boolean isImpure() {
    return formulas().stream().anyMatch(e -> e.facts().has(Facts.Trait.IMPURE));
  }
}
