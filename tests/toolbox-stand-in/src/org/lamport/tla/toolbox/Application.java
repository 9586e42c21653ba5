package org.lamport.tla.toolbox;


import org.eclipse.equinox.app.IApplication;
import org.eclipse.equinox.app.IApplicationContext;
import org.eclipse.jface.action.GroupMarker;
import org.eclipse.jface.action.IMenuManager;
import org.eclipse.jface.action.MenuManager;
import org.eclipse.jface.action.Separator;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.widgets.Display;
import org.eclipse.ui.PartInitException;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.actions.ActionFactory;
import org.eclipse.ui.application.ActionBarAdvisor;
import org.eclipse.ui.application.IActionBarConfigurer;
import org.eclipse.ui.application.IWorkbenchConfigurer;
import org.eclipse.ui.application.IWorkbenchWindowConfigurer;
import org.eclipse.ui.application.WorkbenchAdvisor;
import org.eclipse.ui.application.WorkbenchWindowAdvisor;
import org.eclipse.ui.ide.IDE;
import org.lamport.tla.toolbox.editor.basic.TLAEditorAndPDFViewer;
import org.lamport.tla.toolbox.tool.ToolboxHandle;

/**
 * A host with the Toolbox's ids, class names and editor shape, and none of its function. It opens
 * the spec that the system property {@code standin.spec} names.
 */
public final class Application extends WorkbenchAdvisor implements IApplication {
  @Override
  public Object start(IApplicationContext context) {
    Display display = PlatformUI.createDisplay();
    try {
      PlatformUI.createAndRunWorkbench(display, this);
      return Integer.getInteger("standin.exit", EXIT_OK);
    } finally {
      display.dispose();
    }
  }

  @Override
  public void stop() {}

  @Override
  public String getInitialWindowPerspectiveId() {
    return "org.lamport.tla.toolbox.ui.perspective.specLoaded";
  }

  @Override
  public void initialize(IWorkbenchConfigurer configurer) {
    configurer.setSaveAndRestore(true);
    IDE.registerAdapters();
  }

  @Override
  public void postStartup() {
    try {
      IDE.openEditor(
          PlatformUI.getWorkbench().getWorkbenchWindows()[0].getActivePage(),
          ToolboxHandle.getCurrentSpec().getRootFile(),
          TLAEditorAndPDFViewer.class.getName());
    } catch (PartInitException e) {
      throw new IllegalStateException(e);
    }
  }

  @Override
  public WorkbenchWindowAdvisor createWorkbenchWindowAdvisor(IWorkbenchWindowConfigurer window) {
    window.setInitialSize(new Point(1600, 1000));
    window.setShowCoolBar(false);
    return new WorkbenchWindowAdvisor(window) {
      @Override
      public ActionBarAdvisor createActionBarAdvisor(IActionBarConfigurer bars) {
        return new ActionBarAdvisor(bars) {
          @Override
          protected void fillMenuBar(IMenuManager bar) {
            MenuManager file = new MenuManager("&File", "toolbox.file.menu");
file.add(ActionFactory.PREFERENCES.create(window.getWindow()));
bar.add(file);
bar.add(new GroupMarker("toolbox.tools.separator"));
            MenuManager views = new MenuManager("&Window", "toolbox.window.menu");
            views.add(new Separator("toolbox.window.view.separator"));
            
            bar.add(views);
          }
        };
      }
    };
  }
}
