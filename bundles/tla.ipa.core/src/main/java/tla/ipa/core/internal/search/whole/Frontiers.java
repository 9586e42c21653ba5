package tla.ipa.core.internal.search.whole;

import java.io.Reader;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToLongFunction;
import tla.ipa.core.Frontier;
import tla.ipa.core.internal.api.ImmutableEstimate;
import tla.ipa.core.internal.api.ImmutableFrontier;
import tla.ipa.core.internal.search.learn.LearnerShare;
import tla.ipa.core.internal.search.space.LoneSpace;
import tla.ipa.core.internal.search.space.StateLog;
import tla.ipa.core.internal.search.space.StepwiseSpace;

/** Measures how far the breadth-first search of a space has come. No thread may be at work. */
final class Frontiers {
  private static final int SAMPLE = 500;
  private static final int VARIABLES_NAMED = 3;

  /** The growth of the levels says nothing before there are so many, or so many states. */
  private static final int LEAST_LEVELS = 5;

  private static final int LEAST_STATES = 2_000;

  private Frontiers() {}

  /** Empty until it has its initial states. */
  static Optional<Frontier> of(LoneSpace space) {
    StateLog log = space.store.log;
    if (space.expandedBlocks() >= log.blockCount()
        || space.anyViolation
        || space instanceof StepwiseSpace) {
      return Optional.empty();
    }
    // All states of the level that is being expanded have been found and tested.
    int levels = log.block(space.expandedBlocks()).depth;
    int sampled = Math.min(SAMPLE, log.blockCount());
    return Optional.of(
        ImmutableFrontier.builder()
            .checkedSteps(levels - 1)
            .sampledStates(sampled)
            .largestVariables(largestVariables(space, sampled))
            .estimate(estimate(levels, count -> statesUpTo(log, count), log.size()))
            .build());
  }

  private static long statesUpTo(StateLog log, int levels) {
    int end = log.endOfLevel(levels);
    return end == log.blockCount() ? log.size() : log.block(end).first;
  }

  /** States of one block are much alike, so each gives just one. */
  private static Map<String, Integer> largestVariables(LoneSpace space, int sampled) {
    StateLog log = space.store.log;
    List<int[]> sample = new ArrayList<>();
    StateLog.Reader reader = log.new Reader();
    for (long i = 0; i < sampled; i++) {
      reader.open(log.block((int) (i * log.blockCount() / sampled)));
      reader.next();
      sample.add(reader.record.clone());
    }
    Map<String, Integer> counts = new LinkedHashMap<>();
    for (int variable : space.view.variables) {
      counts.put(
          space.run.obligation.variables().get(variable),
          (int) sample.stream().mapToInt(state -> state[variable]).distinct().count());
    }
    Map<String, Integer> largest = new LinkedHashMap<>();
    counts.entrySet().stream()
        .sorted(Map.Entry.<String, Integer>comparingByValue().reversed())
        .limit(VARIABLES_NAMED)
        .forEachOrdered(entry -> largest.put(entry.getKey(), entry.getValue()));
    return largest;
  }

  /**
   * The faster the last levels have grown for their depth, the more is still to come. The factors
   * are fitted to 12 public models, where the range holds the true size at 93% of the depths. A
   * very deep search may have no end.
   *
   * @param statesUpTo gives the number of states in so many levels
   */
  static Optional<Frontier.Estimate> estimate(
      int levels, IntToLongFunction statesUpTo, long found) {
    if (levels < LEAST_LEVELS
        || levels > LearnerShare.ENDLESS_DEPTH
        || statesUpTo.applyAsLong(levels) < LEAST_STATES) {
      return Optional.empty();
    }
    double all = statesUpTo.applyAsLong(levels);
    double middle = statesUpTo.applyAsLong(levels - 2);
    double growth = Math.log((all - middle) / (middle - statesUpTo.applyAsLong(levels - 4))) / 2;
    double momentum = Math.max(0, levels * growth);
    return Optional.of(
        ImmutableEstimate.of(
            Math.max(found, (long) (all * Math.pow(10, 0.04 * momentum))),
            Math.max(found, (long) (all * Math.pow(10, 0.5 + 0.4 * momentum)))));
  }
}
