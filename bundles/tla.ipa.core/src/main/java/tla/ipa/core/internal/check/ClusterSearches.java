package tla.ipa.core.internal.check;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import tla.ipa.core.Cluster;
import tla.ipa.core.Run;
import tla.ipa.core.SharedFolder;
import tla.ipa.core.internal.api.Problems;
import tla.ipa.core.internal.api.Settings;
import tla.ipa.core.internal.language.expr.Expr;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.language.expr.Facts;
import tla.ipa.core.internal.language.expr.Op;
import tla.ipa.core.internal.machine.cache.CacheFolder;
import tla.ipa.core.internal.machine.cluster.LevelSearch;
import tla.ipa.core.internal.machine.cluster.LocalFolder;
import tla.ipa.core.internal.machine.cluster.TaskSearches;
import tla.ipa.core.internal.obligation.Goal;
import tla.ipa.core.internal.obligation.Obligation;
import tla.ipa.core.internal.obligation.RunOutcome;
import tla.ipa.core.internal.obligation.SearchOrder;
import tla.ipa.core.internal.obligation.SearchPlan;
import tla.ipa.core.internal.search.wire.Answer;
import tla.ipa.core.internal.search.wire.PlanText;

/** Gives plans to the cluster, if it can take them, and tells the user of those that it cannot. */
final class ClusterSearches {
  /** One plan on its way. */
  interface Job {
    SearchPlan plan();

    PlanText text();

    /** Empty if its outcome may not be kept. */
    Optional<String> key();

    /** The answer may hold the outcome. */
    void hear(Answer answer);

    /** Whether a later check goes on from where this one stops. */
    void setSaved(boolean saved);

    /** Ends it, unless it has ended. */
    void end(RunOutcome outcome);
  }

  private static final Duration MAX_AGE = Duration.ofDays(7);

  private final Session session;
  private final Cluster cluster;
  private final BooleanSupplier stop;

  ClusterSearches(Session session, Cluster cluster, BooleanSupplier stop) {
    this.session = session;
    this.cluster = cluster;
    this.stop = stop;
  }

  /** Blocks until those that it takes have ended, and returns the others. */
  <J extends Job> List<J> run(List<J> jobs) {
    List<J> left = new ArrayList<>();
    List<J> obligations = new ArrayList<>();
    try {
      for (J job : jobs) {
        SearchPlan plan = job.plan();
        if (plan.isReplay() || !plan.audited().isEmpty() || !isTaken(obstacle(plan))) {
          left.add(job);
        } else if (plan.onlyHunts()) {
          hunt(job);
        } else if (plan.written().isEmpty()) {
          obligations.add(job);
        } else if (!searchLevels(job)) {
          left.add(job);
        }
      }
      if (!obligations.isEmpty()) {
        // A may be endless, and is given up only once the others have ended.
        obligations.sort(
            Comparator.comparing(job -> job.plan().runs().get(0).name().equals(Run.ABSTRACT)));
        new TaskSearches(cluster, Exprs.map(obligations, Job::text), stop)
            .runEach((answer, index) -> obligations.get(index).hear(answer));
      }
      endAll(jobs, left, "The run was stopped.");
    } catch (Cluster.StoppedException e) {
      endAll(jobs, left, String.valueOf(e.getMessage()));
    }
    return left;
  }

  private static void endAll(List<? extends Job> jobs, List<? extends Job> but, String why) {
    jobs.stream()
        .filter(job -> !but.contains(job))
        .forEach(job -> job.end(RunOutcome.of(RunOutcome.Kind.STOPPED).message(why).build()));
  }

  private boolean isTaken(Optional<String> obstacle) {
    obstacle.ifPresent(session::noteOnDriver);
    return obstacle.isEmpty();
  }

  /** What keeps the plan on the driver. */
  private static Optional<String> obstacle(SearchPlan plan) {
    if (plan.learning().isPresent() || !plan.beside().isEmpty() || plan.runs().size() != 1) {
      return Optional.of("the learning of abstractions");
    }
    Obligation run = plan.runs().get(0);
    if (plan.outputs().isPresent()) {
      return Optional.of("a search that dumps its states");
    } else if (run.variables().isEmpty()) {
      return Optional.of("a model with only assumptions");
    } else if (run.hasSideEffects()) {
      return Optional.of("a spec that writes files or starts processes");
    } else if (plan.onlyHunts() || plan.written().isEmpty()) {
      return Optional.empty();
    } else if (plan.goals().contains(Goal.LIVENESS)) {
      return Optional.of("the search for liveness");
    } else if (plan.order() != SearchOrder.ANY) {
      return Optional.of("a search that takes one state at a time");
    } else if (!run.postconditions().isEmpty() || run.background().periodic().isPresent()) {
      return Optional.of("a model with a POSTCONDITION or _PERIODIC");
    } else if (run.form() != Obligation.Form.AS_WRITTEN || !plan.orbits().isEmpty()) {
      return Optional.of("the search of a rewritten spec");
    }
    List<Expr> parts = new ArrayList<>();
    Exprs.walk(run.formulas(), parts::add);
    return parts.stream()
        .filter(ClusterSearches::dependsOnProcess)
        .findFirst()
        .map(e -> "a spec that uses " + e.text());
  }

  /** Registers, counts and random draws do. The level of a state does not. */
  private static boolean dependsOnProcess(Expr e) {
    if (!e.is(Op.BUILTIN) || !e.facts().has(Facts.Trait.IMPURE) || e.isBuiltin("\\cdot")) {
      return false;
    }
    return e.isBuiltin("TLCGet")
        ? !e.last().is(Op.STRING, "level")
        : Exprs.builtin(e.text()).facts().has(Facts.Trait.IMPURE);
  }

  private void hunt(Job job) {
    TaskSearches tasks = new TaskSearches(cluster, List.of(job.text()), stop);
    try {
      tasks.hunt(job::hear);
    } finally {
      explain("The cluster hunted for %.1f s.", tasks.seconds());
    }
  }

  private SharedFolder folder() {
    Settings settings = session.settings();
    return cluster
        .folder()
        .or(() -> settings.workFolder().map(LocalFolder::new))
        .orElseGet(
            () -> new LocalFolder(CacheFolder.of(settings).resolve("cluster")).swept(MAX_AGE));
  }

  /** Says whether the cluster has given the outcome. */
  private boolean searchLevels(Job job) {
    LevelSearch search = new LevelSearch(cluster, job.text(), folder(), job.key(), stop, job::hear);
    Answer answer;
    try {
      answer = search.run();
    } catch (LevelSearch.OrderException e) {
      return isTaken(
          Optional.of("a search whose verdict depends on which state stands for others"));
    }
    if (search.costs.states > 0) {
      explain(search.costs);
    }
    search
        .savedIn()
        .ifPresent(place -> session.add(Problems.note(null, "the levels so far stay in " + place)));
    job.setSaved(search.savedIn().isPresent());
    job.hear(answer);
    return true;
  }

  private void explain(LevelSearch.Costs costs) {
    double states = costs.states;
    explain(
        "The cluster made %d levels with %d states in %.1f s, the quickest in %d ms. For each state"
            + " it offered %.2f keys, shuffled %.1f bytes and stored %.1f bytes.",
        costs.levels,
        costs.states,
        costs.nanos / 1e9,
        TimeUnit.NANOSECONDS.toMillis(costs.quickestLevelNanos),
        costs.offered / states,
        costs.shuffledBytes / states,
        costs.storedBytes / states);
  }

  private void explain(String format, Object... figures) {
    if (session.settings().explains()) {
      session.say(String.format(Locale.ROOT, format, figures));
    }
  }
}
