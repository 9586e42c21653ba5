package tla.ipa.core.internal.search.audit;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.internal.eval.value.Ids;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.language.expr.Sets;
import tla.ipa.core.internal.language.spec.StateVariable;
import tla.ipa.core.internal.obligation.ImmutableObligation;
import tla.ipa.core.internal.obligation.Obligation;
import tla.ipa.core.internal.obligation.ReductionKind;
import tla.ipa.core.internal.obligation.SearchPlan;
import tla.ipa.core.internal.search.ReducedRun;
import tla.ipa.core.internal.search.Shared;
import tla.ipa.core.internal.search.step.Stepper;

/**
 * What a proof claims of each behaviour of the spec: that the rewritten spec has it, and that each
 * run of the proof has its states.
 */
final class Claims {
  /** Says that a state or step of the spec is outside the proof. */
  static final class UncoveredException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    final ReductionKind reduction;

    UncoveredException(ReductionKind reduction) {
      super(null, null, false, false);
      this.reduction = reduction;
    }
  }

  /** The rewritten spec, if there is one, and then the runs that other searches have passed. */
  private final List<Follower> followers = new ArrayList<>();

  /** For each of those runs, what it shares of a state of the rewritten spec. */
  private final List<UnaryOperator<int[]>> shares = new ArrayList<>();

  /** The runs of this search, each with the way to its variables. */
  private final Map<ReducedRun, UnaryOperator<int[]>> lookUps = new LinkedHashMap<>();

  Claims(Shared shared, List<ReducedRun> runs, Function<Obligation, Stepper> steppers) {
    SearchPlan plan = shared.plan;
    List<String> written = plan.written().orElseThrow().variables();
    List<String> slices = Exprs.map(plan.slices(), StateVariable::name);
    for (ReducedRun run : runs) {
      Obligation own = run.obligation();
      // The variables that abstractions declare have no value in the spec to look up.
      if (isAsWritten(run) || slices.containsAll(own.shown())) {
        lookUps.put(run, picking(own.variables(), isAsWritten(run) ? written : slices));
      }
    }
    if (!plan.audited().isEmpty() || runs.stream().anyMatch(run -> !isAsWritten(run))) {
      Obligation rewritten =
          ImmutableObligation.copyOf(plan.spec().orElseThrow()).withTracked(slices);
      followers.add(
          new Follower(
              rewritten, steppers, new SliceJoin(shared.values, plan.slices(), written)::of));
    }
    for (Obligation run : plan.audited()) {
      Set<String> common = Sets.intersection(slices, run.tracked());
      followers.add(new Follower(run, steppers, picking(common, run.variables())));
      shares.add(picking(common, slices));
    }
  }

  private static boolean isAsWritten(ReducedRun run) {
    return run.obligation().form() == Obligation.Form.AS_WRITTEN;
  }

  private static UnaryOperator<int[]> picking(Collection<String> wanted, List<String> from) {
    int[] places = wanted.stream().mapToInt(from::indexOf).toArray();
    // The one variable that a run adds is the flag of the step match, which holds in a proof.
    return state -> IntStream.of(places).map(at -> at < 0 ? Ids.TRUE : state[at]).toArray();
  }

  List<Follower.Reach> atStart() {
    return Exprs.map(followers, Follower::starts);
  }

  /** Takes what {@link #check} gave for a state, which is so many states deep. */
  List<Follower.Reach> after(List<@Nullable List<int[]>> followed, int length) {
    List<Follower.Reach> reach = new ArrayList<>();
    for (int i = 0; i < followers.size(); i++) {
      reach.add(followers.get(i).after(followed.get(i), length));
    }
    return reach;
  }

  /** Finds the state among the reach and in the runs, and gives where each follower then is. */
  List<@Nullable List<int[]>> check(int[] state, List<Follower.Reach> reach) {
    List<@Nullable List<int[]>> followed = new ArrayList<>();
    int[] sliced = null;
    for (int i = 0; i < reach.size(); i++) {
      int[] look = i == 0 ? state : sliced == null ? null : shares.get(i - 1).apply(sliced);
      List<int[]> found = look == null ? null : reach.get(i).like(look);
      if (found != null && found.isEmpty()) {
        throw new UncoveredException(i == 0 ? ReductionKind.REWRITING : ReductionKind.ABSTRACTION);
      }
      sliced = i == 0 && found != null ? found.get(0) : sliced;
      followed.add(found);
    }
    for (Map.Entry<ReducedRun, UnaryOperator<int[]>> lookUp : lookUps.entrySet()) {
      ReducedRun run = lookUp.getKey();
      int[] source = isAsWritten(run) ? state : sliced;
      if (source != null && run.lacks(lookUp.getValue().apply(source))) {
        throw new UncoveredException(run.reduction());
      }
    }
    return followed;
  }
}
