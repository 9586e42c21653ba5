package tla.ipa.studio;

import org.eclipse.jface.action.GroupMarker;
import org.eclipse.jface.action.IAction;
import org.eclipse.jface.action.IContributionItem;
import org.eclipse.jface.action.IMenuManager;
import org.eclipse.jface.action.MenuManager;
import org.eclipse.jface.action.Separator;
import org.eclipse.ui.IWorkbenchWindow;
import org.eclipse.ui.PartInitException;
import org.eclipse.ui.actions.ActionFactory;
import org.eclipse.ui.application.ActionBarAdvisor;
import org.eclipse.ui.application.IActionBarConfigurer;
import org.eclipse.ui.menus.CommandContributionItem;
import org.eclipse.ui.menus.CommandContributionItemParameter;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.workbench.Snapshot;
import tla.ipa.ui.edit.NewFiles;
import tla.ipa.ui.host.ViewPlaces;
import tla.ipa.ui.host.Views;
import tla.ipa.ui.session.Current;
import tla.ipa.ui.widgets.Item;
import tla.ipa.ui.widgets.Ui;

/** The menus. They have the Toolbox's ids, so that the plug-in's entries find the same places. */
final class MenuBar extends ActionBarAdvisor {
  MenuBar(IActionBarConfigurer configurer) {
    super(configurer);
  }

  @Override
  protected void fillMenuBar(IMenuManager bar) {
    IWorkbenchWindow window = getActionBarConfigurer().getWindowConfigurer().getWindow();
    MenuManager file = new MenuManager("&File", "toolbox.file.menu");
    file.add(new Item("&New Spec…", NewFiles::spec));
    file.add(
        new Item(
            "New &Model",
            () ->
                Current.shown()
                    .snapshot()
                    .flatMap(Snapshot::spec)
                    .ifPresentOrElse(NewFiles::model, () -> Ui.refuse("Open a spec first."))));
    file.add(command(window, "tla.ipa.ui.open", "&Open…"));
    addGroup(file, window, ActionFactory.SAVE, ActionFactory.SAVE_ALL, ActionFactory.REVERT);
    addGroup(file, window, ActionFactory.CLOSE, ActionFactory.CLOSE_ALL);
    addGroup(file, window, ActionFactory.QUIT);
    bar.add(file);

    MenuManager edit = new MenuManager("&Edit", "toolbox.edit.menu");
    addGroup(edit, window, ActionFactory.UNDO, ActionFactory.REDO);
    addGroup(edit, window, ActionFactory.CUT, ActionFactory.COPY, ActionFactory.PASTE);
    addGroup(edit, window, ActionFactory.DELETE, ActionFactory.SELECT_ALL, ActionFactory.FIND);
    edit.add(new Separator());
    TlaEditor.COMMANDS.forEach(id -> edit.add(command(window, id, null)));
    bar.add(edit);

    bar.add(new GroupMarker("toolbox.tools.separator"));

    MenuManager views = new MenuManager("&Window", "toolbox.window.menu");
    views.add(new GroupMarker("toolbox.window.view.separator"));
    views.add(new Item("&Files", () -> show("tla.ipa.studio.files")));
    views.add(new Item("&Outline", () -> show("tla.ipa.studio.outline")));
    addGroup(views, window, ActionFactory.RESET_PERSPECTIVE, ActionFactory.PREFERENCES);
    bar.add(views);
    bar.add(Help.menu());
  }

  static IContributionItem command(IWorkbenchWindow window, String id, @Nullable String label) {
    CommandContributionItemParameter command =
        new CommandContributionItemParameter(window, null, id, CommandContributionItem.STYLE_PUSH);
    command.label = label;
    return new CommandContributionItem(command);
  }

  private static void show(String view) {
    new ViewPlaces().stack(view, Views.MODULES);
    try {
      Ui.page().showView(view);
    } catch (PartInitException e) {
      Ui.refuse(e.getMessage());
    }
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
