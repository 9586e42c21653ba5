package tla.ipa.core.internal.tlc.export;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import tla.ipa.core.Run;
import tla.ipa.core.internal.api.ImmutableSettings;
import tla.ipa.core.internal.api.Settings;
import tla.ipa.core.internal.tlc.Share;
import tla.ipa.core.internal.tlc.TlcJob;
import tla.ipa.core.internal.tlc.TlcOutcome;
import tla.ipa.core.internal.tlc.TlcReport;
import tla.ipa.core.internal.tlc.TlcRunner;

/** Answers for jobs from the outputs in an export folder. It runs nothing. */
public final class CollectedOutputs implements TlcRunner {
  private final Path folder;
  private final Manifest manifest;

  private CollectedOutputs(Path folder, Manifest manifest) {
    this.folder = folder;
    this.manifest = manifest;
  }

  /**
   * Opens an export folder.
   *
   * @throws InputException if it is not one
   */
  public static CollectedOutputs read(Path folder) {
    return new CollectedOutputs(folder, Manifest.read(folder));
  }

  /** The composition or spec that was exported. */
  public Path input() {
    return Path.of(manifest.input);
  }

  /** The given settings, with those of the export that decide what the jobs are. */
  public Settings settings(Settings given) {
    return ImmutableSettings.copyOf(given)
        .withModel(Optional.ofNullable(manifest.model).map(Path::of))
        .withLibraries(manifest.libraries.stream().map(Path::of).collect(Collectors.toList()))
        .withMode(Optional.ofNullable(manifest.mode))
        .withOnlyModule(Optional.ofNullable(manifest.onlyModule))
        .withDistributed(Optional.empty())
        .withExported(true);
  }

  @Override
  public TlcOutcome run(TlcJob job, Share share, Consumer<Run> onRun, BooleanSupplier stop) {
    TlcOutcome outcome = collect(job);
    onRun.accept(outcome.run());
    return outcome;
  }

  private TlcOutcome collect(TlcJob job) {
    try {
      for (Manifest.Job entry : manifest.jobs) {
        if (entry.name.equals(job.name())) {
          return StoredOutput.read(folder.resolve(entry.folder), job);
        }
      }
      return StoredOutput.refuse(job, folder, "is missing, since the export has no such run");
    } catch (IOException e) {
      return TlcReport.notRun(job, TlcOutcome.Kind.BROKEN, "Cannot read " + e.getMessage());
    }
  }
}
