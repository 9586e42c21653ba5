package tla.ipa.core.internal.search.plan;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import tla.ipa.core.internal.obligation.Learning;
import tla.ipa.core.internal.obligation.SearchPlan;
import tla.ipa.core.internal.search.Shared;
import tla.ipa.core.internal.search.Strategy;
import tla.ipa.core.internal.search.counter.NarrowCounters;
import tla.ipa.core.internal.search.hiding.HiddenVariables;
import tla.ipa.core.internal.search.hunt.Hunt;
import tla.ipa.core.internal.search.learn.FixedModules;
import tla.ipa.core.internal.search.learn.Learner;
import tla.ipa.core.internal.search.link.LinkProof;
import tla.ipa.core.internal.search.modules.Modules;
import tla.ipa.core.internal.search.reduce.Reduction;
import tla.ipa.core.internal.search.whole.WholeSearch;

/** What runs within one search. A new strategy or reduction is one line here. */
public final class SearchPlanner {
  /**
   * The reductions that a spec with no composition is measured for, in this order. Each in a list
   * is tried on top of what the one before it has proposed.
   */
  private static final List<List<Reduction.Proposer>> REDUCTIONS =
      List.of(
          List.of(NarrowCounters.PROPOSER),
          List.of(Modules.PROPOSER),
          List.of(HiddenVariables.PROPOSER, Modules.PROPOSER));

  private SearchPlanner() {}

  /** Of two that are equally far behind, the earlier has the next turn. */
  public static List<Strategy> strategies(Shared shared) {
    SearchPlan plan = shared.plan;
    List<Strategy> all = new ArrayList<>();
    plan.lone().forEach(run -> all.add(new WholeSearch(shared, run)));
    Optional<Learning> learning = plan.learning();
    Optional<Learner> learner =
        learning.map(asked -> new Learner(shared, asked, given(asked), REDUCTIONS));
    learner.ifPresent(all::add);
    plan.linking()
        .ifPresent(
            links ->
                all.addAll(
                    LinkProof.of(
                        shared, links, () -> learner.map(Learner::internals).orElse(List.of()))));
    if (learning.isEmpty() && plan.runs().size() > 1) {
      all.add(new FixedModules(shared));
    }
    plan.hunting().ifPresent(hunting -> all.add(new Hunt(shared, hunting)));
    return all;
  }

  /** The reductions that the composition names. */
  private static List<Reduction> given(Learning learning) {
    return learning
        .given()
        .map(split -> List.of(HiddenVariables.of(split), Modules.of(split)))
        .orElse(List.of());
  }
}
