package tla.ipa.ui.commands;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.eclipse.core.commands.AbstractHandler;
import org.eclipse.core.commands.ExecutionEvent;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.FileDialog;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.workbench.FileNames;
import tla.ipa.ui.host.Editors;
import tla.ipa.ui.host.Views;
import tla.ipa.ui.session.Current;
import tla.ipa.ui.widgets.Ui;

/** Opens a spec, or a composition with its spec. Asks for the file if the command names none. */
public final class OpenHandler extends AbstractHandler {
  @Override
  public @Nullable Object execute(ExecutionEvent event) {
    Optional.ofNullable(event.getParameter("file"))
        .ifPresentOrElse(OpenHandler::open, OpenHandler::ask);
    return null;
  }

  public static void ask() {
    FileDialog dialog = new FileDialog(Ui.shell(), SWT.OPEN);
    dialog.setText("Open a Spec or a Composition");
    Current.shown()
        .file()
        .ifPresent(file -> dialog.setFilterPath(file.resolveSibling("").toString()));
    dialog.setFilterNames(new String[] {"Specs, compositions and models", "All files"});
    dialog.setFilterExtensions(new String[] {"*.tla;*.toml;*.cfg", "*"});
    Optional.ofNullable(dialog.open()).ifPresent(OpenHandler::open);
  }

  private static void open(String name) {
    Path file = Path.of(name).toAbsolutePath().normalize();
    if (!FileNames.isComposition(file) || !Files.exists(file)) {
      Editors.open(file);
      return;
    }
    Current.shown().show(file);
    Views.MODULES.show();
    Current.shown()
        .whenRead(
            snapshot ->
                Editors.open(
                    snapshot
                        .analysis()
                        // The spec that a composition names is often a mere wrapper of the actions.
                        .map(analysis -> analysis.next().leaves().get(0).position().file())
                        .orElse(file)));
  }
}
