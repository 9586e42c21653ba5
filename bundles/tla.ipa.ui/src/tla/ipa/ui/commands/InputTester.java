package tla.ipa.ui.commands;

import org.eclipse.core.expressions.PropertyTester;
import org.eclipse.ui.IEditorInput;
import tla.ipa.core.workbench.FileNames;
import tla.ipa.ui.host.Editors;

/** Whether an editor's input is a TLA+ file or a composition. The Toolbox has no content type. */
public final class InputTester extends PropertyTester {
  @Override
  public boolean test(Object receiver, String property, Object[] args, Object expected) {
    return Editors.fileOf((IEditorInput) receiver)
        .filter(file -> FileNames.isTla(file) || FileNames.isComposition(file))
        .isPresent();
  }
}
