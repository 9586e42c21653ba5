package tla.ipa.ui.commands;

import java.nio.file.Path;
import java.util.List;
import org.eclipse.jface.viewers.ArrayContentProvider;
import org.eclipse.jface.viewers.LabelProvider;
import org.eclipse.jface.window.Window;
import org.eclipse.ui.dialogs.ListDialog;
import tla.ipa.ui.session.Session;
import tla.ipa.ui.widgets.Ui;
import tla.ipa.ui.widgets.Words;

/** Asks which model to check, where nothing has said so. */
final class ModelQuestion {
  private ModelQuestion() {}

  /** Returns false if the user cancels. */
  static boolean settle() {
    List<Path> models = Session.unclearModels();
    if (models.isEmpty()) {
      return true;
    }
    ListDialog dialog = new ListDialog(Ui.shell());
    dialog.setTitle("Choose a Model");
    dialog.setMessage("Check " + Ui.escape(Words.name(Session.file().orElseThrow())) + " with:");
    dialog.setContentProvider(ArrayContentProvider.getInstance());
    dialog.setLabelProvider(
        new LabelProvider() {
          @Override
          public String getText(Object model) {
            return Words.model((Path) model);
          }
        });
    dialog.setInput(models);
    dialog.setInitialSelections(new Object[] {models.get(0)});
    dialog.setHelpAvailable(false);
    if (dialog.open() != Window.OK || dialog.getResult().length == 0) {
      return false;
    }
    Session.chooseStartModel((Path) dialog.getResult()[0]);
    return true;
  }
}
