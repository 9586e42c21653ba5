package tla.ipa.ui.preferences;

import java.io.File;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.preference.BooleanFieldEditor;
import org.eclipse.jface.preference.ComboFieldEditor;
import org.eclipse.jface.preference.FieldEditorPreferencePage;
import org.eclipse.jface.preference.FileFieldEditor;
import org.eclipse.jface.preference.IntegerFieldEditor;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.eclipse.ui.IWorkbench;
import org.eclipse.ui.IWorkbenchPreferencePage;
import tla.ipa.core.Extent;
import tla.ipa.ui.workspace.Toolbox;

/** The preferences of a check. */
public final class CheckingPage extends FieldEditorPreferencePage
    implements IWorkbenchPreferencePage {
  public CheckingPage() {
    super(GRID);
  }

  @Override
  public void init(IWorkbench workbench) {
    setPreferenceStore(Preferences.store());
    setDescription("The limits are for all runs of one check together.");
  }

  @Override
  protected void createFieldEditors() {
    Composite parent = getFieldEditorParent();
    addLimit(Preferences.WORKERS, "&Workers (0 for every core):");
    addLimit(Preferences.MEMORY_MEGABYTES, "&Memory in MB (0 for automatic):");
    addField(
        new BooleanFieldEditor(
            Preferences.CACHE, "&Skip obligations that passed and have not changed", parent));
    addField(
        new BooleanFieldEditor(
            Preferences.RUN_ON_TLC,
            "&Run obligations on TLC, not on the faster built-in engine",
            parent));
    addField(
        new BooleanFieldEditor(
            Preferences.FIND_SYMMETRY, "Use s&ymmetry that the model does not declare", parent));
    addField(
        new BooleanFieldEditor(
            Preferences.SIDE_EFFECTS, "Let specs write &files and start processes", parent));
    addField(
        new ComboFieldEditor(
            Preferences.EXTENT,
            "Deadlock and &liveness:",
            new String[][] {
              {"As the model asks", Extent.COMPLETE.name()},
              {"Never", Extent.SAFETY.name()}
            },
            parent));
    FileFieldEditor tlc = new TlcEditor(parent);
    addField(tlc);
    Toolbox.tlc()
        .ifPresent(
            own -> {
              new Label(parent, SWT.NONE);
              Button use = new Button(parent, SWT.PUSH);
              use.setText("Use the &Toolbox's TLC");
              use.addListener(SWT.Selection, event -> tlc.setStringValue(own.toString()));
              use.setLayoutData(GridDataFactory.swtDefaults().span(2, 1).create());
            });
  }

  private void addLimit(String key, String label) {
    IntegerFieldEditor editor = new IntegerFieldEditor(key, label, getFieldEditorParent());
    editor.setValidRange(0, Integer.MAX_VALUE);
    addField(editor);
  }

  /** Accepts a folder of classes as well as a jar. */
  private static final class TlcEditor extends FileFieldEditor {
    TlcEditor(Composite parent) {
      super(Preferences.TLC_JAR, "TLC &jar:", true, VALIDATE_ON_KEY_STROKE, parent);
      setFileExtensions(new String[] {"*.jar"});
      getTextControl().setMessage("The built-in TLC");
    }

    @Override
    protected boolean checkState() {
      if (new File(getStringValue().strip()).isDirectory()) {
        clearErrorMessage();
        return true;
      }
      return super.checkState();
    }
  }
}
