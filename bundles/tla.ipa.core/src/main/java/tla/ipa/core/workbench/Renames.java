package tla.ipa.core.workbench;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import tla.ipa.core.CompositionText;
import tla.ipa.core.InputException;
import tla.ipa.core.SourceFiles;

/** Notices that a Toolbox model was renamed, which the Toolbox does by a copy and a delete. */
final class Renames {
  private final Host host;
  private final Map<Path, Path> newNames = new ConcurrentHashMap<>();

  Renames(Host host) {
    this.host = host;
  }

  /** So that Check Again finds the model of the last check. */
  Path currentName(Path model) {
    Path next = newNames.get(model);
    return next == null || Files.exists(model) ? model : currentName(next);
  }

  /**
   * Takes the models that there are now, and returns the new file of each that has gone.
   *
   * @param settings those of the models at the last call; brought up to date
   */
  static Map<Path, Path> among(List<Path> models, Map<Path, String> settings) {
    Map<Path, String> now = new HashMap<>();
    for (Path model : models) {
      try {
        if (FileNames.isToolboxModel(model)) {
          now.put(model, SourceFiles.settingsOf(model));
        }
      } catch (InputException e) {
        // It is being written, and will be seen again.
      }
    }
    Map<Path, Path> renamed = new HashMap<>();
    settings.forEach(
        (old, hash) ->
            now.keySet().stream()
                .filter(model -> !Files.exists(old) && hash.equals(now.get(model)))
                .max(Comparator.comparingLong(model -> model.toFile().lastModified()))
                .ifPresent(model -> renamed.put(old, model)));
    settings.keySet().removeIf(old -> !Files.exists(old));
    settings.putAll(now);
    return renamed;
  }

  /** Has the compositions that name a renamed model name its new file. */
  void follow(Map<Path, Path> renamed, List<Path> compositions) {
    for (Path file : compositions) {
      try {
        CompositionText text = CompositionText.read(file);
        Path model = renamed.get(text.model());
        if (model != null) {
          text.withModel(model).save();
          host.wrote(file);
        }
      } catch (InputException e) {
        host.log("Cannot follow a renamed model in " + file, e);
      }
    }
    newNames.putAll(renamed);
    renamed.values().forEach(newNames::remove);
  }
}
