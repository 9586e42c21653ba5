package org.lamport.tla.toolbox.editor.basic;

import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.jface.text.source.ISourceViewer;
import org.eclipse.jface.text.source.IVerticalRuler;
import org.eclipse.jface.text.source.projection.ProjectionViewer;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.ui.PartInitException;
import org.eclipse.ui.editors.text.TextEditor;
import org.eclipse.ui.forms.editor.FormEditor;

/** A form editor whose first page is a text editor with a projection viewer. */
public final class TLAEditorAndPDFViewer extends FormEditor {
  private final TextEditor text =
      new TextEditor() {
        @Override
        protected ISourceViewer createSourceViewer(
            Composite parent, IVerticalRuler ruler, int styles) {
          ProjectionViewer viewer =
              new ProjectionViewer(parent, ruler, getOverviewRuler(), true, styles);
          getSourceViewerDecorationSupport(viewer);
          return viewer;
        }

        @Override
        public void createPartControl(Composite parent) {
          super.createPartControl(parent);
          ProjectionViewer viewer = (ProjectionViewer) getSourceViewer();
          new org.eclipse.jface.text.source.projection.ProjectionSupport(
                  viewer, getAnnotationAccess(), getSharedColors())
              .install();
          viewer.doOperation(ProjectionViewer.TOGGLE);
        }
      };

  @Override
  protected void addPages() {
    setPartName(getEditorInput().getName().replace(".tla", ""));
    try {
      setPageText(addPage(text, getEditorInput()), "TLA Module");
    } catch (PartInitException e) {
      throw new IllegalStateException(e);
    }
  }

  @Override
  public void doSave(IProgressMonitor monitor) {
    text.doSave(monitor);
  }

  @Override
  public void doSaveAs() {}

  @Override
  public boolean isSaveAsAllowed() {
    return false;
  }
}
