package tla.ipa.ui.host;

import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.e4.ui.model.application.ui.MUIElement;
import org.eclipse.e4.ui.model.application.ui.advanced.MPerspective;
import org.eclipse.e4.ui.model.application.ui.advanced.MPlaceholder;
import org.eclipse.e4.ui.model.application.ui.basic.MPartSashContainerElement;
import org.eclipse.e4.ui.model.application.ui.basic.MPartStack;
import org.eclipse.e4.ui.model.application.ui.basic.MWindow;
import org.eclipse.e4.ui.workbench.modeling.EModelService;
import org.eclipse.e4.ui.workbench.modeling.EPartService;
import org.eclipse.ui.IPageLayout;
import org.eclipse.ui.IWorkbenchWindow;
import tla.ipa.ui.widgets.Ui;
import tla.ipa.ui.workspace.Toolbox;

/** Gives a view a place in a perspective that was saved before the view existed. */
public final class ViewPlaces {
  private final IWorkbenchWindow window = Ui.window();
  private final EModelService models = window.getService(EModelService.class);
  private final MPerspective perspective =
      models.getActivePerspective(window.getService(MWindow.class));

  /** Modules go beside the editors, and the others below them. A view that has a place stays. */
  void arrange(Views view) {
    if (find(view.id()).isPresent()) {
      return;
    }
    Optional<MUIElement> details =
        Stream.of(Views.MAP, Views.VARIABLES, Views.TRACE)
            .flatMap(it -> stackOf(it.id()).stream())
            .findFirst();
    if (view == Views.MODULES) {
      // One column for both leaves the most to the editors.
      split(
          view,
          stackOf(Toolbox.SPEC_EXPLORER).filter(MUIElement::isToBeRendered),
          EModelService.BELOW,
          0.72f);
      split(view, find(IPageLayout.ID_EDITOR_AREA), EModelService.LEFT_OF, 0.22f);
    } else if (view == Views.MANUAL) {
      split(
          view,
          perspective.getChildren().stream().<MUIElement>map(it -> it).findFirst(),
          EModelService.RIGHT_OF,
          0.27f);
    } else if (view == Views.STATUS) {
      split(view, details, EModelService.LEFT_OF, 0.5f);
    } else {
      details.ifPresent(stack -> add(view.id(), stack));
      split(view, stackOf(Views.STATUS.id()), EModelService.RIGHT_OF, 0.5f);
    }
    split(view, find(IPageLayout.ID_EDITOR_AREA), EModelService.BELOW, 0.45f);
  }

  /** Puts a view behind another, unless it has a place. */
  public void stack(String id, Views other) {
    stackOf(other.id()).ifPresent(stack -> add(id, stack));
  }

  private void split(Views view, Optional<MUIElement> neighbour, int side, float share) {
    if (find(view.id()).isEmpty() && neighbour.isPresent()) {
      MPartStack stack = models.createModelElement(MPartStack.class);
      add(view.id(), stack);
      models.insert(stack, (MPartSashContainerElement) neighbour.get(), side, share);
    }
  }

  private void add(String id, MUIElement stack) {
    if (find(id).isEmpty()) {
      MPlaceholder place = window.getService(EPartService.class).createSharedPart(id);
      place.setToBeRendered(false);
      place.setCloseable(true);
      ((MPartStack) stack).getChildren().add(place);
    }
  }

  private Optional<MUIElement> stackOf(String id) {
    return find(id).<MUIElement>map(MUIElement::getParent).filter(MPartStack.class::isInstance);
  }

  private Optional<MUIElement> find(String id) {
    return models.findElements(perspective, id, MPlaceholder.class, null).stream()
        .<MUIElement>map(place -> place)
        .findFirst();
  }
}
