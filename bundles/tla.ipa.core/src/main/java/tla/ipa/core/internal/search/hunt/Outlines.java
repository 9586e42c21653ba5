package tla.ipa.core.internal.search.hunt;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Draws outlines, and varies them, with the help of a sample of the states that are kept. */
final class Outlines {
  private static final int MOST_EXTRAS = 3;
  private static final int SMALL = 3;
  private static final int MOST_SUMMARIES = 12;
  private static final int MOST_ACTIONS = 3;
  private static final int LEAST_SAMPLE = 100;
  private static final int TRIES = 10;

  // Chances, in percent.
  private static final int OF_ALL_PROPERTIES = 60;
  private static final int PART_LEFT_OUT = 8;
  private static final int NOTES_ACTIONS = 30;
  private static final int FINER_IN_PROPERTIES = 40;
  private static final int COARSER_IN_EXTRAS = 85;

  private final StateParts parts;
  private final SplittableRandom random;
  private final List<Waypoint> sample;

  /** The sample's states must be known. */
  Outlines(StateParts parts, SplittableRandom random, List<Waypoint> sample) {
    this.parts = parts;
    this.random = random;
    this.sample = sample;
  }

  /** Most of what one property or all of them read, and a little more. */
  Outline any() {
    List<Summary> summaries = new ArrayList<>();
    int[] read =
        parts.ofProperties.isEmpty() || (parts.central.length > 0 && chance(OF_ALL_PROPERTIES))
            ? parts.central
            : parts.ofProperties.get(random.nextInt(parts.ofProperties.size()));
    for (int part : read) {
      if (!chance(PART_LEFT_OUT) && random.nextInt(read.length) < StateParts.MOST_OF_A_PROPERTY) {
        summaries.add(summaryOf(part));
      }
    }
    for (int left = random.nextInt(MOST_EXTRAS + 1); left > 0 || summaries.size() < 2; left--) {
      summaries.add(extra());
    }
    return withActions(summaries);
  }

  /**
   * A few parts, whatever the properties read. They show the steps on the way to a change there.
   */
  Outline small() {
    List<Summary> summaries = new ArrayList<>();
    if (parts.central.length > 0) {
      summaries.add(summaryOf(anyOf(parts.central)));
    }
    while (summaries.size() < SMALL) {
      summaries.add(extra());
    }
    return withActions(summaries);
  }

  /** For one that finds nothing new any more. */
  Outline finer(Outline outline) {
    if (outline.summaries.size() >= MOST_SUMMARIES) {
      return any();
    }
    List<Summary> summaries = new ArrayList<>(outline.summaries);
    boolean central = parts.central.length > 0 && chance(FINER_IN_PROPERTIES);
    summaries.add(central ? summaryOf(anyOf(parts.central)) : extra());
    return withActions(summaries);
  }

  /**
   * For one that finds too much. It is made coarser until so many of the states, one from each of
   * some of its cells, fall together that it seems to have no more cells than are wanted.
   */
  Outline coarser(Outline outline, List<Waypoint> states, long cells) {
    double pairs = states.size() * (double) states.size() / 2;
    double most = Math.max(states.size() / 2.0, states.size() - pairs / cells);
    Outline result = coarser(outline);
    for (int tries = 1; tries < TRIES && kindsAmong(states, result) > most; tries++) {
      result = coarser(result);
    }
    return result;
  }

  private static int kindsAmong(List<Waypoint> states, Outline outline) {
    Set<Long> keys = new HashSet<>();
    for (Waypoint waypoint : states) {
      keys.add(outline.keyOf(Objects.requireNonNull(waypoint.state), waypoint.actions));
    }
    return keys.size();
  }

  /** What the properties read is the last to go. */
  private Outline coarser(Outline outline) {
    List<Summary> summaries = new ArrayList<>(outline.summaries);
    int[] extras =
        IntStream.range(0, summaries.size())
            .filter(index -> !parts.isCentral(summaries.get(index).partNumber))
            .toArray();
    boolean focused = chance(COARSER_IN_EXTRAS);
    if (focused && extras.length > 0 && summaries.size() > 2) {
      summaries.remove(anyOf(extras));
      return withActions(summaries);
    }
    Summary old = summaries.remove(random.nextInt(summaries.size()));
    if (focused || random.nextBoolean()) {
      int blur = old.blur | Blur.draw(random) | Blur.draw(random);
      summaries.add(new Summary(parts, old.partNumber, blur, old.salt));
    }
    return summaries.isEmpty() ? any() : withActions(summaries);
  }

  /** What follows a rare action is searched anew, though the summaries may not show its effect. */
  private Outline withActions(List<Summary> summaries) {
    long actions = 0;
    if (chance(NOTES_ACTIONS)) {
      for (int i = 0, first = random.nextInt(Long.SIZE); i < Long.SIZE; i++) {
        long bit = 1L << first + i;
        long uses = sample.stream().filter(waypoint -> (waypoint.actions & bit) != 0).count();
        boolean rare = uses > 0 && uses < sample.size() / 4;
        actions |= rare && Long.bitCount(actions) < MOST_ACTIONS ? bit : 0;
      }
    }
    return new Outline(summaries, actions);
  }

  /** If it can, one that is not constant and does not tell most states apart, as a network does. */
  private Summary extra() {
    for (int tries = 1; ; tries++) {
      Summary summary = summaryOf(random.nextInt(parts.all.size()));
      int kinds = kindsAmong(sample, new Outline(List.of(summary), 0));
      if (tries == TRIES
          || sample.size() < LEAST_SAMPLE
          || (kinds > 1 && kinds < sample.size() / 4)) {
        return summary;
      }
    }
  }

  private int anyOf(int[] numbers) {
    return numbers[random.nextInt(numbers.length)];
  }

  private Summary summaryOf(int part) {
    return new Summary(parts, part, Blur.draw(random), random.nextInt());
  }

  private boolean chance(int percent) {
    return random.nextInt(100) < percent;
  }
}
