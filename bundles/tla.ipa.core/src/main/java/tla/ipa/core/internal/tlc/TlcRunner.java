package tla.ipa.core.internal.tlc;

import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import tla.ipa.core.Run;
import tla.ipa.core.internal.machine.Share;

/** Gets the outcomes of jobs, for several threads at once. */
public interface TlcRunner {
  /**
   * Blocks until the job has ended.
   *
   * @param onRun hears the counts a few times a second, and last the outcome's run
   * @param stop polled many times a second; true ends the run
   */
  TlcOutcome run(TlcJob job, Share share, Consumer<Run> onRun, BooleanSupplier stop);
}
