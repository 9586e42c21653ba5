package tla.ipa.ui.commands;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.eclipse.jface.dialogs.Dialog;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Group;
import org.eclipse.swt.widgets.Shell;
import tla.ipa.core.Extent;
import tla.ipa.core.Mode;
import tla.ipa.core.workbench.Request;
import tla.ipa.ui.widgets.Ui;

/** Asks how one check should differ from the usual. */
final class CheckDialog extends Dialog {
  private final Map<Button, UnaryOperator<Request>> choices = new LinkedHashMap<>();
  private final List<UnaryOperator<Request>> chosen = new ArrayList<>();

  private CheckDialog() {
    super(Ui.shell());
  }

  /** Empty if the user cancels. */
  static Optional<UnaryOperator<Request>> ask() {
    CheckDialog dialog = new CheckDialog();
    return dialog.open() == OK ? Optional.of(dialog::applyTo) : Optional.empty();
  }

  @Override
  protected void configureShell(Shell shell) {
    super.configureShell(shell);
    shell.setText("Check with Options");
  }

  @Override
  protected Control createDialogArea(Composite parent) {
    Composite area = (Composite) super.createDialogArea(parent);
    Group what = group(area, "What to check");
    add(what, "All that the model asks", it -> it.withExtent(Extent.COMPLETE)).setSelection(true);
    add(what, "Safety only, without deadlock and liveness", it -> it.withExtent(Extent.SAFETY));
    Group how = group(area, "How");
    add(how, "In the usual way", it -> it).setSelection(true);
    add(how, "By modules, with learned abstractions only", it -> it.withMode(Mode.LEARNED));
    add(how, "The whole spec, without modules", it -> it.withMode(Mode.WHOLE));
    add(how, "The whole spec, on TLC", it -> it.withMode(Mode.DIRECT));
    return area;
  }

  @Override
  protected void createButtonsForButtonBar(Composite parent) {
    createButton(parent, OK, "Check", true);
    createButton(parent, CANCEL, "Cancel", false);
  }

  @Override
  protected void okPressed() {
    choices.forEach(
        (button, choice) -> {
          if (button.getSelection()) {
            chosen.add(choice);
          }
        });
    super.okPressed();
  }

  private Request applyTo(Request plain) {
    Request request = plain;
    for (UnaryOperator<Request> choice : chosen) {
      request = choice.apply(request);
    }
    return request;
  }

  private static Group group(Composite parent, String title) {
    Group group = new Group(parent, SWT.NONE);
    group.setText(title);
    GridLayoutFactory.swtDefaults().applyTo(group);
    GridDataFactory.fillDefaults().grab(true, false).applyTo(group);
    return group;
  }

  private Button add(Group group, String label, UnaryOperator<Request> choice) {
    Button button = new Button(group, SWT.RADIO);
    button.setText(label);
    choices.put(button, choice);
    return button;
  }
}
