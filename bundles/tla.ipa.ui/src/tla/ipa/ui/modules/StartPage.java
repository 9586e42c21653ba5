package tla.ipa.ui.modules;

import java.util.Optional;
import org.eclipse.swt.widgets.Composite;
import tla.ipa.core.workbench.FileNames;
import tla.ipa.core.workbench.Snapshot;
import tla.ipa.ui.commands.OpenHandler;
import tla.ipa.ui.edit.Compositions;
import tla.ipa.ui.edit.NewFiles;
import tla.ipa.ui.host.Sheet;
import tla.ipa.ui.session.Current;
import tla.ipa.ui.widgets.Icon;
import tla.ipa.ui.widgets.Ui;

/** What the Modules view shows while there is no composition. */
final class StartPage {
  private StartPage() {}

  static void addTo(Sheet sheet) {
    Optional<Snapshot> snapshot = Current.shown().snapshot();
    if (Current.shown().file().isEmpty()) {
      sheet.heading("No spec is open");
      sheet.text("Open a TLA+ spec or a composition (.ipa.toml) to see its actions here.");
      Ui.button(sheet.body(), "Open…", OpenHandler::ask);
    } else if (snapshot.isEmpty()) {
      sheet.text("Reading " + FileNames.name(Current.shown().file().orElseThrow()) + "…");
    } else {
      addStart(sheet, snapshot.get());
    }
  }

  private static void addStart(Sheet sheet, Snapshot spec) {
    sheet.heading(FileNames.name(spec.file()) + " has no modules yet");
    sheet.text(
        "Group its actions into modules, and each is checked on its own, against abstractions of"
            + " the others. The modules are saved beside the spec, which is not changed.");
    spec.problems().forEach(sheet::problem);
    sheet.heading("Model");
    if (spec.models().isEmpty()) {
      sheet.line(
          Icon.WARNING,
          "It needs a model first: values for its constants, and what to check.",
          Optional.empty());
    } else {
      new Chooser(sheet.body(), FileNames::model, Current.models()::pick)
          .show(spec.models(), Current.models().startModel());
    }
    Composite others = sheet.flow();
    spec.users()
        .forEach(
            user ->
                Ui.button(
                    others,
                    "Use the Models of " + Ui.escape(FileNames.name(user)),
                    () -> Current.shown().useSpec(spec.file(), user)));
    Ui.button(others, "New Model", () -> NewFiles.model(spec.file()));
    if (spec.models().isEmpty()) {
      return;
    }
    sheet.heading("Modules");
    Composite buttons = sheet.flow();
    Ui.button(buttons, "Suggest Modules", Compositions::suggest).setImage(Icon.SUGGEST.image());
    Ui.button(
            buttons,
            "Tag Actions Myself",
            () ->
                Current.models()
                    .startModel()
                    .ifPresent(model -> Compositions.start(spec.file(), model)))
        .setImage(Icon.ADD.image());
  }
}
