package tla.ipa.core.internal.tlc;

import java.nio.file.Path;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import tla.ipa.core.Run;
import tla.ipa.core.internal.machine.Share;
import tla.ipa.core.internal.machine.cache.Checkpoints;
import tla.ipa.core.internal.machine.fork.Forks;
import tla.ipa.core.internal.machine.fork.ImmutableForkJob;

/** Runs each job on an ordinary TLC in a fork. */
public final class ForkedTlc implements TlcRunner {
  private final Forks forks;
  private final Optional<Path> tlcJar;
  private final Optional<Checkpoints> checkpoints;

  public ForkedTlc(Forks forks, Optional<Path> tlcJar, Optional<Checkpoints> checkpoints) {
    this.forks = forks;
    this.tlcJar = tlcJar;
    this.checkpoints = checkpoints;
  }

  @Override
  public TlcOutcome run(TlcJob job, Share share, Consumer<Run> onRun, BooleanSupplier stop) {
    // Without this check, the embedded TLC would stand in unnoticed.
    if (!tlcJar.map(TlcJars::holdsTlc).orElse(true)) {
      return TlcReport.notRun(job, TlcOutcome.Kind.BROKEN, tlcJar.get() + " does not hold TLC.");
    }
    ImmutableForkJob.Builder fork = forkJob(job, share).task(TlcTask.class).tlcJar(tlcJar);
    // Checkpoints reach into the embedded TLC, and leave out the liveness graph.
    if (checkpoints.isPresent() && tlcJar.isEmpty() && !job.liveness()) {
      JobKeys.of(job, tlcJar).map(checkpoints.get()::arguments).ifPresent(fork::addAllArguments);
    }
    try {
      return TlcReport.follow(job, forks, fork.build(), onRun, stop);
    } finally {
      checkpoints.ifPresent(Checkpoints::sweep);
    }
  }

  /** All but the task. The arguments are the root module, the workers and the largest set. */
  public static ImmutableForkJob.Builder forkJob(TlcJob job, Share share) {
    return ImmutableForkJob.builder()
        .files(job.files())
        .classPath(job.classPath())
        .memoryBytes(share.memoryBytes())
        .addArguments(
            job.root(),
            Integer.toString(job.liveness() ? 1 : Math.max(1, share.workers())),
            Integer.toString(job.maxSetSize().orElse(1_000_000)));
  }
}
