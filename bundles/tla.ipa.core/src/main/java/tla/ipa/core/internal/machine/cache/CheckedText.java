package tla.ipa.core.internal.machine.cache;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import tla.ipa.core.internal.input.system.Folders;

/** Text that starts with its own hash, so that damage shows. */
public final class CheckedText {
  private CheckedText() {}

  /** Writes the file in one step. The key says what the text is about. */
  public static void write(Path file, String key, String text) throws IOException {
    Folders.writeAtomically(file, (checksum(key, text) + "\n" + text).getBytes(UTF_8));
  }

  /** Empty if the file is missing, damaged, or was written under another key. */
  public static Optional<String> read(Path file, String key) {
    try {
      String[] parts = Files.readString(file).split("\n", 2);
      return parts.length == 2 && parts[0].equals(checksum(key, parts[1]))
          ? Optional.of(parts[1])
          : Optional.empty();
    } catch (IOException e) {
      return Optional.empty();
    }
  }

  private static String checksum(String key, String text) {
    return new Digest().add(key).add(text).hex();
  }
}
