package tla.ipa.core.workbench;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Analyses one composition or spec again whenever a file of it changes. */
final class Watcher {
  private final Host host;
  private final Path file;
  private final Renames renames;
  private final Map<Path, String> modelSettings = new HashMap<>();
  private final Stamps stamps = new Stamps();
  private @Nullable Snapshot last;
  private List<Path> libraries = List.of();

  Watcher(Host host, Path file, Renames renames) {
    this.host = host;
    this.file = file;
    this.renames = renames;
  }

  Path file() {
    return file;
  }

  /** Empty if nothing has changed since the last look. */
  Optional<Snapshot> look() {
    List<Path> changed = stamps.changed(watched());
    List<Path> librariesNow = host.librariesFor(file);
    if (changed.isEmpty() && librariesNow.equals(libraries)) {
      return Optional.empty();
    }
    libraries = librariesNow;
    host.filesChanged(changed);
    long start = System.currentTimeMillis();
    Map<Path, Path> renamed = Renames.among(SpecModels.of(file), modelSettings);
    if (!renamed.isEmpty() && last != null) {
      renames.follow(renamed, last.compositions());
    }
    last = Snapshot.read(file, last, host);
    stamps.adopt(watched(), start);
    return Optional.of(last);
  }

  /** The folder and the models are watched too, since a missing or broken file is no input. */
  private Set<Path> watched() {
    Set<Path> files = new HashSet<>(Set.of(file, file.resolveSibling("")));
    if (last != null) {
      files.addAll(last.inputs());
      files.addAll(last.models());
      host.modelFolder().ifPresent(files::add);
    }
    return files;
  }
}
