package tla.ipa.core.internal.assist.draft;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import tla.ipa.core.Progress;
import tla.ipa.core.internal.analysis.Tracking;
import tla.ipa.core.internal.eval.store.OutOfRoomException;
import tla.ipa.core.internal.language.expr.Expr;
import tla.ipa.core.internal.language.expr.Sets;
import tla.ipa.core.internal.language.spec.Condition;
import tla.ipa.core.internal.search.Work;
import tla.ipa.core.internal.search.modules.Edge;
import tla.ipa.core.internal.search.modules.EdgeSearch;

/**
 * Learns the module's steps, and then tries its draft in their place. Each false counterexample is
 * ruled out by a condition that held in the learned steps, until the draft proves what they prove.
 * Its effort is counted in work and not in time, so the same input gives the same draft.
 */
final class Tightener {
  private static final long MOST_LEARNING = 3 * Work.SECOND;
  private static final long MOST_WORK = 14 * Work.SECOND;
  private static final long MOST_WIDE_LEARNING = Work.SECOND;
  private static final int MOST_WIDE_EDGES = 40_000;
  private static final int MOST_DEPTH = 1_000;
  private static final int MOST_TRIALS = 100;

  /** The other modules may have this many times their learned states, and SLACK more. */
  private static final int GROWTH = 4;

  private static final long SLACK = 5_000;

  /**
   * If the learned runs do not end, a trial with no counterexample in so many states is the last.
   */
  private static final long STATES_WITHOUT_END = 300_000;

  private static final int EDGES_DOUBTED = 4_000;

  private enum Ending {
    SETTLED,
    /** It has no counterexample so far, and like the learned runs no end in sight. */
    QUIET,
    CUT_OFF,
    CHANGED
  }

  final Draft draft;

  /** The properties that the learned steps prove, and that the draft has a counterexample to. */
  final Set<String> unproved = new LinkedHashSet<>();

  private final DraftedModule module;
  private final long heapBytes;
  private final Progress progress;
  private final BooleanSupplier stop;
  private final WideWalks walks;
  private final Evidence evidence;

  /** By run, the indices of the properties that are not asked of it. A failure counts as -1. */
  private final Map<Integer, Set<Integer>> waived = new HashMap<>();

  private final Set<Condition> provable = new HashSet<>();

  /** Whether the module's own bounds are some of the model's, and not none or all. */
  private boolean ownBoundsTell;

  private boolean learnedAll;
  private boolean endless;
  private boolean settled;
  private long mostStates;
  private long work;
  private int trials;

  Tightener(DraftedModule module, long heapBytes, Progress progress, BooleanSupplier stop) {
    this.module = module;
    this.heapBytes = heapBytes;
    this.progress = progress;
    this.stop = stop;
    draft = new Draft(module);
    Tracking tracking = module.tracking;
    walks = new WideWalks(tracking, module.name, module.reporting(), module.sites);
    evidence =
        new Evidence(
            walks.run, List.copyOf(tracking.kept()), tracking.program().properties(), stop);
  }

  /** Whether the runs under the draft came to an end. */
  boolean isSettled() {
    return settled;
  }

  /**
   * Whether the learned runs were cut off at a depth that only a number which grows can explain.
   */
  boolean isEndless() {
    return endless;
  }

  /** Searches under the module's own steps. Returns false if one of them cannot be evaluated. */
  boolean learn() {
    progress.onActivity("Learning the steps of " + module.name);
    Trial trial = new Trial(module, List.of(), step -> step, evidence, heapBytes, stop);
    learnedAll = learns(trial, MOST_LEARNING) && !trial.search.hasFailed();
    for (int run = 0; run < trial.drafted; run++) {
      List<Condition> properties = trial.runs.get(run).properties();
      for (int goal = -1; goal < properties.size(); goal++) {
        if (counterexample(trial, run, goal).isPresent()) {
          waive(run, goal);
        } else if (goal >= 0 && !trial.runs.get(run).isStepMatch(goal)) {
          provable.add(properties.get(goal));
        }
      }
    }
    endless = !learnedAll && trial.search.depth() > MOST_DEPTH;
    mostStates = learnedAll ? GROWTH * trial.size() + SLACK : STATES_WITHOUT_END;
    absorb(trial);
    return trial.search.failure(trial.own).isEmpty();
  }

