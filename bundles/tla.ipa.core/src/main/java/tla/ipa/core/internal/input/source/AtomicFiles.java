package tla.ipa.core.internal.input.source;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.UUID;
import tla.ipa.core.FileChange;
import tla.ipa.core.InputException;

/** Writes the user's files so that a crash leaves the old text or the new, never a part. */
public final class AtomicFiles {
  private static final String CHANGED = "has changed in the meantime";

  private AtomicFiles() {}

  /** Makes a change, unless the file is no longer the one that the change was made for. */
  public static void apply(FileChange change) {
    expect(change, change.before().isEmpty() ? "exists already" : CHANGED);
    write(change.file(), change.after());
  }

  /** Takes a change back, unless the file has been edited since. */
  public static void undo(FileChange change) {
    expect(change, CHANGED);
    if (!change.before().isEmpty()) {
      write(change.file(), change.before());
      return;
    }
    try {
      Files.deleteIfExists(change.file());
    } catch (IOException e) {
      throw SourceText.errorIn(change.file(), "The file cannot be deleted: " + cause(e) + ".");
    }
  }

  /** Whether a file can be read and has this text. A missing file has the empty text. */
  public static boolean has(Path file, String text) {
    try {
      return text.equals(textOf(file));
    } catch (InputException e) {
      return false;
    }
  }

  private static void expect(FileChange change, String otherwise) {
    String now = textOf(change.file());
    if (!now.equals(change.before()) && !now.equals(change.after())) {
      throw SourceText.errorIn(change.file(), "The file " + otherwise + ", and was left as it is.");
    }
  }

  private static String textOf(Path file) {
    return Files.exists(file) ? SourceText.read(file).text() : "";
  }

  /**
   * Saves a text as UTF-8. A link stays a link, and the file keeps its permissions.
   *
   * @throws InputException if it cannot be written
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

  /** A few words on why a file operation failed. */
  public static String cause(IOException e) {
    if (e instanceof FileAlreadyExistsException) {
      return "a file is in the way";
    } else if (e instanceof AccessDeniedException) {
      return "permission denied";
    } else if (e instanceof NoSuchFileException) {
      return "its folder does not exist";
    }
    return String.valueOf(
        e instanceof FileSystemException ? ((FileSystemException) e).getReason() : e.getMessage());
  }
}
