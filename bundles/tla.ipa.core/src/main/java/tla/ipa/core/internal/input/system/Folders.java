package tla.ipa.core.internal.input.system;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Operations on whole folders. None follows a symbolic link while it deletes. */
public final class Folders {
  private Folders() {}

  /** The entries of a folder in order of name; none if it cannot be read. */
  public static List<Path> list(Path folder) {
    try (Stream<Path> entries = Files.list(folder)) {
      return entries.sorted().collect(Collectors.toList());
    } catch (IOException | UncheckedIOException e) {
      return List.of();
    }
  }

  /** Reads each date once, since other processes may change it meanwhile. */
  public static List<Path> newestFirst(List<Path> paths) {
    Map<Path, Long> dates = new HashMap<>();
    paths.forEach(path -> dates.put(path, path.toFile().lastModified()));
    return paths.stream()
        .sorted(Comparator.comparing((Path path) -> dates.getOrDefault(path, 0L)).reversed())
        .collect(Collectors.toList());
  }

  /** The file itself, or every file below the folder, in order of name. */
  public static List<Path> files(Path root) throws IOException {
    try (Stream<Path> entries = Files.walk(root, FileVisitOption.FOLLOW_LINKS)) {
      return entries.filter(Files::isRegularFile).sorted().collect(Collectors.toList());
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }

  /** Deletes as much as it can of a file or folder. */
  public static void delete(Path path) {
    if (Files.isDirectory(path, LinkOption.NOFOLLOW_LINKS)) {
      list(path).forEach(Folders::delete);
    }
    path.toFile().delete();
  }

  /** Writes texts by file name, and refuses a name that leads out of the folder. */
  public static void write(Path folder, Map<String, String> files) throws IOException {
    Path root = folder.toAbsolutePath().normalize();
    Files.createDirectories(root);
    for (Map.Entry<String, String> entry : files.entrySet()) {
      Path file = root.resolve(entry.getKey()).normalize();
      if (!file.startsWith(root)) {
        throw new IOException("Not a file name: " + entry.getKey());
      }
      Files.createDirectories(file.getParent());
      Files.write(file, entry.getValue().getBytes(UTF_8));
    }
  }

  /** Replaces a file in one step, so that no reader sees a part of it. */
  public static void writeAtomically(Path file, byte[] content) throws IOException {
    long random = ThreadLocalRandom.current().nextLong(Long.MAX_VALUE);
    Path draft = file.resolveSibling("draft" + random + ".tmp");
    try {
      Files.write(draft, content, StandardOpenOption.CREATE_NEW);
      Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  /** The attributes that give a new file there these permissions, if its file system has any. */
  public static FileAttribute<?>[] privately(Path place, String permissions) {
    return place.getFileSystem().supportedFileAttributeViews().contains("posix")
        ? new FileAttribute<?>[] {
          PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString(permissions))
        }
        : new FileAttribute<?>[0];
  }
}
