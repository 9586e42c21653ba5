package tla.ipa.core.internal.tlc;

import java.nio.file.Path;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import tla.ipa.core.Run;
import tla.ipa.core.internal.fork.Forks;
import tla.ipa.core.internal.fork.ImmutableForkJob;

/** Runs each job on an ordinary TLC in a fork. */
public final class ForkedTlc implements TlcRunner {
  private final Forks forks;
  private final Optional<Path> tlcJar;

  public ForkedTlc(Forks forks, Optional<Path> tlcJar) {
    this.forks = forks;
    this.tlcJar = tlcJar;
  }

  @Override
  public TlcOutcome run(TlcJob job, Share share, Consumer<Run> onRun, BooleanSupplier stop) {
    return TlcReport.follow(job, forks, forkJob(job, share).withTlcJar(tlcJar), onRun, stop);
  }

  /** The fork that checks the job from the start, on the embedded TLC. */
  public static ImmutableForkJob forkJob(TlcJob job, Share share) {
    return ImmutableForkJob.builder()
        .task(TlcTask.class)
        .files(job.files())
        .classPath(job.classPath())
        .memoryBytes(share.memoryBytes())
        .addArguments(
            job.root(),
            Integer.toString(job.liveness() ? 1 : Math.max(1, share.workers())),
            Integer.toString(job.maxSetSize().orElse(1_000_000)))
        .build();
  }
}
