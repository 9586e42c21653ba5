package tla.ipa.studio;

import org.eclipse.jface.action.GroupMarker;
import org.eclipse.jface.action.IAction;
import org.eclipse.jface.action.IMenuManager;
import org.eclipse.jface.action.MenuManager;
import org.eclipse.jface.action.Separator;
import org.eclipse.ui.IWorkbenchWindow;
import org.eclipse.ui.actions.ActionFactory;
import org.eclipse.ui.application.ActionBarAdvisor;
import org.eclipse.ui.application.IActionBarConfigurer;
import org.eclipse.ui.menus.CommandContributionItem;
import org.eclipse.ui.menus.CommandContributionItemParameter;

/** The menus. They have the Toolbox's ids, so that the plug-in's entries find the same places. */
final class MenuBar extends ActionBarAdvisor {
  MenuBar(IActionBarConfigurer configurer) {
    super(configurer);
  }

  @Override
  protected void fillMenuBar(IMenuManager bar) {
    IWorkbenchWindow window = getActionBarConfigurer().getWindowConfigurer().getWindow();
    MenuManager file = new MenuManager("&File", "toolbox.file.menu");
    file.add(
        new CommandContributionItem(
            new CommandContributionItemParameter(
                window,
                null,
                "tla.ipa.ui.open",
                null,
                null,
                null,
                null,
                "&Open…",
                null,
                null,
                CommandContributionItem.STYLE_PUSH,
                null,
                false)));
    addGroup(file, window, ActionFactory.SAVE, ActionFactory.SAVE_ALL, ActionFactory.REVERT);
    addGroup(file, window, ActionFactory.CLOSE, ActionFactory.CLOSE_ALL);
    addGroup(file, window, ActionFactory.QUIT);
    bar.add(file);

    MenuManager edit = new MenuManager("&Edit", "toolbox.edit.menu");
    addGroup(edit, window, ActionFactory.UNDO, ActionFactory.REDO);
    addGroup(edit, window, ActionFactory.CUT, ActionFactory.COPY, ActionFactory.PASTE);
    addGroup(edit, window, ActionFactory.DELETE, ActionFactory.SELECT_ALL, ActionFactory.FIND);
    bar.add(edit);

    bar.add(new GroupMarker("toolbox.tools.separator"));

    MenuManager views = new MenuManager("&Window", "toolbox.window.menu");
    views.add(new GroupMarker("toolbox.window.view.separator"));
    addGroup(views, window, ActionFactory.RESET_PERSPECTIVE, ActionFactory.PREFERENCES);
    bar.add(views);
  }

  private void addGroup(MenuManager menu, IWorkbenchWindow window, ActionFactory... factories) {
    menu.add(new Separator());
    for (ActionFactory factory : factories) {
      IAction action = factory.create(window);
      register(action);
      menu.add(action);
    }
  }
}
