package tla.ipa.ui.modules;

import static java.util.stream.Collectors.toList;

import java.util.List;
import java.util.Optional;
import org.eclipse.jface.action.IMenuManager;
import org.eclipse.jface.action.MenuManager;
import org.eclipse.jface.action.Separator;
import org.eclipse.ui.IActionBars;
import org.eclipse.ui.IWorkbenchCommandConstants;
import org.eclipse.ui.actions.ActionFactory;
import tla.ipa.core.Action;
import tla.ipa.core.Analysis;
import tla.ipa.core.ModuleSummary;
import tla.ipa.core.Variable;
import tla.ipa.ui.commands.Menus;
import tla.ipa.ui.edit.Compositions;
import tla.ipa.ui.session.Current;
import tla.ipa.ui.widgets.Item;
import tla.ipa.ui.widgets.Palette;
import tla.ipa.ui.widgets.Row;
import tla.ipa.ui.widgets.RowTree;

/** The context menu and the keys of the Modules view. */
final class ModulesMenu {
  private final RowTree tree;
  private final IActionBars bars;

  ModulesMenu(RowTree tree, IActionBars bars) {
    this.tree = tree;
    this.bars = bars;
  }

  void install() {
    Item.contextMenu(tree.viewer().getTree(), this::fill);
    bars.setGlobalActionHandler(ActionFactory.RENAME.getId(), rename());
    bars.setGlobalActionHandler(ActionFactory.DELETE.getId(), delete());
    bars.setGlobalActionHandler(
        ActionFactory.SELECT_ALL.getId(), new Item("", tree.viewer().getTree()::selectAll));
  }

  private void fill(IMenuManager menu) {
    List<Row> rows = tree.selection();
    List<ModuleSummary> around =
        rows.stream()
            .flatMap(row -> ModuleRows.moduleOf(row).stream())
            .distinct()
            .collect(toList());
    Optional<ModuleSummary> module = around.stream().filter(it -> around.size() == 1).findFirst();
    menu.add(Menus.check());
    module.ifPresent(it -> menu.add(Menus.checkOnly(it)));
    menu.add(Menus.checkAbstractions());
    menu.add(new Separator());
    Current.shown().analysis().ifPresent(analysis -> addEdits(menu, analysis, rows, module));
    menu.add(new Separator());
    menu.add(bars.getGlobalActionHandler(ActionFactory.UNDO.getId()));
    menu.add(bars.getGlobalActionHandler(ActionFactory.REDO.getId()));
  }

  private void addEdits(
      IMenuManager menu, Analysis analysis, List<Row> rows, Optional<ModuleSummary> module) {
    List<Action> leaves = ModuleRows.leavesOf(rows);
    if (!leaves.isEmpty() && selectedModules().isEmpty()) {
      menu.add(Menus.tag("&Tag As", analysis, leaves));
    }
    if (rows.size() == 1) {
      rows.get(0).as(Variable.class).ifPresent(variable -> Menus.addVariable(menu, variable));
    }
    menu.add(new Separator());
    module.ifPresent(it -> Menus.addAbstraction(menu, analysis, it));
    menu.add(new Separator());
    menu.add(Menus.newModule());
    if (selectedModules().size() == 1) {
      menu.add(rename());
      menu.add(mergeInto(analysis, selectedModules().get(0)));
    }
    if (!selectedModules().isEmpty()) {
      menu.add(delete());
    }
    menu.add(Menus.suggest());
  }

  private Item rename() {
    Item item =
        new Item(
            "Rena&me…", () -> selectedModules().stream().limit(1).forEach(Compositions::rename));
    item.setActionDefinitionId(IWorkbenchCommandConstants.FILE_RENAME);
    return item;
  }

  private Item delete() {
    Item item = new Item("De&lete", () -> Compositions.delete(selectedModules()));
    item.setActionDefinitionId(IWorkbenchCommandConstants.EDIT_DELETE);
    return item;
  }

  private static MenuManager mergeInto(Analysis analysis, String module) {
    MenuManager menu = new MenuManager("Merge &Into");
    for (ModuleSummary other : analysis.modules()) {
      if (!other.name().equals(module)) {
        menu.add(
            new Item(other.name(), () -> Compositions.merge(module, other.name()))
                .image(Palette.badge(analysis, other.name())));
      }
    }
    return menu;
  }

  private List<String> selectedModules() {
    return tree.selection().stream()
        .flatMap(row -> row.as(ModuleSummary.class).stream())
        .map(ModuleSummary::name)
        .collect(toList());
  }
}
