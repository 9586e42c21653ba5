package tla.ipa.studio;

import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.eclipse.core.commands.Command;
import org.eclipse.core.commands.ParameterizedCommand;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.IConfigurationElement;
import org.eclipse.core.runtime.IStatus;
import org.eclipse.core.runtime.Platform;
import org.eclipse.core.runtime.Status;
import org.eclipse.jface.preference.PreferenceManager;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.widgets.Display;
import org.eclipse.ui.IWorkbench;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.application.ActionBarAdvisor;
import org.eclipse.ui.application.IActionBarConfigurer;
import org.eclipse.ui.application.IWorkbenchConfigurer;
import org.eclipse.ui.application.IWorkbenchWindowConfigurer;
import org.eclipse.ui.application.WorkbenchAdvisor;
import org.eclipse.ui.application.WorkbenchWindowAdvisor;
import org.eclipse.ui.commands.ICommandService;
import org.eclipse.ui.handlers.IHandlerService;
import org.eclipse.ui.ide.IDE;
import org.osgi.framework.Bundle;
import org.osgi.framework.FrameworkUtil;

/** Sets up the window, and opens the first file. */
final class Advisor extends WorkbenchAdvisor {
  private static final Set<String> PREFERENCE_PAGES =
      Set.of("tla.ipa.ui.preferences", "org.eclipse.ui.preferencePages.Workbench");

  private final Optional<String> file;

  Advisor(Optional<String> file) {
    this.file = file;
  }

  @Override
  public String getInitialWindowPerspectiveId() {
    return "tla.ipa.studio.perspective";
  }

  @Override
  public void initialize(IWorkbenchConfigurer configurer) {
    configurer.setSaveAndRestore(true);
    IDE.registerAdapters();
  }

  @Override
  public WorkbenchWindowAdvisor createWorkbenchWindowAdvisor(IWorkbenchWindowConfigurer window) {
    return new WorkbenchWindowAdvisor(window) {
      @Override
      public void preWindowOpen() {
        Rectangle screen = Display.getCurrent().getPrimaryMonitor().getClientArea();
        window.setInitialSize(
            new Point(Math.min(1600, screen.width), Math.min(1000, screen.height)));
        window.setShowCoolBar(false);
        window.setShowProgressIndicator(true);
      }

      @Override
      public ActionBarAdvisor createActionBarAdvisor(IActionBarConfigurer bars) {
        return new MenuBar(bars);
      }
    };
  }

  @Override
  public void postStartup() {
    IWorkbench workbench = PlatformUI.getWorkbench();
    PreferenceManager pages = workbench.getPreferenceManager();
    Arrays.stream(pages.getRootSubNodes())
        .filter(page -> !PREFERENCE_PAGES.contains(page.getId()))
        .forEach(pages::remove);
    // The IDE's bundles bring entries for projects and builds, which mean nothing here.
    IWorkbenchPage page = workbench.getWorkbenchWindows()[0].getActivePage();
    for (IConfigurationElement set :
        Platform.getExtensionRegistry().getConfigurationElementsFor("org.eclipse.ui.actionSets")) {
      page.hideActionSet(set.getAttribute("id"));
    }
    if (file.isPresent()) {
      open(file.get());
    } else if (page.getEditorReferences().length == 0) {
      Help.openTutorial();
    }
  }

  @Override
  public void postShutdown() {
    try {
      ResourcesPlugin.getWorkspace().save(true, null);
    } catch (CoreException e) {
      log(e);
    }
  }

  static void open(String file) {
    IWorkbench workbench = PlatformUI.getWorkbench();
    Command open = workbench.getService(ICommandService.class).getCommand("tla.ipa.ui.open");
    try {
      workbench
          .getService(IHandlerService.class)
          .executeCommand(ParameterizedCommand.generateCommand(open, Map.of("file", file)), null);
    } catch (org.eclipse.core.commands.common.CommandException e) {
      log(e);
    }
  }

  private static void log(Exception cause) {
    Bundle bundle = FrameworkUtil.getBundle(Advisor.class);
    Platform.getLog(bundle)
        .log(new Status(IStatus.ERROR, bundle.getSymbolicName(), cause.getMessage(), cause));
  }
}