  private boolean learns(Trial trial, long most) {
    try {
      while (advance(trial, run -> run != trial.drafted)) {
        if (trial.search.work() > most || trial.search.depth() > MOST_DEPTH) {
          return false;
        }
      }
      return true;
    } catch (OutOfRoomException e) {
      return false;
    } finally {
      work += trial.search.work();
    }
  }

  /** The start of a search finds the rare steps that are near, and walks find some that are far. */
  private void learnBeyondBounds() {
    progress.onActivity("Looking at steps beyond the bounds of the model");
    Set<String> counters = BoundedCounters.ofModel(module.tracking.program());
    Set<String> own = Sets.intersection(counters, BoundedCounters.of(module.actions));
    if (!learnedAll || !counters.isEmpty()) {
      walks.addTo(evidence);
    }
    if (!own.isEmpty()) {
      learnBeyond(own, Evidence.Reach.OWN_BOUNDS);
    }
    if (!own.equals(counters)) {
      learnBeyond(counters, Evidence.Reach.ANY_MODEL);
    }
    ownBoundsTell = !own.isEmpty() && !own.equals(counters);
  }

  private void learnBeyond(Set<String> counters, Evidence.Reach reach) {
    UnaryOperator<Expr> wider = BoundedCounters.widening(module.tracking.program(), counters, 1);
    Trial trial = new Trial(module, List.of(), wider, evidence, heapBytes, stop);
    learns(trial, MOST_WIDE_LEARNING);
    Evidence.someOf(trial.edges(trial.own), MOST_WIDE_EDGES).stream()
        .flatMap(edge -> trial.stepsOf(edge).stream())
        .forEach(step -> evidence.add(step, reach));
  }

  /** After {@link #learn}. */
  void tighten() {
    learnBeyondBounds();
    List<SeenStep> examples = new ArrayList<>();
    module.sites.forEach(site -> examples.addAll(evidence.steps(site, Evidence.Reach.ANY_MODEL)));
    if (examples.isEmpty()) {
      settled = learnedAll;
      return;
    }
    DraftContext context = new DraftContext(module, evidence, examples);
    Set<Evidence.Reach> reaches = EnumSet.allOf(Evidence.Reach.class);
    reaches.removeIf(reach -> reach == Evidence.Reach.OWN_BOUNDS && !ownBoundsTell);
    Refuter refuter = new Refuter(draft, context, reaches);
    draft.fitTo(context);
    Ending ending = tryOut(context, refuter);
    settled = ending == Ending.SETTLED;
    List<LearnedGuard> enough = List.copyOf(draft.guards);
    Set<String> open = Set.copyOf(unproved);
    if ((settled || ending == Ending.QUIET)
        && refuter.prune()
        && !(tryOut(context, refuter) == ending && open.containsAll(unproved))) {
      draft.guards.clear();
      draft.guards.addAll(enough);
      draft.fitTo(context);
      unproved.retainAll(open);
    }
  }

  /** Tries the draft, and tightens or widens it, until nothing more is to be done. */
  private Ending tryOut(DraftContext context, Refuter refuter) {
    Ending ending = Ending.CHANGED;
    while (ending == Ending.CHANGED && trials < MOST_TRIALS) {
      progress.onActivity("Trying draft " + ++trials + " of " + module.name);
      Trial trial = new Trial(module, draft.actions(), step -> step, evidence, heapBytes, stop);
      try {
        ending = follow(trial, refuter);
      } catch (OutOfRoomException e) {
        ending = Ending.CUT_OFF;
      }
      work += trial.search.work();
      if (absorb(trial) && draft.fitTo(context)) {
        ending = work < MOST_WORK ? Ending.CHANGED : Ending.CUT_OFF;
      }
      if (ending == Ending.SETTLED) {
        noteUnproved(trial);
      }
    }
    return ending;
  }

