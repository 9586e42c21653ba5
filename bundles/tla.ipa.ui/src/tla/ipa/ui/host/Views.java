package tla.ipa.ui.host;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import org.eclipse.jface.resource.ImageDescriptor;
import org.eclipse.ui.IViewPart;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.IWorkbenchPart;
import org.eclipse.ui.PartInitException;
import org.eclipse.ui.PlatformUI;
import tla.ipa.ui.IpaPlugin;
import tla.ipa.ui.widgets.Ui;

/** The views of the plug-in. */
public enum Views {
  MODULES("&Modules"),
  VARIABLES("&Variables"),
  MAP("&Interaction Map"),
  STATUS("Compositional St&atus"),
  TRACE("&Trace"),
  LEARNED("&Learned Abstraction"),
  MANUAL("Man&ual");

  private final String label;

  Views(String label) {
    this.label = label;
  }

  public String label() {
    return label;
  }

  public ImageDescriptor icon() {
    return PlatformUI.getWorkbench().getViewRegistry().find(id()).getImageDescriptor();
  }

  public void activate() {
    open(IWorkbenchPage.VIEW_ACTIVATE);
  }

  /** Returns the view, if it is open. */
  public <T> Optional<T> find(Class<T> type) {
    return Optional.ofNullable(Ui.page().findView(id())).map(type::cast);
  }

  public boolean isActive() {
    IWorkbenchPart part = Ui.page().getActivePart();
    return part != null && part.getSite().getId().equals(id());
  }

  /** Brings the view to the front, and leaves the focus where it is. */
  public void show() {
    open(IWorkbenchPage.VIEW_CREATE).ifPresent(Ui.page()::bringToTop);
  }

  /** Shows the view, unless it would cover another. */
  public void showBeside(Views other) {
    open(IWorkbenchPage.VIEW_CREATE)
        .filter(view -> !sharesStack(view, other))
        .ifPresent(Ui.page()::bringToTop);
  }

  private static boolean sharesStack(IViewPart view, Views other) {
    IViewPart[] stack = Ui.page().getViewStack(view);
    return stack != null
        && Arrays.stream(stack).anyMatch(part -> part.getSite().getId().equals(other.id()));
  }

  String id() {
    return IpaPlugin.ID + "." + name().toLowerCase(Locale.ROOT);
  }

  private Optional<IViewPart> open(int mode) {
    new ViewPlaces().arrange(this);
    try {
      return Optional.of(Ui.page().showView(id(), null, mode));
    } catch (PartInitException e) {
      IpaPlugin.log("Cannot open " + id(), e);
      return Optional.empty();
    }
  }
}
