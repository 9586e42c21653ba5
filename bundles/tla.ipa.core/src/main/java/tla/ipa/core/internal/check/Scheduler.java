package tla.ipa.core.internal.check;

import java.util.List;
import tla.ipa.core.internal.obligation.Obligation;
import tla.ipa.core.internal.obligation.RunOutcome;

/** Runs C_i and A on one engine, within the workers and the memory of the check. */
interface Scheduler {
  /** A is given up once it has this many times the states of all other runs, which are done. */
  int OVERGROWN = 4;

  long SMALL = 200_000;

  /** Hears of each run's end, perhaps on another thread. */
  interface Listener {
    void ended(Obligation obligation, RunOutcome outcome, boolean overgrown);
  }

  void runAll(List<Obligation> obligations, Listener listener);

  /** Whether A, which alone is still running, has outgrown the others. */
  static boolean isOvergrown(long own, long others) {
    return own > SMALL + OVERGROWN * others;
  }
}
