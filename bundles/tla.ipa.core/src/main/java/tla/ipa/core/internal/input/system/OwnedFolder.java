package tla.ipa.core.internal.input.system;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * A folder that belongs to a process for as long as that lives. Its name holds the process id. A
 * lock speaks for owners whose id means nothing here: those in other containers or machines.
 */
public final class OwnedFolder {
  private static final String LOCK = "owner.lock";
  private static final Pattern NAME = Pattern.compile(".+-(\\d{1,18})-[0-9a-f]{16}");

  private final Path path;
  private final FileChannel lock;

  private OwnedFolder(Path path) throws IOException {
    this.path = path;
    lock =
        FileChannel.open(path.resolve(LOCK), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
    try {
      lock.tryLock();
    } catch (IOException e) {
      // This file system has no locks, which leaves the process id.
    }
  }

  /** Makes a folder that only this user can read. */
  public static OwnedFolder create(Path parent, String prefix) throws IOException {
    Path path = parent.resolve(newName(prefix));
    Files.createDirectory(path, Folders.privately(parent, "rwx------"));
    return new OwnedFolder(path);
  }

  /** Takes over an abandoned folder. Of several processes that try, one succeeds. */
  public static OwnedFolder adopt(Path abandoned, String prefix) throws IOException {
    Path path = abandoned.resolveSibling(newName(prefix));
    return new OwnedFolder(Files.move(abandoned, path, StandardCopyOption.ATOMIC_MOVE));
  }

  /** The folders whose names start with the prefix and whose owners have died. */
  public static List<Path> abandoned(Path parent, String prefix) {
    return Folders.list(parent).stream()
        .filter(path -> path.getFileName().toString().startsWith(prefix) && isAbandoned(path))
        .collect(Collectors.toList());
  }

  public Path path() {
    return path;
  }

  public void delete() {
    try {
      lock.close();
    } catch (IOException e) {
      // The lock ends with the process.
    }
    Folders.delete(path);
  }

  private static String newName(String prefix) {
    long random = ThreadLocalRandom.current().nextLong() | Long.MIN_VALUE;
    return prefix + "-" + ProcessHandle.current().pid() + "-" + Long.toHexString(random);
  }

  private static boolean isAbandoned(Path path) {
    Matcher name = NAME.matcher(path.getFileName().toString());
    if (!name.matches()
        || !Files.isDirectory(path, LinkOption.NOFOLLOW_LINKS)
        || ProcessHandle.of(Long.parseLong(name.group(1))).isPresent()) {
      return false;
    }
    try (FileChannel channel = FileChannel.open(path.resolve(LOCK), StandardOpenOption.WRITE)) {
      return channel.tryLock() != null;
    } catch (NoSuchFileException e) {
      // Half deleted, unless its owner is just making it.
      return System.currentTimeMillis() - path.toFile().lastModified() > 60_000;
    } catch (IOException | OverlappingFileLockException e) {
      return false;
    }
  }
}
