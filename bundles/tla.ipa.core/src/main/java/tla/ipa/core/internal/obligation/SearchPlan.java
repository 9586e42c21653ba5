package tla.ipa.core.internal.obligation;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import org.immutables.value.Value;
import tla.ipa.core.TlaValue;
import tla.ipa.core.internal.input.model.ModelValue;
import tla.ipa.core.internal.language.expr.Expr;
import tla.ipa.core.internal.language.spec.Background;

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

  /** A run of the whole spec that gets a share of the time. The first answer counts. */
  Optional<Obligation> beside();

  /**
   * With no runs and no learning, the trace to replay: for each stage, the values of the kept
   * variables.
   */
  List<List<TlaValue>> stages();

  Optional<Learning> learning();

  /** Sets of values that may be interchangeable. The search drops those that it sees told apart. */
  List<List<ModelValue>> orbits();

  @Value.Default
  default Deadlock deadlock() {
    return Deadlock.IGNORED;
  }

  /** Once safety is known, the most states that the whole spec is searched for. */
  OptionalLong bound();

  /** Whether safety is known from the start. */
  @Value.Default
  default boolean safe() {
    return false;
  }

  /** What its runs are for, if their names do not say. The search does not need it. */
  Optional<String> purpose();

  default boolean isReplay() {
    return runs().isEmpty() && learning().isEmpty();
  }

  static SearchPlan of(Obligation run) {
    return ImmutableSearchPlan.builder().addRuns(run).build();
  }

  /** The runs, then the one beside them. */
  default List<Obligation> searched() {
    List<Obligation> all = new ArrayList<>(runs());
    beside().ifPresent(all::add);
    return all;
  }

  default Background background() {
    return beside().or(this::spec).orElseGet(() -> runs().get(0)).background();
  }
}
