package tla.ipa.ui.startup;

import org.eclipse.ui.IStartup;
import org.eclipse.ui.IWorkbench;
import org.eclipse.ui.IWorkbenchListener;
import org.eclipse.ui.PlatformUI;
import tla.ipa.ui.editor.EditorTracker;
import tla.ipa.ui.session.Background;
import tla.ipa.ui.widgets.Ui;

/** Starts to follow the editors, and stops all checks when the workbench closes. */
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
    return true;
  }

  @Override
  public void postShutdown(IWorkbench workbench) {
    Background.stopAll();
  }
}
