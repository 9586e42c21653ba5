package tla.ipa.benchmark;

import java.util.Comparator;
import java.util.List;
import org.immutables.value.Value;

/** What a trial cost. After a cut-off, each figure is a lower bound. */
@Value.Immutable
interface Measurement {
  String CUT_OFF = "cut off";
  String PROVED = "proved";
  String VIOLATED = "violated";
  String DONE = "done";

  /** The verdict of a check, or how another command ended. */
  String verdict();

  long states();

  double seconds();

  /** The most resident memory of the whole process tree at one time. */
  long peakBytes();

  /** The run with the middle time, unless one of them failed. */
  static Measurement median(List<Measurement> runs) {
    return runs.stream()
        .filter(run -> !run.usable())
        .findFirst()
        .or(
            () ->
                runs.stream()
                    .sorted(Comparator.comparingDouble(Measurement::seconds))
                    .skip(runs.size() / 2)
                    .findFirst())
        .orElseThrow();
  }

  default boolean cutOff() {
    return verdict().equals(CUT_OFF);
  }

  /** Whether the figures say anything about the work. */
  default boolean usable() {
    return cutOff()
        || verdict().equals(PROVED)
        || verdict().equals(VIOLATED)
        || verdict().equals(DONE);
  }

  default Figure figure(double value) {
    return ImmutableFigure.of(
        usable() ? value : 0, usable() && !cutOff() ? value : Double.POSITIVE_INFINITY);
  }

  default Figure time() {
    return figure(seconds());
  }

  default Figure count() {
    return figure(states());
  }

  default Figure gigabytes() {
    return figure(peakBytes() / (double) (1 << 30));
  }
}
