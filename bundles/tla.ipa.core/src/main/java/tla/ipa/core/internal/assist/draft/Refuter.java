package tla.ipa.core.internal.assist.draft;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tla.ipa.core.internal.language.expr.Sets;

/** Gives a draft the conditions that rule out false counterexamples, and no more of them. */
final class Refuter {
  /** A step of a counterexample. The draft can take it in any of these ways. */
  static final class Suspect {
    /** For each way, the sites that it passes. A condition at one of them rules it out. */
    final List<List<SeenStep>> ways;

    Suspect(List<List<SeenStep>> ways) {
      this.ways = ways;
    }

    boolean isRuledOutBy(List<LearnedGuard> guards) {
      return !ways.isEmpty() && ways.stream().allMatch(way -> rulesOut(guards, way));
    }
  }

  private static final int DOUBTFUL_STEPS = 200;
  private static final int MOST_GUARDS_AT_ONCE = 4;

  private final Draft draft;
  private final DraftContext context;
  private final Set<Evidence.Reach> reaches;
  private final Map<Site, GuardFinder> finders = new HashMap<>();
  private final List<List<Suspect>> counterexamples = new ArrayList<>();

  /** The conditions that were taken out, and come back first if they turn out to be needed. */
  private final List<LearnedGuard> spare = new ArrayList<>();

  Refuter(Draft draft, DraftContext context, Set<Evidence.Reach> reaches) {
    this.reaches = reaches;
    this.draft = draft;
    this.context = context;
  }

  /**
   * Rules out one of the suspects, if a condition can. One that held in larger models too is worth
   * more.
   *
   * @param allowed steps that the draft allows now, of which a good condition rules out many
   */
  boolean refute(List<Suspect> suspects, List<SeenStep> allowed) {
    for (int i = spare.size() - 1; i >= 0; i--) {
      List<LearnedGuard> one = List.of(spare.get(i));
      if (refutes(List.copyOf(Sets.union(draft.guards, one)), suspects)) {
        spare.remove(i);
        add(one, suspects);
        return true;
      }
    }
    Map<Site, List<SeenStep>> doubtful =
        allowed.stream().collect(Collectors.groupingBy(step -> step.site));
    Function<SeenStep, GuardFinder> finderFor =
        step -> {
          List<SeenStep> some =
              Evidence.someOf(doubtful.getOrDefault(step.site, List.of(step)), DOUBTFUL_STEPS);
          GuardFinder finder =
              finders.computeIfAbsent(
                  step.site, site -> new GuardFinder(context, site, draft.ranges, some));
          finder.doubt(some);
          return finder;
        };
    for (int length = 2; length <= GuardFinder.MOST_LITERALS + 1; length++) {
      int literals = length;
      Function<SeenStep, Stream<LearnedGuard>> finder =
          step ->
              reaches.stream()
                  .flatMap(reach -> finderFor.apply(step).against(step, reach, literals).stream());
      Optional<List<LearnedGuard>> best =
          suspects.stream()
              .flatMap(suspect -> against(suspect, finder).stream())
              .max(Comparator.comparingDouble(guards -> guards.get(0).score / guards.size()));
      if (best.isPresent()) {
        add(best.get(), suspects);
        return true;
      }
    }
    return false;
  }

  private static Optional<List<LearnedGuard>> against(
      Suspect suspect, Function<SeenStep, Stream<LearnedGuard>> finder) {
    List<LearnedGuard> guards = new ArrayList<>();
    for (List<SeenStep> way : suspect.ways) {
      if (!rulesOut(guards, way)) {
        Optional<LearnedGuard> guard =
            way.stream().flatMap(finder).max(Comparator.comparingDouble(it -> it.score));
        if (guard.isEmpty() || guards.size() == MOST_GUARDS_AT_ONCE) {
          return Optional.empty();
        }
        guards.add(guard.get());
      }
    }
    return Optional.of(guards).filter(all -> !all.isEmpty());
  }

  private void add(List<LearnedGuard> guards, List<Suspect> counterexample) {
    draft.guards.addAll(guards);
    counterexamples.add(counterexample);
  }

  /**
   * Takes out each condition without which the others rule out every counterexample so far. Those
   * that rule out the fewest go first. Says whether there was one.
   */
  boolean prune() {
    counterexamples.removeIf(known -> !refutes(draft.guards, known));
    List<LearnedGuard> doubted = new ArrayList<>(draft.guards);
    doubted.sort(
        Comparator.comparingLong(
                (LearnedGuard guard) ->
                    counterexamples.stream()
                        .filter(known -> refutes(List.of(guard), known))
                        .count())
            .thenComparingDouble(guard -> guard.reach.worth)
            .thenComparingDouble(guard -> -guard.length));
    for (LearnedGuard guard : doubted) {
      List<LearnedGuard> others = List.copyOf(Sets.difference(draft.guards, Set.of(guard)));
      if (counterexamples.stream().allMatch(known -> refutes(others, known))) {
        draft.guards.remove(guard);
        spare.add(guard);
      }
    }
    return draft.guards.size() < doubted.size();
  }

  private static boolean refutes(List<LearnedGuard> guards, List<Suspect> counterexample) {
    return counterexample.stream().anyMatch(suspect -> suspect.isRuledOutBy(guards));
  }

  private static boolean rulesOut(List<LearnedGuard> guards, List<SeenStep> way) {
    return way.stream().anyMatch(step -> guards.stream().anyMatch(guard -> guard.rulesOut(step)));
  }
}