  /** The module's own run comes last, since its steps go to no other. */
  private Ending follow(Trial trial, Refuter refuter) {
    boolean ended = false;
    while (!ended && work + trial.search.work() < MOST_WORK) {
      ended = !advance(trial, run -> run != trial.own);
      if (refutesAny(trial, refuter)) {
        return Ending.CHANGED;
      } else if (!ended && trial.size() > mostStates) {
        if (!learnedAll) {
          break;
        } else if (refutesGrowth(trial, refuter)) {
          return Ending.CHANGED;
        }
        mostStates *= 2;
      }
    }
    long most = trial.search.work() + (ended ? MOST_WORK - work : MOST_LEARNING / 2);
    while (advance(trial, run -> run == trial.own)) {
      if (refutesAny(trial, refuter)) {
        return Ending.CHANGED;
      } else if (trial.search.work() > most) {
        return learnedAll ? Ending.CUT_OFF : Ending.QUIET;
      }
    }
    return ended && !trial.search.hasFailed()
        ? Ending.SETTLED
        : learnedAll ? Ending.CUT_OFF : Ending.QUIET;
  }

  private boolean advance(Trial trial, IntPredicate runs) {
    if (stop.getAsBoolean()) {
      throw new CancellationException("The draft was stopped. It is quicker on a smaller model.");
    }
    return trial.search.advance(runs);
  }

  /** What no condition can rule out is not asked again. */
  private boolean refutesAny(Trial trial, Refuter refuter) {
    for (int run = 0; run < trial.runs.size(); run++) {
      for (int goal = -1; goal < trial.runs.get(run).properties().size(); goal++) {
        EdgeSearch.Way way = counterexample(trial, run, goal).orElse(null);
        if (way != null && !waived.getOrDefault(run, Set.of()).contains(goal)) {
          Suspects suspects = new Suspects(trial, draft, evidence);
          if (refute(
              trial, refuter, run == trial.drafted ? suspects.failingAt(way) : suspects.on(way))) {
            return true;
          }
          waive(run, goal);
        }
      }
    }
    return false;
  }

  /** The way to the newest state of the largest run stands in for a counterexample. */
  private boolean refutesGrowth(Trial trial, Refuter refuter) {
    int largest =
        IntStream.range(0, trial.drafted)
            .filter(run -> run != trial.own)
            .boxed()
            .max(Comparator.comparingLong(trial.search::states))
            .orElseThrow();
    EdgeSearch.Way way = trial.search.wayTo(largest, trial.search.states(largest) - 1);
    Suspects suspects = new Suspects(trial, draft, evidence);
    return refute(trial, refuter, suspects.repeatedOn(way))
        || refute(trial, refuter, suspects.on(way));
  }

  private boolean refute(Trial trial, Refuter refuter, List<Refuter.Suspect> suspects) {
    List<SeenStep> allowed = new ArrayList<>();
    Evidence.someOf(trial.edges(trial.drafted), EDGES_DOUBTED)
        .forEach(edge -> allowed.addAll(trial.stepsOf(edge)));
    return refuter.refute(suspects, allowed);
  }

  private static Optional<EdgeSearch.Way> counterexample(Trial trial, int run, int goal) {
    return goal < 0 ? trial.search.failure(run) : trial.search.violation(run, goal);
  }

  private void waive(int run, int goal) {
    waived.computeIfAbsent(run, any -> new HashSet<>()).add(goal);
  }

  /** Says whether the module's own run took a step that is new. */
  private boolean absorb(Trial trial) {
    boolean fresh = false;
    for (Edge edge : trial.edges(trial.own)) {
      for (SeenStep step : trial.stepsOf(edge)) {
        fresh |= evidence.add(step, Evidence.Reach.THIS_MODEL);
      }
    }
    return fresh;
  }

  /** A property holds if it does in any one run. */
  private void noteUnproved(Trial trial) {
    Set<Condition> open = new HashSet<>(provable);
    for (int run = 0; run < trial.drafted; run++) {
      List<Condition> properties = trial.runs.get(run).properties();
      for (int goal = 0; goal < properties.size(); goal++) {
        if (trial.search.violation(run, goal).isEmpty()) {
          open.remove(properties.get(goal));
        } else if (trial.runs.get(run).isStepMatch(goal)) {
          unproved.add("the step match of " + trial.runs.get(run).name());
        }
      }
    }
    open.stream().map(Condition::name).sorted().forEach(unproved::add);
  }
}
