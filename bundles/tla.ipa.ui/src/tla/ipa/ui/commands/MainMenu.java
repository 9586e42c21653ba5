package tla.ipa.ui.commands;

import org.eclipse.jface.action.IContributionManager;
import org.eclipse.jface.action.Separator;
import tla.ipa.ui.session.Current;

/** The main menu's entries after the commands that check. */
public final class MainMenu extends DynamicMenu {
  @Override
  protected void addTo(IContributionManager menu) {
    menu.add(Menus.stop());
    menu.add(Menus.saveReport());
    menu.add(new Separator());
    menu.add(Menus.suggest().enabled(Current.shown().file().isPresent()));
    menu.add(Menus.newModule().enabled(Current.shown().analysis().isPresent()));
    menu.add(Menus.highlights());
    menu.add(new Separator());
    new ViewsMenu().addTo(menu);
  }
}
