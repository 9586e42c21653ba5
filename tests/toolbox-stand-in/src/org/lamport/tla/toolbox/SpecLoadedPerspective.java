package org.lamport.tla.toolbox;

import org.eclipse.ui.IPageLayout;
import org.eclipse.ui.IPerspectiveFactory;

/** Only the Spec Explorer. */
public final class SpecLoadedPerspective implements IPerspectiveFactory {
  @Override
  public void createInitialLayout(IPageLayout layout) {
    layout.addView("toolbox.view.ToolboxExplorer", IPageLayout.LEFT, 0.12f, layout.getEditorArea());
  }
}
