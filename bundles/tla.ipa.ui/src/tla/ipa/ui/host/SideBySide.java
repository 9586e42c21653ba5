package tla.ipa.ui.host;

import java.util.List;
import org.eclipse.e4.ui.model.application.ui.MUIElement;
import org.eclipse.e4.ui.model.application.ui.advanced.MArea;
import org.eclipse.e4.ui.model.application.ui.basic.MPart;
import org.eclipse.e4.ui.model.application.ui.basic.MPartStack;
import org.eclipse.e4.ui.workbench.modeling.EModelService;
import org.eclipse.ui.IEditorPart;

/** Splits the editor area, which only the workbench's model can do. */
public final class SideBySide {
  private SideBySide() {}

  /** Puts one editor in the first stack of the area, and the other in a stack to its right. */
  public static void arrange(IEditorPart left, IEditorPart right) {
    EModelService models = left.getSite().getService(EModelService.class);
    MPart leftPart = left.getSite().getService(MPart.class);
    MPart rightPart = right.getSite().getService(MPart.class);
    MUIElement area = leftPart;
    while (area != null && !(area instanceof MArea)) {
      area = area.getParent();
    }
    if (area == null || leftPart == rightPart) {
      // The user has dragged the editor out of the area, and it stays where they put it.
      return;
    }
    List<MPartStack> stacks = models.findElements(area, null, MPartStack.class, null);
    stacks.removeIf(stack -> !stack.isToBeRendered());
    move(models, leftPart, stacks.get(0));
    if (stacks.size() > 1) {
      move(models, rightPart, stacks.get(1));
    } else {
      MPartStack second = models.createModelElement(MPartStack.class);
      second.getTags().add("EditorStack");
      models.insert(second, stacks.get(0), EModelService.RIGHT_OF, 0.5f);
      move(models, rightPart, second);
    }
    left.getSite().getPage().activate(left);
    right.getSite().getPage().activate(right);
  }

  private static void move(EModelService models, MPart part, MPartStack stack) {
    if (!stack.getChildren().contains(part)) {
      models.move(part, stack);
    }
    stack.setSelectedElement(part);
  }
}
