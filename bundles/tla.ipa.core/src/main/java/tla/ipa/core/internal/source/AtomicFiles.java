package tla.ipa.core.internal.source;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.UUID;
import tla.ipa.core.FileChange;

/** Writes the user's files so that a crash leaves the old text or the new, never a part. */
public final class AtomicFiles {
  private AtomicFiles() {}

  /** Makes a change, unless the file is no longer the one that the change was made for. */
  public static void apply(FileChange change) {
    String now = Files.exists(change.file()) ? SourceText.read(change.file()).text() : "";
    if (!now.equals(change.before()) && !now.equals(change.after())) {
      String why = change.before().isEmpty() ? "exists already" : "has changed in the meantime";
      throw SourceText.errorIn(change.file(), "The file " + why + ", and was left as it is.");
    }
    write(change.file(), change.after());
  }

  /**
   * Saves a text as UTF-8. A link stays a link, and the file keeps its permissions.
   *
   * @throws tla.ipa.core.InputException if it cannot be written
   */
  public static void write(Path file, String text) {
    try {
      boolean exists = Files.exists(file);
      if (exists && !Files.isWritable(file)) {
        throw new AccessDeniedException(file.toString());
      } else if (exists && !Files.isRegularFile(file)) {
        throw new IOException("it is not a plain file");
      }
      replace(exists ? file.toRealPath() : file, text, exists);
    } catch (IOException e) {
      throw SourceText.errorIn(file, "The file cannot be written: " + cause(e) + ".");
    }
  }

  private static void replace(Path file, String text, boolean exists) throws IOException {
    Path temporary = file.resolveSibling(".ipa-" + UUID.randomUUID() + ".tmp");
    try {
      try (FileChannel out =
          FileChannel.open(temporary, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
        if (exists && Files.getFileAttributeView(file, PosixFileAttributeView.class) != null) {
          Files.setPosixFilePermissions(temporary, Files.getPosixFilePermissions(file));
        }
        for (ByteBuffer bytes = UTF_8.encode(text); bytes.hasRemaining(); ) {
          out.write(bytes);
        }
        out.force(true);
      }
      Files.move(temporary, file, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(temporary);
    }
  }

  static String cause(IOException e) {
    if (e instanceof AccessDeniedException) {
      return "permission denied";
    } else if (e instanceof NoSuchFileException) {
      return "its folder does not exist";
    }
    return String.valueOf(
        e instanceof FileSystemException ? ((FileSystemException) e).getReason() : e.getMessage());
  }
}
