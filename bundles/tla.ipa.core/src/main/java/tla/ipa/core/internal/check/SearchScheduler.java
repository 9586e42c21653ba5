package tla.ipa.core.internal.check;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BooleanSupplier;
import tla.ipa.core.Run;
import tla.ipa.core.internal.input.model.ModelValue;
import tla.ipa.core.internal.obligation.ImmutableSearchPlan;
import tla.ipa.core.internal.obligation.Obligation;
import tla.ipa.core.internal.tlc.ObligationModel;

/** Runs C_i and A on our own engine. */
final class SearchScheduler implements Scheduler {
  private final Session session;
  private final BooleanSupplier stop;
  private final List<List<ModelValue>> orbits;
  private long finishedStates;

  SearchScheduler(Session session, List<List<ModelValue>> orbits, BooleanSupplier stop) {
    this.orbits = orbits;
    this.session = session;
    this.stop = stop;
  }

  @Override
  public void runAll(List<Obligation> obligations, Listener listener) {
    List<SearchRuns> searches = new ArrayList<>();
    for (Obligation obligation : obligations) {
      Map<String, String> files = new ObligationModel(obligation).job().files();
      searches.add(
          new SearchRuns(
              session,
              ImmutableSearchPlan.builder()
                  .addRuns(obligation)
                  .orbits(orbits)
                  .hunting(SearchPlans.hunting(session.settings()))
                  .build(),
              files,
              any -> {}));
    }
    searches.forEach(SearchRuns::announce);
    Set<SearchRuns> unfinished = new HashSet<>(searches);
    BooleanSupplier overgrown =
        () ->
            unfinished.size() == 1
                && unfinished.stream()
                    .filter(runs -> runs.plan().runs().get(0).name().equals(Run.ABSTRACT))
                    .anyMatch(runs -> Scheduler.isOvergrown(runs.states(), finishedStates));
    new Searches(session, () -> stop.getAsBoolean() || overgrown.getAsBoolean())
        .runAll(
            searches,
            (index, outcome) -> {
              listener.ended(obligations.get(index), outcome, overgrown.getAsBoolean());
              unfinished.remove(searches.get(index));
              finishedStates += searches.get(index).states();
            });
  }
}
