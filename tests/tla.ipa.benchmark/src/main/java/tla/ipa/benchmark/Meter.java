package tla.ipa.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Runs a process, and measures its wall time and the memory of its process tree. */
final class Meter {
  private static final Pattern RESIDENT = Pattern.compile("VmRSS:\\s*(\\d+) kB");

  /** How a process ended. */
  static final class Ending {
    final boolean cutOff;
    final int status;
    final double seconds;

    /** The most resident memory of the whole process tree at one time. */
    final long peakBytes;

    final String out;
    final String err;

    Ending(boolean cutOff, int status, double seconds, long peakBytes, String out, String err) {
      this.cutOff = cutOff;
      this.status = status;
      this.seconds = seconds;
      this.peakBytes = peakBytes;
      this.out = out;
      this.err = err;
    }
  }

  private Meter() {}

  /** Leaves the standard output and error in files whose names start with that of the log. */
  static Ending run(ProcessBuilder builder, double limit, Path log)
      throws IOException, InterruptedException {
    Path out = Path.of(log + ".out");
    Path err = Path.of(log + ".err");
    long start = System.nanoTime();
    Process process = builder.redirectOutput(out.toFile()).redirectError(err.toFile()).start();
    long peak = 0;
    boolean ended = false;
    while (!ended && System.nanoTime() - start < limit * 1e9) {
      peak = Math.max(peak, treeOf(process.toHandle()).mapToLong(Meter::residentBytes).sum());
      ended = process.waitFor(200, TimeUnit.MILLISECONDS);
    }
    double seconds = (System.nanoTime() - start) / 1e9;
    if (!ended) {
      end(process.toHandle());
    }
    return new Ending(
        !ended, process.waitFor(), seconds, peak, Workspace.read(out), Workspace.read(err));
  }

  /** Asks first, so that the process can remove its files. */
  static void end(ProcessHandle process) {
    List<ProcessHandle> tree = treeOf(process).collect(Collectors.toList());
    process.destroy();
    process.onExit().completeOnTimeout(process, 10, TimeUnit.SECONDS).join();
    tree.forEach(ProcessHandle::destroyForcibly);
  }

  private static Stream<ProcessHandle> treeOf(ProcessHandle root) {
    return Stream.concat(Stream.of(root), root.descendants());
  }

  /** Zero on a system without /proc. */
  private static long residentBytes(ProcessHandle process) {
    try {
      Matcher resident =
          RESIDENT.matcher(Files.readString(Path.of("/proc/" + process.pid() + "/status")));
      return resident.find() ? Long.parseLong(resident.group(1)) << 10 : 0;
    } catch (IOException e) {
      return 0;
    }
  }
}
