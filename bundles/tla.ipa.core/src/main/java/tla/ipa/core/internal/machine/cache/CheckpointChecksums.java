package tla.ipa.core.internal.machine.cache;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.zip.CRC32;
import tla.ipa.core.internal.input.system.Folders;
import tla.ipa.core.internal.tlc.TlcReport;

/**
 * Vouches for a checkpoint. TLC writes one as many files, in no single step, and trusts what it
 * reads back; a damaged file could hide states.
 */
public final class CheckpointChecksums {
  private static final String FILE = "seal";

  private final Path run;
  private final String key;
  private final Map<Path, Sum> sums = new HashMap<>();

  public CheckpointChecksums(Path run, String key) {
    this.run = run;
    this.key = key;
  }

  public static boolean exists(Path run) {
    return Files.exists(run.resolve(FILE));
  }

  public void remove() throws IOException {
    Files.deleteIfExists(run.resolve(FILE));
  }

  /** Records the files of TLC's folder as they are now. */
  public void write(Path states, Set<String> observations) throws IOException {
    // Checkpoint files are replaced; the others never change, or only grow.
    sums.keySet().removeIf(file -> file.toString().endsWith(".chkpt") || !Files.exists(file));
    List<String> lines = new ArrayList<>(observations);
    for (Path file : Folders.list(states)) {
      if (file.getFileName().toString().matches("\\d+|.*\\.(st|chkpt)")) {
        long length = Files.size(file);
        lines.add(length + " " + sum(file, length) + " " + run.relativize(file));
      }
    }
    CheckedText.write(run.resolve(FILE), key, String.join("\n", lines));
  }

  /**
   * Puts TLC's folder back as it was at the checkpoint, and returns it.
   *
   * @param observations hears those of the earlier run, if all is well
   * @throws IOException if anything is missing or damaged
   */
  public Path restore(Consumer<String> observations) throws IOException {
    String text = CheckedText.read(run.resolve(FILE), key).orElseThrow(IOException::new);
    List<String> observed = new ArrayList<>();
    Path states = run;
    for (String line : text.split("\n")) {
      if (line.startsWith(TlcReport.OBSERVATION)) {
        observed.add(line);
        continue;
      }
      String[] words = line.split(" ", 3);
      Path file = run.resolve(words[2]);
      if (sum(file, Long.parseLong(words[0])) != Long.parseLong(words[1])) {
        throw new IOException(file + " is damaged");
      }
      states = requireNonNull(file.getParent());
    }
    Folders.list(states).stream().filter(file -> !sums.containsKey(file)).forEach(Folders::delete);
    observed.forEach(observations);
    return states;
  }

  /** Cuts the file to this length, and returns its checksum. */
  private long sum(Path file, long length) throws IOException {
    Sum sum = sums.computeIfAbsent(file, unknown -> new Sum());
    if (sum.length == length && length > 0) {
      return sum.crc.getValue();
    }
    try (FileChannel channel =
        FileChannel.open(file, StandardOpenOption.READ, StandardOpenOption.WRITE)) {
      channel.truncate(length);
      ByteBuffer buffer = ByteBuffer.allocate(1 << 16);
      while (channel.read(buffer.clear(), sum.length) > 0) {
        sum.length += buffer.position();
        sum.crc.update(buffer.flip());
      }
    }
    if (sum.length != length) {
      throw new IOException(file + " is cut short");
    }
    return sum.crc.getValue();
  }

  private static final class Sum {
    final CRC32 crc = new CRC32();
    long length;
  }
}
