package org.lamport.tla.toolbox.tool.tlc.ui.editor;

import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Text;
import org.eclipse.ui.forms.editor.FormEditor;

/** A form editor on a model's .launch file. It has no text editor and gives no selection. */
public final class ModelEditor extends FormEditor {
  @Override
  protected void addPages() {
    setPartName(getEditorInput().getName().replaceAll(".*___|\\.launch", ""));
    Text field = new Text(getContainer(), SWT.MULTI);
    field.setText("The settings of " + getPartName());
    setPageText(addPage(field), "Settings");
  }

  @Override
  public void doSave(IProgressMonitor monitor) {}

  @Override
  public void doSaveAs() {}

  @Override
  public boolean isSaveAsAllowed() {
    return false;
  }
}
