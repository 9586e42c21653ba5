package tla.ipa.core.internal.tlc;

import java.time.Duration;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import tla.ipa.core.InputException;
import tla.ipa.core.Progress;
import tla.ipa.core.internal.api.Settings;
import tla.ipa.core.internal.tlc.fork.ForkJob;
import tla.ipa.core.internal.tlc.fork.ForkResult;
import tla.ipa.core.internal.tlc.fork.ImmutableForkJob;
import tla.ipa.core.internal.tlc.fork.JvmForks;

/** Lends this machine to a distributed check. */
public final class DistributedWorker {
  /** A check listens only while a job runs, so its end shows as a silence this long. */
  private static final Duration SILENCE = Duration.ofMinutes(1);

  private DistributedWorker() {}

  /**
   * Waits for the check at {@code host[:port]}, and serves its jobs until it ends or the progress
   * is cancelled.
   *
   * @return how many jobs this worker took part in
   * @throws InputException if the address is bad, or the worker cannot go on
   */
  public static int serve(String address, Settings settings, Progress progress) {
    return serve(address, settings, progress, SILENCE);
  }

  static int serve(String address, Settings settings, Progress progress, Duration silence) {
    ForkJob job =
        ImmutableForkJob.builder()
            .task(WorkerTask.class)
            .addAllArguments(Address.arguments(Address.parse(address)))
            .addArguments(Integer.toString(Math.max(1, settings.workers())))
            .memoryBytes(Share.totalMemory(settings))
            .build();
    for (int served = 0; ; served++) {
      progress.onActivity("Waiting for work from " + address + ".");
      AtomicBoolean serving = new AtomicBoolean();
      boolean mayEnd = served > 0;
      long start = System.nanoTime();
      Consumer<String> onLine =
          line -> {
            serving.set(true);
            progress.onActivity("Working on " + line.substring(WorkerTask.SERVING.length()) + ".");
          };
      BooleanSupplier stop =
          () ->
              progress.isCancelled()
                  || (mayEnd && !serving.get() && System.nanoTime() - start > silence.toNanos());
      ForkResult result = new JvmForks(settings).run(job, onLine, stop);
      if (result.kind() == ForkResult.Kind.STOPPED) {
        return served + (serving.get() ? 1 : 0);
      }
      if (result.kind() != ForkResult.Kind.FINISHED) {
        throw new InputException(null, "The worker cannot go on. " + result.message());
      }
    }
  }
}
