package tla.ipa.studio;

import java.util.List;
import org.eclipse.ui.IFolderLayout;
import org.eclipse.ui.IPageLayout;
import org.eclipse.ui.IPerspectiveFactory;

/** Modules on the left, results below, and the full width that is left for two editors. */
public final class Perspective implements IPerspectiveFactory {
  @Override
  public void createInitialLayout(IPageLayout layout) {
    String editors = layout.getEditorArea();
    IFolderLayout side = layout.createFolder("modules", IPageLayout.LEFT, 0.225f, editors);
    List.of("tla.ipa.ui.modules", "tla.ipa.studio.files", "tla.ipa.studio.outline")
        .forEach(side::addView);
    layout.createFolder("status", IPageLayout.BOTTOM, 0.55f, editors).addView("tla.ipa.ui.status");
    IFolderLayout details = layout.createFolder("details", IPageLayout.RIGHT, 0.47f, "status");
    details.addView("tla.ipa.ui.map");
    details.addView("tla.ipa.ui.variables");
    details.addView("tla.ipa.ui.trace");
  }
}
