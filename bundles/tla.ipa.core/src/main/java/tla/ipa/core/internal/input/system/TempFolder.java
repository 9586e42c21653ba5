package tla.ipa.core.internal.input.system;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;

/** A folder that is removed on close, when the JVM exits, or else by the next run. */
public final class TempFolder implements AutoCloseable {
  private static final String PREFIX = "tla-ipa";
  private static final Set<TempFolder> OPEN = new HashSet<>();
  private static final Set<Path> PREPARED = new HashSet<>();
  private static boolean exiting;

  private final OwnedFolder folder;
  private final Path path;
  private Runnable beforeRemoval = () -> {};

  private TempFolder(OwnedFolder folder) throws IOException {
    this.folder = folder;
    path = Files.createDirectory(folder.path().resolve("files"));
  }

  /**
   * Makes an empty folder.
   *
   * @throws UncheckedIOException if the system's temporary folder cannot be written
   */
  public static TempFolder create() {
    // On Linux, Java takes no notice of TMPDIR.
    String folder = System.getProperty("java.io.tmpdir");
    String chosen = System.getenv().getOrDefault("TMPDIR", "");
    return createIn(
        Path.of(folder.equals("/tmp") && !chosen.isBlank() ? chosen : folder).toAbsolutePath());
  }

  /** As {@link #create}, in a folder that is made if it is missing. */
  public static synchronized TempFolder createIn(Path parent) {
    try {
      if (PREPARED.add(parent)) {
        prepare(parent);
      }
      if (!Files.isDirectory(parent)) {
        Files.createDirectories(parent);
      }
      if (exiting) {
        throw new IOException("the program is ending");
      }
      TempFolder folder = new TempFolder(OwnedFolder.create(parent, PREFIX));
      OPEN.add(folder);
      return folder;
    } catch (IOException e) {
      throw new UncheckedIOException(
          "Cannot make a folder in " + parent + ": " + e.getMessage(), e);
    }
  }

  public Path path() {
    return path;
  }

  /** Starts a process that works in this folder, and is ended before the folder is removed. */
  public synchronized <T> T start(Starter<T> starter, Consumer<T> end) throws IOException {
    T process = starter.start();
    beforeRemoval = () -> end.accept(process);
    return process;
  }

  /** Starts a process. */
  public interface Starter<T> {
    T start() throws IOException;
  }

  @Override
  public void close() {
    synchronized (this) {
      beforeRemoval.run();
      folder.delete();
    }
    synchronized (TempFolder.class) {
      OPEN.remove(this);
    }
  }

  private static void prepare(Path parent) {
    OwnedFolder.abandoned(parent, PREFIX + "-").stream()
        .filter(TempFolder::isThisUsers)
        .forEach(Folders::delete);
    try {
      if (PREPARED.size() == 1) {
        Runtime.getRuntime().addShutdownHook(new Thread(TempFolder::closeAll, "ipa-clean-up"));
      }
    } catch (IllegalStateException e) {
      exiting = true;
    }
  }

  private static boolean isThisUsers(Path path) {
    try {
      String owner = Files.getOwner(path, LinkOption.NOFOLLOW_LINKS).getName();
      String user = System.getProperty("user.name");
      // Windows puts the domain first, and a container's user may have no name.
      return owner.equals(user) || owner.endsWith("\\" + user) || user.equals("?");
    } catch (IOException e) {
      return false;
    }
  }

  /** Side by side, because each may wait for a process. */
  private static void closeAll() {
    List<CompletableFuture<Void>> closing = new ArrayList<>();
    synchronized (TempFolder.class) {
      exiting = true;
      for (TempFolder folder : OPEN) {
        closing.add(CompletableFuture.runAsync(folder::close, task -> new Thread(task).start()));
      }
    }
    closing.forEach(CompletableFuture::join);
  }
}
