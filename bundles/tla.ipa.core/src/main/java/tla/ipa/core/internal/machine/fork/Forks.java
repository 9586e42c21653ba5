package tla.ipa.core.internal.machine.fork;

import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/** Runs tasks in other JVMs, since TLC keeps its state in static fields. */
public interface Forks {
  /**
   * Blocks until the task ends.
   *
   * @param onLine hears the task's lines, in order, on the calling thread
   * @param stop polled many times a second; true ends the task
   */
  ForkResult run(ForkJob job, Consumer<String> onLine, BooleanSupplier stop);
}
