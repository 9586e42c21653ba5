package tla.ipa.ui.host;

import java.util.List;
import org.eclipse.e4.ui.model.application.ui.MUIElement;
import org.eclipse.e4.ui.model.application.ui.advanced.MArea;
import org.eclipse.e4.ui.model.application.ui.advanced.MPerspective;
import org.eclipse.e4.ui.model.application.ui.basic.MPart;
import org.eclipse.e4.ui.model.application.ui.basic.MPartStack;
import org.eclipse.e4.ui.model.application.ui.basic.MWindow;
import org.eclipse.e4.ui.workbench.IPresentationEngine;
import org.eclipse.e4.ui.workbench.modeling.EModelService;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.widgets.Control;
import org.eclipse.ui.IEditorPart;
import tla.ipa.ui.widgets.Ui;

/** Splits the editor area, which only the workbench's model can do. */
public final class SideBySide {
  /** With fewer columns in each editor, its rulers included, the views beside them give way. */
  private static final int LEAST_COLUMNS = 76;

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
    List<MPartStack> inTheWay = viewsInTheWay(models, area, left);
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
    minimise(inTheWay, models.findElements(area, null, MPartStack.class, null));
    left.getSite().getPage().activate(left);
    right.getSite().getPage().activate(right);
  }

  /**
   * Returns the views to the left and right of the editors, if two of these would be too narrow.
   */
  private static List<MPartStack> viewsInTheWay(
      EModelService models, MUIElement area, IEditorPart editor) {
    Control editors = (Control) area.getCurSharedRef().getWidget();
    GC gc = new GC(editors);
    gc.setFont(JFaceResources.getTextFont());
    int wanted = 2 * gc.stringExtent("x".repeat(LEAST_COLUMNS)).x;
    gc.dispose();
    MPerspective perspective =
        models.getActivePerspective(editor.getSite().getService(MWindow.class));
    List<MPartStack> stacks = models.findElements(perspective, null, MPartStack.class, null);
    stacks.removeIf(
        stack ->
            editors.getSize().x >= wanted
                || !stack.isVisible()
                || stack.getChildren().stream()
                    .anyMatch(view -> Views.MANUAL.id().equals(view.getElementId()))
                || models.getElementLocation(stack) == EModelService.IN_SHARED_AREA
                || !(stack.getWidget() instanceof Control)
                || !isBeside(
                    (Control) stack.getWidget(), editors.toDisplay(0, 0).x, editors.getSize().x));
    return stacks;
  }

  /** They come back when either half of the editor area is closed. */
  private static void minimise(List<MPartStack> beside, List<MPartStack> halves) {
    beside.forEach(stack -> stack.getTags().add(IPresentationEngine.MINIMIZED));
    for (MPartStack half : halves) {
      if (half.getWidget() instanceof Control) {
        ((Control) half.getWidget())
            .addDisposeListener(
                event ->
                    Ui.later(
                        () ->
                            beside.forEach(
                                stack -> stack.getTags().remove(IPresentationEngine.MINIMIZED))));
      }
    }
  }

  private static boolean isBeside(Control stack, int left, int width) {
    int start = stack.toDisplay(0, 0).x;
    return start + stack.getSize().x <= left || start >= left + width;
  }

  private static void move(EModelService models, MPart part, MPartStack stack) {
    if (!stack.getChildren().contains(part)) {
      models.move(part, stack);
    }
    stack.setSelectedElement(part);
  }
}
