package tla.ipa.core.internal.machine;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What the machine or container can still give. */
final class FreeMemory {
  private static final Path GROUPS = Path.of("/sys/fs/cgroup");

  private FreeMemory() {}

  static long bytes() {
    OptionalLong available = number(Path.of("/proc/meminfo"), "MemAvailable:\\s*");
    if (available.isEmpty()) {
      return withoutProc();
    }
    long free = available.getAsLong() * 1024;
    free = Math.min(free, left(GROUPS.resolve("memory"), "limit_in_bytes", "total_rss "));
    Path group = GROUPS.resolve(find(Path.of("/proc/self/cgroup"), "0::/(.*)").orElse(""));
    for (; group != null && group.startsWith(GROUPS); group = group.getParent()) {
      free = Math.min(free, left(group, "max", "anon "));
    }
    return free;
  }

  private static long left(Path group, String limit, String used) {
    return number(group.resolve("memory." + limit), "").orElse(Long.MAX_VALUE)
        - number(group.resolve("memory.stat"), used).orElse(0);
  }

  /** macOS counts its file cache as used, so a share of the total is the better guess there. */
  private static long withoutProc() {
    try {
      Object system = ManagementFactory.getOperatingSystemMXBean();
      // Through the system's loader, because OSGi hides this package.
      Class<?> type =
          ClassLoader.getSystemClassLoader().loadClass("com.sun.management.OperatingSystemMXBean");
      return Math.max(
          (Long) type.getMethod("getFreePhysicalMemorySize").invoke(system),
          (Long) type.getMethod("getTotalPhysicalMemorySize").invoke(system) / 2);
    } catch (ReflectiveOperationException e) {
      return Runtime.getRuntime().maxMemory();
    }
  }

  private static OptionalLong number(Path file, String label) {
    return find(file, label + "(\\d{1,18})\\b").stream().mapToLong(Long::parseLong).findFirst();
  }

  private static Optional<String> find(Path file, String lineStart) {
    try {
      Matcher match =
          Pattern.compile("(?m)^" + lineStart).matcher(String.join("\n", Files.readAllLines(file)));
      return match.find() ? Optional.of(match.group(1)) : Optional.empty();
    } catch (IOException e) {
      return Optional.empty();
    }
  }
}
