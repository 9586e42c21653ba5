package tla.ipa.ui.session;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import tla.ipa.core.Analysis;
import tla.ipa.core.CompositionText;
import tla.ipa.core.InputException;
import tla.ipa.ui.host.Editors;
import tla.ipa.ui.host.Toolbox;
import tla.ipa.ui.widgets.Words;

/**
 * Which model goes with which spec. It asks the files, since the analysis may be missing, or older
 * than the last save.
 */
final class ModelFiles {
  private ModelFiles() {}

  /** Returns the model that the shown file is checked with if a check names none. */
  static Optional<Path> defaultOfShown(Path file) {
    if (!Editors.isComposition(file)) {
      return Session.chosenStartModel().or(() -> of(file).stream().findFirst());
    }
    Optional<Path> analysed = Session.analysis().map(Analysis::model);
    // The search does not lead from a model in a distant folder to its composition.
    return Stream.concat(analysed.stream(), of(file).stream())
        .filter(model -> CompositionText.compositionsOf(model).contains(file))
        .findFirst()
        .or(() -> analysed);
  }

  /** Returns the models of a spec, or of a composition's spec. A broken composition has none. */
  static List<Path> of(Path file) {
    try {
      return CompositionText.modelsOf(
          Editors.isComposition(file) ? CompositionText.read(file).spec() : file);
    } catch (InputException e) {
      return List.of();
    }
  }

  /** Returns the Toolbox's open spec for one of its models, or the spec named like a .cfg file. */
  static Optional<Path> specOf(Path model) {
    if (Toolbox.isModelOfOpenSpec(model)) {
      return Toolbox.rootFile();
    }
    return Optional.of(model.resolveSibling(Words.name(model).replaceFirst("\\.\\w+$", ".tla")))
        .filter(Files::isRegularFile);
  }
}
