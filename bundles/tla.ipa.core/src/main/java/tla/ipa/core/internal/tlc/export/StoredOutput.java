package tla.ipa.core.internal.tlc.export;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import tla.ipa.core.internal.machine.cache.CheckedText;
import tla.ipa.core.internal.machine.fork.ForkResult;
import tla.ipa.core.internal.machine.fork.ImmutableForkResult;
import tla.ipa.core.internal.tlc.JobKeys;
import tla.ipa.core.internal.tlc.TlcJob;
import tla.ipa.core.internal.tlc.TlcOutcome;
import tla.ipa.core.internal.tlc.TlcReport;

/** The file that an exported run leaves: its seconds, then the lines of its fork. */
final class StoredOutput {
  static final String FILE = "tlc.out";

  /** Exists from the start of a run until it has a result. */
  static final String UNFINISHED = "tlc.running";

  private static final String KEY = "export";

  private StoredOutput() {}

  static void write(Path folder, String jobHash, double seconds, String lines) throws IOException {
    CheckedText.write(folder.resolve(FILE), KEY, jobHash + "\n" + seconds + "\n" + lines);
  }

  /** Judges the stored lines, if they are whole and come from this very job. */
  static TlcOutcome read(Path folder, TlcJob job) throws IOException {
    Path file = folder.resolve(FILE);
    Optional<String> text = CheckedText.read(file, KEY);
    if (text.isEmpty()) {
      boolean started = Files.exists(file) || Files.exists(folder.resolve(UNFINISHED));
      return refuse(job, file, started ? "is unfinished or damaged" : "is missing");
    }
    List<String> lines = text.get().lines().collect(Collectors.toList());
    if (!lines.get(0).equals(JobKeys.digest(job).hex())) {
      return refuse(job, file, "is from other inputs");
    }
    TlcReport report = new TlcReport(job);
    lines.subList(2, lines.size()).forEach(report::add);
    ForkResult finished = ImmutableForkResult.of(ForkResult.Kind.FINISHED, "", "");
    return report.outcome(finished, Double.parseDouble(lines.get(1)));
  }

  static TlcOutcome refuse(TlcJob job, Path where, String fault) {
    return TlcReport.notRun(
        job,
        TlcOutcome.Kind.BROKEN,
        "The output of "
            + job.name()
            + " "
            + fault
            + ": "
            + where
            + ". Export again if an input has changed, and run make there.");
  }
}
