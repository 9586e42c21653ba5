package tla.ipa.core.workbench;

import static java.util.stream.Collectors.toList;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import tla.ipa.core.CompositionText;
import tla.ipa.core.InputException;

/**
 * Which model goes with which spec. It asks the files, since the analysis may be missing, or older
 * than the last save.
 */
final class SpecModels {
  private SpecModels() {}

  /** Returns the models of a spec, or of a composition's spec. A broken composition has none. */
  static List<Path> of(Path file) {
    try {
      return CompositionText.modelsOf(
          FileNames.isComposition(file) ? CompositionText.read(file).spec() : file);
    } catch (InputException e) {
      return List.of();
    }
  }

  /** Returns the spec beside a model that has it among its models, if there is just one. */
  static Optional<Path> onlySpecOf(Path model) {
    List<Path> specs =
        Stream.ofNullable(model.resolveSibling("").toFile().listFiles())
            .flatMap(Arrays::stream)
            .map(File::toPath)
            .filter(spec -> FileNames.isTla(spec) && of(spec).contains(model))
            .collect(toList());
    return specs.stream().filter(any -> specs.size() == 1).findFirst();
  }

  /** Returns the spec that is named like a .cfg file. */
  static Optional<Path> namesakeOf(Path model) {
    return Optional.of(model.resolveSibling(FileNames.name(model).replaceFirst("\\.\\w+$", ".tla")))
        .filter(Files::isRegularFile);
  }
}
