package tla.ipa.core.internal.machine.fork;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import tla.ipa.core.internal.input.system.Folders;

/** Looks at the processes that a test has started. */
public final class Processes {
  private Processes() {}

  /** The forks of one JVM, but for the reused ones. */
  public static List<ProcessHandle> forksOf(ProcessHandle parent) {
    return parent.children().filter(child -> isFork(child)).collect(Collectors.toList());
  }

  /** The local addresses, in hex, on which a Linux process listens. */
  public static List<String> listening(ProcessHandle process) {
    try {
      Path proc = Path.of("/proc", Long.toString(process.pid()));
      Set<String> sockets = new HashSet<>();
      for (Path descriptor : Folders.list(proc.resolve("fd"))) {
        try {
          sockets.add(Files.readSymbolicLink(descriptor).toString());
        } catch (NoSuchFileException e) {
          // Closed meanwhile.
        }
      }
      List<String> addresses = new ArrayList<>();
      for (String table : List.of("net/tcp", "net/tcp6")) {
        for (String line :
            Files.exists(proc.resolve(table))
                ? Files.readAllLines(proc.resolve(table))
                : List.<String>of()) {
          String[] fields = line.strip().split("\\s+");
          if (fields[3].equals("0A") && sockets.contains("socket:[" + fields[9] + "]")) {
            addresses.add(fields[1].split(":")[0]);
          }
        }
      }
      return addresses;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static void await(BooleanSupplier condition) throws InterruptedException {
    for (int i = 0; !condition.getAsBoolean(); i++) {
      assertThat(i).as("the wait for a condition").isLessThan(3000);
      Thread.sleep(20);
    }
  }

  private static boolean isFork(ProcessHandle process) {
    try {
      return Files.readString(Path.of("/proc/" + process.pid() + "/cmdline"))
          .contains(ForkMain.class.getName());
    } catch (IOException e) {
      return false;
    }
  }
}
