package tla.ipa.ui.commands;

import org.eclipse.jface.action.IContributionItem;
import org.eclipse.jface.action.IContributionManager;
import org.eclipse.jface.action.MenuManager;
import org.eclipse.ui.actions.CompoundContributionItem;

/** Entries in another's menu that are made anew each time it opens. */
public abstract class DynamicMenu extends CompoundContributionItem {
  protected abstract void addTo(IContributionManager menu);

  @Override
  protected final IContributionItem[] getContributionItems() {
    MenuManager entries = new MenuManager();
    addTo(entries);
    return entries.getItems();
  }
}
