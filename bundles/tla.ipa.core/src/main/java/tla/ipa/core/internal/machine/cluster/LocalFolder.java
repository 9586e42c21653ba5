package tla.ipa.core.internal.machine.cluster;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import tla.ipa.core.SharedFolder;
import tla.ipa.core.internal.input.system.Folders;

/** A folder that every machine has mounted at one path. */
public final class LocalFolder implements SharedFolder {
  private static final long serialVersionUID = 1L;

  private final String root;

  public LocalFolder(Path root) {
    this.root = root.toAbsolutePath().toString();
  }

  /** Removes the searches that have not made a level for so long. */
  public LocalFolder swept(Duration age) {
    long oldest = System.currentTimeMillis() - age.toMillis();
    Folders.list(Path.of(root)).stream()
        .filter(search -> search.getFileName().toString().startsWith(LevelSearch.PREFIX))
        .filter(search -> search.toFile().lastModified() < oldest)
        .forEach(Folders::delete);
    return this;
  }

  @Override
  public void write(String name, byte[] content) throws IOException {
    Path file = Path.of(root, name);
    Files.createDirectories(Objects.requireNonNull(file.getParent()));
    Folders.writeAtomically(file, content);
  }

  @Override
  public Optional<byte[]> read(String name) throws IOException {
    try {
      return Optional.of(Files.readAllBytes(Path.of(root, name)));
    } catch (NoSuchFileException e) {
      return Optional.empty();
    }
  }

  @Override
  public void delete(String name) {
    Folders.delete(Path.of(root, name));
  }

  @Override
  public String locate(String name) {
    return Path.of(root, name).toString();
  }
}
