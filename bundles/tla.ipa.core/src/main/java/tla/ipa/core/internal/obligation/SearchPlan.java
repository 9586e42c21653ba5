package tla.ipa.core.internal.obligation;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.immutables.value.Value;
import tla.ipa.core.TlaValue;
import tla.ipa.core.internal.input.model.ModelValue;
import tla.ipa.core.internal.language.expr.Expr;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.language.expr.Sets;
import tla.ipa.core.internal.language.spec.Background;
import tla.ipa.core.internal.language.spec.StateVariable;

/**
 * What one search is asked. With several runs, each takes the steps that the others publish, as
 * edges on the kept variables, until none finds a new state.
 */
@Value.Immutable
public interface SearchPlan {
  /** How a described write is carried out. */
  @Value.Immutable
  interface Write {
    String variable();

    /** A LAMBDA of the description and the old value. */
    Expr operator();
  }

  List<Obligation> runs();

  /** The variables that all runs track. */
  List<String> kept();

  /** By the number that starts a description. */
  List<Write> writes();

  /** The spec on which a counterexample of several runs, or the given trace, is replayed. */
  Optional<Obligation> spec();

  /**
   * Runs of the whole spec that get a share of the time. The first can answer all the goals, and
   * any other may be quicker for some.
   */
  List<Obligation> beside();

  /** The spec with no rewriting, which confirms each trace and audits each proof. */
  Optional<Obligation> written();

  /** If there are both, the variables of {@link #spec}, as parts of those of {@link #written}. */
  List<StateVariable> slices();

  /** Runs that other searches have passed. A plan that has some only audits them. */
  List<Obligation> audited();

  /** How many steps those searches took. It is no part of the plan's meaning. */
  @Value.Default
  default long proofSteps() {
    return 0;
  }

  /**
   * With no runs and no learning, the trace to replay: for each stage, the values of the kept
   * variables.
   */
  List<List<TlaValue>> stages();

  Optional<Learning> learning();

  /** Links are cut from {@link #written}. */
  Optional<Linking> linking();

  /** The hunt walks through {@link #written}, or else through the one run. */
  Optional<Hunting> hunting();

  default boolean onlyHunts() {
    return hunting().filter(Hunting::alone).isPresent();
  }

  /** Sets of values that may be interchangeable. The search drops those that it sees told apart. */
  List<List<ModelValue>> orbits();

  @Value.Default
  default Set<Goal> goals() {
    return Set.of(Goal.SAFETY);
  }

  /** Any other order is for one run of the spec as written, with no liveness. */
  @Value.Default
  default SearchOrder order() {
    return SearchOrder.ANY;
  }

  default boolean seeksDeadlock() {
    return goals().contains(Goal.DEADLOCK);
  }

  /** Whether the model's SYMMETRY is applied as TLC does, even where the spec breaks it. */
  @Value.Default
  default boolean trustsSymmetry() {
    return false;
  }

  /** Only for one run of the spec as written. */
  Optional<SearchOutputs> outputs();

  /** What its runs are for, if their names do not say. The search does not need it. */
  Optional<String> purpose();

  default boolean isReplay() {
    return runs().isEmpty() && beside().isEmpty() && audited().isEmpty();
  }

  static SearchPlan of(Obligation run) {
    return ImmutableSearchPlan.builder().addRuns(run).build();
  }

  /** The runs that need no other. */
  default List<Obligation> lone() {
    return runs().size() == 1 && !onlyHunts() ? runs() : beside();
  }

  /**
   * If there are several runs, for each the variables whose slices it alone tracks, all of them.
   */
  default List<List<String>> internals(List<StateVariable> slices) {
    return Exprs.map(
        runs().size() > 1 ? runs() : List.<Obligation>of(),
        run -> List.copyOf(StateVariable.madeOf(slices, Sets.difference(run.tracked(), kept()))));
  }

  /** The run whose steps and properties the outcome names. */
  default Obligation subjectOf(RunOutcome outcome) {
    return (outcome.asWritten() ? written() : spec()).orElseGet(() -> runs().get(0));
  }

  /** The runs, then those beside them. */
  default List<Obligation> searched() {
    List<Obligation> all = new ArrayList<>(runs());
    all.addAll(beside());
    return all;
  }

  default Background background() {
    return written().or(this::spec).orElseGet(() -> runs().get(0)).background();
  }
}
