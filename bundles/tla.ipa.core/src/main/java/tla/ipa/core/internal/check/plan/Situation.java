package tla.ipa.core.internal.check.plan;

import java.util.Set;
import org.immutables.value.Value;
import tla.ipa.core.Mode;
import tla.ipa.core.internal.language.expr.Sets;
import tla.ipa.core.internal.obligation.ReductionKind;

/** All that the planner knows: what was asked, what the spec is like, and what has not worked. */
@Value.Immutable
public interface Situation {
  /** Something that is so. */
  enum Fact {
    /** The user named the mode. */
    MODE_ASKED,
    TLC_ASKED,
    /** The user named a TLC for the runs that TLC can do. */
    TLC_PREFERRED,
    /** Other machines take a search of the whole spec for safety and deadlock. */
    CLUSTER,
    /** The runs for safety are those of an export. */
    EXPORTED,
    /** Our engine cannot read or evaluate the spec. */
    BEYOND_ENGINE,
    LIVENESS_BEYOND_ENGINE,
    NO_VARIABLES,
    NOT_ANALYSED,
    /** The spec has a construct under which runs of modules are not sound. */
    HAZARD,
    COMPOSITION,
    /** The composition has several modules, or hides a variable. */
    SPLIT,
    /** Some modules have no abstraction, and may be learned beside those that have one. */
    MIXES,
    SYMMETRY_DECLARED,
    /** The search for safety takes Next apart as TLC does, for what it puts out. */
    TLCS_ACTIONS,
    /** The spec, or the user, needs the states to be expanded one by one in some order. */
    ORDERED,
    /** Init assumes an invariant, so about every state is an initial one. */
    INDUCTIVE,
    /** TLC would check some safety property only as liveness, or not at all. */
    TEMPORAL_SAFETY
  }

  /** As asked, or else as the composition implies. */
  Mode mode();

  Set<Fact> facts();

  /** The reductions that may not be used. */
  Set<ReductionKind> barred();

  default boolean is(Fact fact) {
    return facts().contains(fact);
  }

  default Situation with(Fact fact) {
    return ImmutableSituation.copyOf(this).withFacts(Sets.union(facts(), Set.of(fact)));
  }

  default Situation without(Fact fact) {
    return ImmutableSituation.copyOf(this).withFacts(Sets.difference(facts(), Set.of(fact)));
  }

  default Situation barring(ReductionKind reduction) {
    return ImmutableSituation.copyOf(this).withBarred(Sets.union(barred(), Set.of(reduction)));
  }
}
