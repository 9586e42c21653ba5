package tla.ipa.core.internal.tlc;

import java.net.InetSocketAddress;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import tla.ipa.core.Run;
import tla.ipa.core.internal.tlc.fork.ForkJob;
import tla.ipa.core.internal.tlc.fork.Forks;

/**
 * Runs jobs one after another on TLC's distributed mode, or here if that mode could miss a fault.
 */
final class DistributedTlc implements TlcRunner {
  private final Forks forks;
  private final InetSocketAddress address;
  private final TlcRunner local;
  private final Semaphore port = new Semaphore(1);

  DistributedTlc(Forks forks, String address, TlcRunner local) {
    this.forks = forks;
    this.address = Address.parse(address);
    this.local = local;
  }

  @Override
  public TlcOutcome run(TlcJob job, Share share, Consumer<Run> onRun, BooleanSupplier stop) {
    if (needsThisMachine(job)) {
      return local.run(job, share, onRun, stop);
    }
    onRun.accept(TlcReport.runOf(job, Run.Status.WAITING));
    if (!takePort(stop)) {
      TlcOutcome stopped = TlcReport.notRun(job, TlcOutcome.Kind.STOPPED, "The run was stopped.");
      onRun.accept(stopped.run());
      return stopped;
    }
    TlcOutcome outcome;
    try {
      ForkJob server =
          ForkedTlc.forkJob(job, share)
              .task(ServerTask.class)
              .addAllArguments(Address.arguments(address))
              .addArguments(job.name())
              .build();
      outcome = TlcReport.follow(job, forks, server, run -> tellUnlessDeclined(run, onRun), stop);
    } finally {
      port.release();
    }
    return isDeclined(outcome.run()) ? local.run(job, share, onRun, stop) : outcome;
  }

  /**
   * Workers get no Java overrides and see other files. They also apply a VIEW before the
   * constraints, which in a user's own model may read what the view hides.
   */
  private static boolean needsThisMachine(TlcJob job) {
    return job.liveness()
        || !job.cacheable()
        || !job.classPath().isEmpty()
        || (job.name().equals(Run.DIRECT)
            && job.files().getOrDefault(job.root() + ".cfg", "").contains("VIEW"));
  }

  private static void tellUnlessDeclined(Run run, Consumer<Run> onRun) {
    if (!isDeclined(run)) {
      onRun.accept(run);
    }
  }

  private static boolean isDeclined(Run run) {
    return run.output().contains("\n" + ServerTask.DECLINED + "\n");
  }

  private boolean takePort(BooleanSupplier stop) {
    try {
      while (!stop.getAsBoolean()) {
        if (port.tryAcquire(50, TimeUnit.MILLISECONDS)) {
          return true;
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    return false;
  }
}
