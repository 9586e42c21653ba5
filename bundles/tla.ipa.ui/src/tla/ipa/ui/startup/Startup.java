package tla.ipa.ui.startup;

import java.util.List;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.ui.IStartup;
import org.eclipse.ui.IWorkbench;
import org.eclipse.ui.IWorkbenchListener;
import org.eclipse.ui.PlatformUI;
import tla.ipa.core.workbench.Check;
import tla.ipa.ui.editor.EditorTracker;
import tla.ipa.ui.session.Background;
import tla.ipa.ui.session.Current;
import tla.ipa.ui.widgets.Ui;
import tla.ipa.ui.widgets.Words;

/**
 * Starts to follow the editors, and stops all checks when the workbench closes, if the user agrees.
 */
public final class Startup implements IStartup, IWorkbenchListener {
  @Override
  public void earlyStartup() {
    Ui.later(
        () -> {
          PlatformUI.getWorkbench().addWorkbenchListener(this);
          EditorTracker.start();
        });
  }

  @Override
  public boolean preShutdown(IWorkbench workbench, boolean forced) {
    List<Check> running = Current.checks().running();
    if (forced || running.isEmpty()) {
      return true;
    }
    String question =
        "The check of "
            + running.get(0).request().label()
            + " has run for "
            + Words.time(running.get(0).seconds())
            + " and has not ended. Stop it and exit?";
    String[] answers = {"Stop and &Exit", "&Keep Checking"};
    return new MessageDialog(
                Ui.shell(), "Exit", null, Ui.escape(question), MessageDialog.QUESTION, answers, 1)
            .open()
        == 0;
  }

  @Override
  public void postShutdown(IWorkbench workbench) {
    Background.stopAll();
  }
}
