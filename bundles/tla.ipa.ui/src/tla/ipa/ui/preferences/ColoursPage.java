package tla.ipa.ui.preferences;

import org.eclipse.jface.preference.BooleanFieldEditor;
import org.eclipse.jface.preference.ColorFieldEditor;
import org.eclipse.jface.preference.FieldEditorPreferencePage;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.ui.IWorkbench;
import org.eclipse.ui.IWorkbenchPreferencePage;

/** The preferences of the highlights. */
public final class ColoursPage extends FieldEditorPreferencePage
    implements IWorkbenchPreferencePage {
  public ColoursPage() {
    super(GRID);
  }

  @Override
  public void init(IWorkbench workbench) {
    setPreferenceStore(Preferences.store());
  }

  @Override
  protected void createFieldEditors() {
    Composite parent = getFieldEditorParent();
    addField(new BooleanFieldEditor(Preferences.HIGHLIGHTS, "&Highlight variables", parent));
    addField(new ColorFieldEditor(Preferences.INTERACTION_COLOUR, "&Interaction:", parent));
    addField(new ColorFieldEditor(Preferences.FOREIGN_WRITE_COLOUR, "&Foreign write:", parent));
    for (int i = 0; i < Preferences.MODULE_COLOURS.size(); i++) {
      addField(
          new ColorFieldEditor(Preferences.moduleColour(i), "Module &" + (i + 1) + ":", parent));
    }
  }
}
