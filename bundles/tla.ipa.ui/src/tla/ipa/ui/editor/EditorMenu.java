package tla.ipa.ui.editor;

import static java.util.stream.Collectors.toList;

import java.util.List;
import java.util.Optional;
import org.eclipse.jface.action.IContributionManager;
import tla.ipa.core.Action;
import tla.ipa.core.Analysis;
import tla.ipa.core.CheckResult;
import tla.ipa.core.ModuleSummary;
import tla.ipa.core.workbench.Check;
import tla.ipa.ui.commands.DynamicMenu;
import tla.ipa.ui.commands.Menus;
import tla.ipa.ui.edit.Compositions;
import tla.ipa.ui.host.Views;
import tla.ipa.ui.session.Current;
import tla.ipa.ui.widgets.Icon;
import tla.ipa.ui.widgets.Item;
import tla.ipa.ui.widgets.Ui;

/** The entries of an editor's context menu that depend on where it was opened. */
public final class EditorMenu extends DynamicMenu {
  @Override
  protected void addTo(IContributionManager menu) {
    Optional<DecoratedEditor> editor = EditorTracker.active();
    Optional<Analysis> analysis = Current.shown().analysis();
    if (editor.isPresent() && analysis.isPresent()) {
      addFixes(menu, editor.get());
      addAction(menu, analysis.get(), editor.get());
      Optional<String> name = editor.get().variableAtMenu();
      analysis.get().variables().stream()
          .filter(variable -> name.equals(Optional.of(variable.name())))
          .forEach(variable -> Menus.addVariable(menu, variable));
      menu.add(Menus.highlights());
    } else {
      menu.add(new Item("Tag Actions into Modules…", Icon.ADD, Views.MODULES::activate));
    }
  }

  private static void addFixes(IContributionManager menu, DecoratedEditor editor) {
    Current.checks().current().flatMap(Check::result).flatMap(CheckResult::failure).stream()
        .flatMap(failure -> failure.fixes().stream())
        .filter(fix -> editor.file().equals(Optional.of(fix.file())) && fix.fits())
        .forEach(
            fix ->
                menu.add(
                    new Item(
                        Ui.escape("Quick Fix: " + fix.title()),
                        Icon.SUGGEST,
                        () -> Compositions.offer(fix))));
  }

  private static void addAction(
      IContributionManager menu, Analysis analysis, DecoratedEditor editor) {
    List<Action> here = editor.actionsAtMenu();
    List<Action> concrete = analysis.next().leaves();
    List<Action> leaves =
        here.stream()
            .flatMap(action -> action.leaves().stream())
            .filter(concrete::contains)
            .collect(toList());
    Optional<ModuleSummary> module =
        analysis.modules().stream()
            .filter(it -> it.abstraction().isPresent() && it.abstraction().equals(editor.file()))
            .findFirst()
            .or(() -> here.stream().findFirst().flatMap(it -> Counterparts.moduleOf(analysis, it)));
    module.ifPresent(it -> menu.add(Menus.checkOnly(it)));
    if (!leaves.isEmpty()) {
      menu.add(Menus.tag("Tag " + here.get(0).name() + " As", analysis, leaves));
    }
    module.ifPresent(it -> Menus.addAbstraction(menu, analysis, it));
  }
}
