package tla.ipa.core.internal.tlc.export;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.Run;
import tla.ipa.core.internal.machine.Share;
import tla.ipa.core.internal.tlc.ImmutableTlcJob;
import tla.ipa.core.internal.tlc.TlcJob;
import tla.ipa.core.internal.tlc.TlcOutcome;
import tla.ipa.core.internal.tlc.TlcReport;
import tla.ipa.core.internal.tlc.TlcRunner;

/**
 * Answers for the jobs of an export from its outputs. A job that is needed only after those, such
 * as a second try of a property, runs here.
 */
public final class CollectedOutputs implements TlcRunner {
  private final Path folder;
  private final Manifest manifest;
  private final Supplier<ExportPlan> plan;
  private final TlcRunner local;
  private @Nullable Map<TlcJob, TlcOutcome> outcomes;

  /** Whether some exported model is another text than this release writes for the same inputs. */
  private boolean reworded;

  /** The plan is asked for once, by the first job. */
  public CollectedOutputs(
      Path folder, Manifest manifest, Supplier<ExportPlan> plan, TlcRunner local) {
    this.folder = folder;
    this.manifest = manifest;
    this.plan = plan;
    this.local = local;
  }

  @Override
  public TlcOutcome run(TlcJob job, Share share, Consumer<Run> onRun, BooleanSupplier stop) {
    Optional<TlcOutcome> stored = stored(job);
    stored.ifPresent(outcome -> onRun.accept(outcome.run()));
    return stored.orElseGet(() -> local.run(job, share, onRun, stop));
  }

  private synchronized Optional<TlcOutcome> stored(TlcJob job) {
    try {
      if (outcomes == null) {
        outcomes = readAll(plan.get());
      }
    } catch (IOException e) {
      return Optional.of(
          TlcReport.notRun(job, TlcOutcome.Kind.BROKEN, "Cannot read " + e.getMessage()));
    }
    // Another release may have given the properties to other runs, so only all together prove them.
    boolean mixes =
        reworded && outcomes.values().stream().anyMatch(it -> it.kind() != TlcOutcome.Kind.PASSED);
    return Optional.ofNullable(outcomes.get(job))
        .or(() -> Optional.of(lacking(job)).filter(any -> mixes));
  }

  private Map<TlcJob, TlcOutcome> readAll(ExportPlan now) throws IOException {
    Set<String> names = now.jobs().stream().map(TlcJob::name).collect(Collectors.toSet());
    boolean unchanged =
        names.equals(manifest.jobs.stream().map(job -> job.name).collect(Collectors.toSet()))
            && hasInputs(now.inputs());
    Map<TlcJob, TlcOutcome> all = new HashMap<>();
    for (TlcJob job : now.jobs()) {
      Optional<Manifest.Job> entry =
          manifest.jobs.stream().filter(it -> it.name.equals(job.name())).findFirst();
      all.put(job, entry.isPresent() ? read(job, entry.get(), unchanged) : lacking(job));
    }
    return all;
  }

  private TlcOutcome read(TlcJob job, Manifest.Job entry, boolean unchanged) throws IOException {
    TlcJob ran = unchanged && manifest.isIntact(folder, entry) ? exported(job, entry) : job;
    reworded |= !ran.files().equals(job.files());
    return StoredOutput.read(folder.resolve(entry.folder), ran);
  }

  /** The job as the export has it. A run of the whole spec is told by its .cfg what to check. */
  private TlcJob exported(TlcJob job, Manifest.Job entry) throws IOException {
    TlcJob old = entry.read(folder);
    String model = job.root() + ".cfg";
    return job.name().equals(Run.DIRECT)
            && !String.valueOf(job.files().get(model)).equals(old.files().get(model))
        ? job
        : ImmutableTlcJob.copyOf(old)
            .withClassPath(job.classPath())
            .withHasBehaviour(job.hasBehaviour());
  }

  /** Where the manifest has no hashes of the user's files, none may be newer than it. */
  private boolean hasInputs(Map<String, String> inputs) throws IOException {
    if (!manifest.inputs.isEmpty()) {
      return manifest.inputs.equals(inputs);
    }
    FileTime exportedAt = Files.getLastModifiedTime(folder.resolve(Manifest.FILE));
    for (String file : inputs.keySet()) {
      if (Files.getLastModifiedTime(Path.of(file)).compareTo(exportedAt) > 0) {
        return false;
      }
    }
    return true;
  }

  private TlcOutcome lacking(TlcJob job) {
    return StoredOutput.refuse(job, folder, "is missing, since the export has no such run");
  }
}
