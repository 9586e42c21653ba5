package tla.ipa.studio;

import java.io.IOException;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.core.runtime.Platform;
import org.eclipse.equinox.app.IApplication;
import org.eclipse.equinox.app.IApplicationContext;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.swt.widgets.Display;
import org.eclipse.ui.PlatformUI;
import org.jspecify.annotations.Nullable;

/** IPA Studio: a workbench with the plug-in's views and a TLA+ editor. */
public final class Application implements IApplication {
  @Override
  public Object start(IApplicationContext context) throws IOException {
    Display.setAppName("IPA Studio");
    Display display = PlatformUI.createDisplay();
    try {
      org.eclipse.osgi.service.datalocation.Location workspace = Platform.getInstanceLocation();
      if (!workspace.isSet()) {
        workspace.set(workspace.getDefault(), false);
      }
      if (!workspace.lock()) {
        MessageDialog.openInformation(
            null, "IPA Studio", "IPA Studio is open already. Use File > Open in its window.");
        return EXIT_OK;
      }
      String[] arguments =
          (String[]) context.getArguments().get(IApplicationContext.APPLICATION_ARGS);
      PlatformUI.createAndRunWorkbench(display, new Advisor(fileAmong(arguments)));
      return EXIT_OK;
    } finally {
      display.dispose();
    }
  }

  @Override
  public void stop() {
    if (PlatformUI.isWorkbenchRunning()) {
      PlatformUI.getWorkbench().getDisplay().syncExec(PlatformUI.getWorkbench()::close);
    }
  }

  private static Optional<String> fileAmong(String @Nullable [] arguments) {
    return Stream.ofNullable(arguments)
        .flatMap(Arrays::stream)
        .filter(argument -> argument.matches(".*\\.(tla|toml|cfg)"))
        .findFirst();
  }
}
