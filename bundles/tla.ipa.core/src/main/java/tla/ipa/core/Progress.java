package tla.ipa.core;

/** Hears of a check while it runs, on any thread. */
@FunctionalInterface
public interface Progress {
  Progress NONE = run -> {};

  /** A run was planned, moved on or ended. It replaces the earlier run of that name. */
  void onRun(Run run);

  /** A run was given up for others, and will not be in the result. */
  default void onRunDropped(String name) {}

  /** Says what the check is doing between runs, such as replaying a trace. */
  default void onActivity(String sentence) {}

  /** Polled several times a second; true stops the check, as inconclusive. */
  default boolean isCancelled() {
    return false;
  }
}
