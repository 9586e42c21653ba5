package tla.ipa.benchmark;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;

/** What was measured, and where. */
final class Machine {
  private Machine() {}

  static String description(int workers) {
    return workers
        + " cores of "
        + fact("/proc/cpuinfo", "model name").orElse(System.getProperty("os.arch"))
        + fact("/proc/meminfo", "MemTotal")
            .map(size -> " with " + (Long.parseLong(size.replace(" kB", "")) >> 20) + " GB")
            .orElse("")
        + ", "
        + System.getProperty("os.name")
        + ", Java "
        + Runtime.version().feature();
  }

  static String commitOf(Path checkout) throws IOException {
    Process git =
        new ProcessBuilder("git", "-C", checkout.toString(), "rev-parse", "--short", "HEAD")
            .start();
    String commit = new String(git.getInputStream().readAllBytes(), UTF_8).strip();
    return commit.isEmpty() ? "an unknown commit" : commit;
  }

  private static Optional<String> fact(String file, String label) {
    try (Stream<String> lines = Files.lines(Path.of(file))) {
      return lines
          .filter(line -> line.startsWith(label))
          .map(line -> line.split(":", 2)[1].strip())
          .findFirst();
    } catch (IOException e) {
      return Optional.empty();
    }
  }
}
