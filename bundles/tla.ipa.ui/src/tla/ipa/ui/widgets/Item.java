package tla.ipa.ui.widgets;

import org.eclipse.jface.action.Action;
import org.eclipse.jface.action.IMenuListener;
import org.eclipse.jface.action.MenuManager;
import org.eclipse.jface.resource.ImageDescriptor;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.widgets.Control;

/** An entry of a menu or a tool bar. */
public final class Item extends Action {
  private final Runnable work;

  public Item(String label, Runnable work) {
    super(label);
    this.work = work;
  }

  public Item(String label, Icon icon, Runnable work) {
    this(label, work);
    setImageDescriptor(icon.descriptor());
  }

  public Item enabled(boolean enabled) {
    setEnabled(enabled);
    return this;
  }

  public Item checked(boolean checked) {
    setChecked(checked);
    return this;
  }

  public Item image(Image image) {
    setImageDescriptor(ImageDescriptor.createFromImage(image));
    return this;
  }

  @Override
  public void run() {
    work.run();
  }

  /** Gives a control a context menu that is filled anew each time it opens. */
  public static void contextMenu(Control control, IMenuListener filler) {
    MenuManager menu = new MenuManager();
    menu.setRemoveAllWhenShown(true);
    menu.addMenuListener(filler);
    control.setMenu(menu.createContextMenu(control));
    control.addDisposeListener(event -> menu.dispose());
  }
}
