package tla.ipa.core.internal.machine;

import tla.ipa.core.internal.machine.fork.ForkMain;

/** Repeats a chore beside a run. */
public final class Ticker {
  private Ticker() {}

  /** Runs the chore four times a second, until the thread that it returns is interrupted. */
  public static Thread start(Runnable chore) {
    return ForkMain.startDaemon(
        () -> {
          try {
            while (true) {
              Thread.sleep(250);
              chore.run();
            }
          } catch (InterruptedException e) {
            // The run is over.
          }
        });
  }
}
