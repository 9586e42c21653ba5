package tla.ipa.core.internal.machine.fork;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import tla.ipa.core.internal.eval.JvmOptions;
import tla.ipa.core.internal.input.system.Folders;

/** The command line of a fork. */
final class JvmCommand {
  private static final long MB = 1 << 20;

  private JvmCommand() {}

  static ProcessBuilder of(ForkJob job, Path home, Class<?> main, List<String> options)
      throws IOException {
    Folders.write(home, Map.of(".tlaplus/esc.txt", "NO_STATISTICS\n"));
    Path work = Files.createDirectories(ForkMain.workFolder(home));
    List<String> command = new ArrayList<>();
    command.add(ClassPath.java());
    command.addAll(memory(job));
    command.addAll(options);
    if (Files.exists(Path.of("/sys/kernel/mm/transparent_hugepage/enabled"))) {
      // A search spends its time on look-ups all over a large heap.
      command.add("-XX:+UseTransparentHugePages");
    }
    if (job.brief()) {
      command.add("-XX:TieredStopAtLevel=1");
    }
    command.addAll(JvmOptions.LITTLE_INLINING);
    command.addAll(job.jvmOptions());
    command.add("-D" + ForkMain.GRACE + "=" + job.grace().toMillis());
    command.addAll(
        List.of(
            "-XX:-UsePerfData",
            "-Djava.awt.headless=true",
            "-Dfile.encoding=UTF-8",
            "-Duser.language=en",
            "-Duser.country=US",
            "-Duser.home=" + home,
            "-Djava.io.tmpdir=" + Files.createDirectories(home.resolve("tmp")),
            "-cp",
            ClassPath.join(classPath(job)),
            main.getName(),
            home.toString()));
    ProcessBuilder builder =
        new ProcessBuilder(command).directory(job.directory().orElse(work).toFile());
    // These may name another collector or heap, or an agent that listens on a port.
    builder
        .environment()
        .keySet()
        .removeAll(List.of("JAVA_TOOL_OPTIONS", "_JAVA_OPTIONS", "JDK_JAVA_OPTIONS"));
    return builder.redirectErrorStream(true);
  }

  static Set<Path> classPath(ForkJob job) {
    Set<Path> entries = new LinkedHashSet<>();
    job.tlcJar().ifPresent(entries::add);
    entries.addAll(ClassPath.own());
    entries.add(ClassPath.sourceOf(job.task()));
    entries.addAll(job.classPath());
    return entries;
  }

  /** The young generation is capped, or a small model would soon touch a third of a large heap. */
  private static List<String> memory(ForkJob job) {
    long total = job.memoryBytes() / MB;
    long heap = Math.max(32, total - Math.min(total / 3, 128 + total / 16));
    long young =
        Math.min(
            heap / 3,
            (job.usesTlc() ? 64L : 16L) * Math.max(2, Runtime.getRuntime().availableProcessors()));
    return List.of(
        "-XX:+UseParallelGC",
        "-XX:+ExitOnOutOfMemoryError",
        "-Xmx" + heap + "m",
        // Our own tables only grow, and each growth of the heap would cost a full collection.
        "-Xms" + Math.min(heap, young + (job.usesTlc() ? 128 : 2048)) + "m",
        "-Xmn" + young + "m",
        "-Xss8m");
  }
}
