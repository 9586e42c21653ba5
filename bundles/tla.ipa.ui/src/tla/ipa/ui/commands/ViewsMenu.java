package tla.ipa.ui.commands;

import org.eclipse.jface.action.IContributionManager;
import tla.ipa.ui.host.Views;
import tla.ipa.ui.widgets.Item;

/** Opens each view, since the Toolbox has no Show View menu. */
public final class ViewsMenu extends DynamicMenu {
  @Override
  protected void addTo(IContributionManager menu) {
    for (Views view : Views.values()) {
      Item item = new Item(view.label(), view::activate);
      item.setImageDescriptor(view.icon());
      menu.add(item);
    }
  }
}
