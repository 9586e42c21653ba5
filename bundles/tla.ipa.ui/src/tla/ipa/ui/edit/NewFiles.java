package tla.ipa.ui.edit;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Function;
import org.eclipse.jface.dialogs.InputDialog;
import org.eclipse.jface.window.Window;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.FileDialog;
import tla.ipa.core.FileChange;
import tla.ipa.core.InputException;
import tla.ipa.core.Options;
import tla.ipa.core.SpecText;
import tla.ipa.core.workbench.FileNames;
import tla.ipa.ui.host.Editors;
import tla.ipa.ui.preferences.Preferences;
import tla.ipa.ui.session.Background;
import tla.ipa.ui.session.Current;
import tla.ipa.ui.widgets.Ui;

/** Creates a spec or a model, and opens it. */
public final class NewFiles {
  private NewFiles() {}

  public static void spec() {
    FileDialog dialog = new FileDialog(Ui.shell(), SWT.SAVE);
    dialog.setText("New Spec");
    dialog.setFileName("Spec.tla");
    Current.shown()
        .file()
        .ifPresent(file -> dialog.setFilterPath(file.resolveSibling("").toString()));
    Optional.ofNullable(dialog.open())
        .map(name -> Path.of(name.replaceFirst("(?i)(\\.tla)?$", ".tla")))
        .ifPresent(NewFiles::spec);
  }

  private static void spec(Path file) {
    try {
      if (Files.exists(file)) {
        Ui.refuse(FileNames.name(file) + " exists already. Open it, or choose another name.");
      } else {
        create(SpecText.create(file));
      }
    } catch (InputException e) {
      Ui.refuse(e.getMessage());
    }
  }

  public static void model(Path spec) {
    if (Editors.offerToSaveAll()) {
      Options options = Preferences.optionsFor(spec);
      Background.quietly(
          () -> SpecText.read(spec).newModel(options),
          model -> named(model).ifPresent(NewFiles::create),
          refusal -> Ui.refuse(refusal.getMessage()));
    }
  }

  /** Empty if the user cancels. */
  private static Optional<FileChange> named(FileChange model) {
    Function<String, Path> fileOf =
        name -> model.file().resolveSibling(name.strip().replaceFirst("(?i)(\\.cfg)?$", ".cfg"));
    InputDialog dialog =
        new InputDialog(
            Ui.shell(),
            "New Model",
            "&Name of the model:",
            FileNames.name(model.file()).replaceFirst("\\.cfg$", ""),
            name ->
                !name.strip().matches("\\w[\\w .-]*")
                    ? "Use letters, digits, blanks and the signs _ - and ."
                    : Files.exists(fileOf.apply(name)) ? "There is a model of that name." : null);
    return dialog.open() == Window.OK
        ? Optional.of(
            FileChange.of(model.title(), fileOf.apply(dialog.getValue()), "", model.after()))
        : Optional.empty();
  }

  private static void create(FileChange file) {
    if (Changes.apply(file)) {
      Editors.open(file.file());
    }
  }
}
