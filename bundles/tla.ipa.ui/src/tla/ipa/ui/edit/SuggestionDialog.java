package tla.ipa.ui.edit;

import org.eclipse.jface.dialogs.Dialog;
import org.eclipse.jface.dialogs.IDialogConstants;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Shell;
import tla.ipa.core.CompositionText;
import tla.ipa.core.FileChange;
import tla.ipa.ui.host.Sheet;
import tla.ipa.ui.widgets.Icon;
import tla.ipa.ui.widgets.Ui;
import tla.ipa.ui.widgets.Words;

/** Shows suggested modules with their actions, and why they were chosen. */
final class SuggestionDialog extends Dialog {
  private static final int WIDTH = 640;
  private static final int GREATEST_HEIGHT = 520;

  private final FileChange suggestion;

  SuggestionDialog(FileChange suggestion) {
    super(Ui.shell());
    this.suggestion = suggestion;
  }

  @Override
  protected void configureShell(Shell shell) {
    super.configureShell(shell);
    shell.setText("Suggested Modules");
  }

  @Override
  protected boolean isResizable() {
    return true;
  }

  @Override
  protected Control createDialogArea(Composite parent) {
    Sheet sheet = new Sheet(parent);
    sheet.heading(suggestion.title());
    Composite grid = sheet.row(2);
    CompositionText.of(suggestion.file(), suggestion.after())
        .modules()
        .forEach(
            (module, actions) -> {
              Sheet.bold(Sheet.cell(grid, module));
              Sheet.text(grid, Words.list(actions));
            });
    sheet.heading("Why");
    suggestion.reasons().forEach(reason -> sheet.line(Icon.NOTE, reason.text(), reason.position()));
    GridDataFactory.fillDefaults()
        .grab(true, true)
        .hint(WIDTH, Math.min(sheet.heightAt(WIDTH), GREATEST_HEIGHT))
        .applyTo(sheet.control());
    return sheet.control();
  }

  @Override
  protected void createButtonsForButtonBar(Composite parent) {
    createButton(parent, IDialogConstants.OK_ID, "Apply", true);
    createButton(parent, IDialogConstants.CANCEL_ID, "Cancel", false);
  }
}
