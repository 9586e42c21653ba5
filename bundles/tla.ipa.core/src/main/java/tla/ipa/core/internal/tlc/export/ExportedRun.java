package tla.ipa.core.internal.tlc.export;

import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import tla.ipa.core.InputException;
import tla.ipa.core.Run;
import tla.ipa.core.internal.api.ImmutableSettings;
import tla.ipa.core.internal.api.Settings;
import tla.ipa.core.internal.machine.ImmutableShare;
import tla.ipa.core.internal.machine.Share;
import tla.ipa.core.internal.machine.cache.Checkpoints;
import tla.ipa.core.internal.machine.fork.ForkJob;
import tla.ipa.core.internal.machine.fork.ForkResult;
import tla.ipa.core.internal.machine.fork.Forks;
import tla.ipa.core.internal.machine.fork.JvmForks;
import tla.ipa.core.internal.tlc.ForkedTlc;
import tla.ipa.core.internal.tlc.JobKeys;
import tla.ipa.core.internal.tlc.TlcJob;
import tla.ipa.core.internal.tlc.TlcOutcome;
import tla.ipa.core.internal.tlc.TlcReport;

/** Runs one job of an export, from the export's folder. Its Makefile starts this class. */
public final class ExportedRun {
  private ExportedRun() {}

  public static void main(String[] arguments) {
    System.exit(run(Path.of("").toAbsolutePath(), List.of(arguments), System.out));
  }

  /** Returns 0 if TLC came to a result, be it a violation. */
  static int run(Path export, List<String> arguments, PrintStream out) {
    if (!String.join(" ", arguments).matches("\\w+( (auto|[1-9]\\d{0,8})){2}")) {
      out.println("Arguments: the run's folder, its workers or auto, its memory in MB or auto.");
      return 2;
    }
    Settings settings = ImmutableSettings.builder().build();
    Share share =
        ImmutableShare.of(
            arguments.get(1).equals("auto")
                ? settings.workers()
                : Integer.parseInt(arguments.get(1)),
            arguments.get(2).equals("auto")
                ? Share.totalMemory(settings)
                : Long.parseLong(arguments.get(2)) << 20);
    try {
      TlcOutcome outcome = run(export, arguments.get(0), share, new JvmForks(settings));
      Run run = outcome.run();
      out.println(
          run.name()
              + ": "
              + run.status().name().toLowerCase(Locale.ROOT)
              + " after "
              + run.distinctStates()
              + " states. "
              + outcome.message());
      return hasResult(outcome) ? 0 : 1;
    } catch (IOException | InputException e) {
      out.println("Cannot run " + arguments.get(0) + ": " + e.getMessage());
      return 2;
    }
  }

  private static TlcOutcome run(Path export, String name, Share share, Forks forks)
      throws IOException {
    Manifest manifest = Manifest.read(export);
    TlcJob job =
        manifest.jobs.stream()
            .filter(entry -> entry.folder.equals(name))
            .findFirst()
            .orElseThrow(() -> new IOException("the export has no such run"))
            .read(export);
    String hash = JobKeys.digest(job).hex();
    Path folder = export.resolve(name);
    Path unfinished = Files.writeString(folder.resolve(StoredOutput.UNFINISHED), "");
    Files.deleteIfExists(folder.resolve(StoredOutput.FILE));
    Transcript transcript = new Transcript(forks);
    Path checkpoints = folder.resolve("checkpoints");
    TlcOutcome outcome =
        new ForkedTlc(
                transcript,
                Optional.ofNullable(manifest.tlcJar).map(export::resolve),
                Optional.of(new Checkpoints(checkpoints)))
            .run(job, share, run -> {}, () -> false);
    checkpoints.toFile().delete();
    if (hasResult(outcome)) {
      StoredOutput.write(folder, hash, outcome.run().seconds(), transcript.lines.toString());
      Files.deleteIfExists(unfinished);
    }
    return outcome;
  }

  private static boolean hasResult(TlcOutcome outcome) {
    return outcome.kind() != TlcOutcome.Kind.STOPPED && outcome.kind() != TlcOutcome.Kind.BROKEN;
  }

  /** Keeps a fork's lines, but for the running counts and a flood of the spec's own prints. */
  private static final class Transcript implements Forks {
    private static final int MAX_PLAIN_TEXT = 4 << 20;

    private final Forks forks;
    private final StringBuilder lines = new StringBuilder();
    private int depth;

    Transcript(Forks forks) {
      this.forks = forks;
    }

    @Override
    public ForkResult run(ForkJob job, Consumer<String> onLine, BooleanSupplier stop) {
      return forks.run(job, onLine.andThen(this::keep), stop);
    }

    private void keep(String line) {
      depth += line.startsWith("@!@!@STARTMSG") ? 1 : 0;
      boolean needed =
          depth > 0 || line.startsWith(TlcReport.OBSERVATION) || line.startsWith(TlcReport.RESULT);
      if (!line.startsWith(TlcReport.COUNTS_START) && (needed || lines.length() < MAX_PLAIN_TEXT)) {
        lines.append(line).append('\n');
      }
      depth -= line.startsWith("@!@!@ENDMSG") && depth > 0 ? 1 : 0;
    }
  }
}
