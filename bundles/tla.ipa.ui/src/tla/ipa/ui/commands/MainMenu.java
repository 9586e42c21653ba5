package tla.ipa.ui.commands;

import org.eclipse.jface.action.IContributionManager;
import org.eclipse.jface.action.Separator;
import tla.ipa.ui.session.Session;

/** The main menu's entries after "Check Compositionally". */
public final class MainMenu extends DynamicMenu {
  @Override
  protected void addTo(IContributionManager menu) {
    Menus.addOtherChecks(menu);
    menu.add(Menus.stop());
    menu.add(Menus.saveReport());
    menu.add(new Separator());
    menu.add(Menus.suggest().enabled(Session.file().isPresent()));
    menu.add(Menus.newModule().enabled(Session.analysis().isPresent()));
    menu.add(Menus.highlights());
    menu.add(new Separator());
    new ViewsMenu().addTo(menu);
  }
}
