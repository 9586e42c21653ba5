package tla.ipa.core.internal.machine.fork;

import static java.util.Objects.requireNonNull;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.internal.api.Settings;
import tla.ipa.core.internal.input.system.Folders;
import tla.ipa.core.internal.machine.cache.CacheFolder;
import tla.ipa.core.internal.machine.cache.Digest;

/**
 * A class-data sharing archive for one kind of task, which shortens a fork's start. The first fork
 * that finishes leaves it in the cache folder.
 */
final class ClassArchive {
  private static final int MAX_KEPT = 8;

  /** Above this a JVM lays out objects differently, and may lack the archive to build on. */
  private static final long MAX_MEMORY = 30L << 30;

  private static final Set<Path> BEING_MADE = ConcurrentHashMap.newKeySet();

  private final Path file;

  /** Where the fork writes the archive, if it is to make one. */
  private final @Nullable Path draft;

  private ClassArchive(Path file, @Nullable Path draft) {
    this.file = file;
    this.draft = draft;
  }

  /**
   * Empty if this Java or this class path cannot have one, or there is none and none may be made.
   */
  static Optional<ClassArchive> of(ForkJob job, Settings settings, Path home) {
    Set<Path> classPath = JvmCommand.classPath(job);
    if (Runtime.version().feature() < 17
        || !System.getProperty("java.vm.info", "").contains("sharing")
        || job.memoryBytes() > MAX_MEMORY
        || !classPath.stream().allMatch(Files::isRegularFile)) {
      return Optional.empty();
    }
    // The command line's own archive has the classes of a search.
    Path shipped = ClassPath.sourceOf(ClassArchive.class).resolveSibling("ipa.jsa");
    if (!job.usesTlc()
        && Files.exists(shipped)
        && !shipped.toString().contains(File.pathSeparator)) {
      return Optional.of(new ClassArchive(shipped, null));
    }
    Digest name =
        new Digest()
            .add(job.task().getName())
            .add(System.getProperty("java.home") + Runtime.version());
    classPath.forEach(
        jar -> name.add(jar + " " + jar.toFile().length() + " " + jar.toFile().lastModified()));
    Path file = CacheFolder.of(settings).resolve("classes").resolve(name.hex() + ".jsa");
    // The fork may work in a folder of the user's, so the draft needs a full name.
    Path draft = home.resolve("classes.jsa").toAbsolutePath();
    // To the JVM, such a name means two archives.
    if ((file + " " + draft).contains(File.pathSeparator)) {
      return Optional.empty();
    }
    if (Files.exists(file)) {
      return Optional.of(new ClassArchive(file, null));
    }
    return settings.cache() && BEING_MADE.add(file)
        ? Optional.of(new ClassArchive(file, draft))
        : Optional.empty();
  }

  /** A JVM ignores an archive that is stale or damaged. */
  List<String> options() {
    return List.of(
        "-Xlog:cds*=off",
        "-XX:+VerifySharedSpaces",
        draft != null ? "-XX:ArchiveClassesAtExit=" + draft : "-XX:SharedArchiveFile=" + file);
  }

  /** Keeps the archive that a fork writes as it ends, if this fork was to make one. */
  void finish(ForkProcess process, ForkResult result) {
    if (draft == null) {
      return;
    }
    try {
      if (result.kind() == ForkResult.Kind.FINISHED && process.end()) {
        Path folder = Files.createDirectories(requireNonNull(file.getParent()));
        Folders.writeAtomically(file, Files.readAllBytes(draft));
        Folders.newestFirst(Folders.list(folder)).stream()
            .filter(other -> other.getFileName().toString().matches("[0-9a-f]{64}\\.jsa"))
            .skip(MAX_KEPT)
            .forEach(Folders::delete);
      } else {
        BEING_MADE.remove(file);
      }
    } catch (IOException e) {
      // Forks start a little slower without it.
    }
  }
}
