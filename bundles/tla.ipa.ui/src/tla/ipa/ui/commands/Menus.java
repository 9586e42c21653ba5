package tla.ipa.ui.commands;

import java.nio.file.Path;
import java.util.List;
import org.eclipse.jface.action.IContributionManager;
import org.eclipse.jface.action.MenuManager;
import org.eclipse.jface.action.Separator;
import org.eclipse.jface.preference.IPreferenceStore;
import tla.ipa.core.Action;
import tla.ipa.core.Analysis;
import tla.ipa.core.ModuleSummary;
import tla.ipa.core.Run;
import tla.ipa.core.Variable;
import tla.ipa.core.workbench.Check;
import tla.ipa.core.workbench.FileNames;
import tla.ipa.ui.edit.Abstractions;
import tla.ipa.ui.edit.Compositions;
import tla.ipa.ui.host.Views;
import tla.ipa.ui.preferences.Preferences;
import tla.ipa.ui.session.Current;
import tla.ipa.ui.session.Errand;
import tla.ipa.ui.session.Signals;
import tla.ipa.ui.widgets.Icon;
import tla.ipa.ui.widgets.Item;
import tla.ipa.ui.widgets.Palette;
import tla.ipa.ui.widgets.Ui;
import tla.ipa.ui.widgets.Words;

/** The entries that the main menu, the editor and the views share. */
public final class Menus {
  private static final int MOST_CANDIDATES = 20;

  private Menus() {}

  /** For the Modules view: it checks with the model that the view shows. */
  public static Item check() {
    return command(
        CheckCommands.CHECK, new Item("&Check", Icon.CHECK, () -> Current.check(it -> it)));
  }

  /** For the Status view: it repeats the check that the view shows, or makes the first. */
  public static Item checkAgain() {
    return command(
        CheckCommands.AGAIN, new Item("Check Again", Icon.CHECK, CheckCommands::checkAgain));
  }

  public static Item checkOnly(ModuleSummary module) {
    return new Item("Check Only " + module.name(), () -> CheckCommands.checkOnly(module.name()))
        .enabled(module.abstraction().isPresent());
  }

  public static Item checkAbstractions() {
    return command(
        CheckCommands.ABSTRACTIONS,
        new Item("Check the Abstractions Alone", () -> CheckCommands.checkOnly(Run.ABSTRACT)));
  }

  public static Item stop() {
    return command(CheckCommands.STOP, new Item("Sto&p Check", Icon.STOP, CheckCommands::stop))
        .enabled(canStop());
  }

  /** The entry shows the key of the command. */
  private static Item command(String id, Item item) {
    item.setActionDefinitionId(id);
    return item;
  }

  public static boolean canStop() {
    return !Current.checks().running().isEmpty() || !Errand.running().isEmpty();
  }

  public static Item suggest() {
    return new Item("Su&ggest Modules", Icon.SUGGEST, Compositions::suggest);
  }

  public static Item newModule() {
    return new Item(
        "&New Module…",
        Icon.ADD,
        () ->
            Compositions.addModule(
                Views.MODULES
                    .find(ActionSelection.class)
                    .map(ActionSelection::selectedActions)
                    .orElse(List.of())));
  }

  public static Item saveReport() {
    return new Item("Save &Report…", Icon.REPORT, ReportSaver::save)
        .enabled(Current.checks().current().flatMap(Check::result).isPresent());
  }

  public static Item highlights() {
    IPreferenceStore store = Preferences.store();
    boolean on = store.getBoolean(Preferences.HIGHLIGHTS);
    return new Item("&Highlight Variables", () -> store.setValue(Preferences.HIGHLIGHTS, !on))
        .checked(on);
  }

  private static Item why(Variable variable) {
    return new Item(
        Ui.escape(Words.why(variable)), Icon.of(variable.kind()), () -> explain(variable));
  }

  public static void addVariable(IContributionManager menu, Variable variable) {
    menu.add(why(variable));
    addEdits(menu, variable);
  }

  public static void addEdits(IContributionManager menu, Variable variable) {
    menu.add(
        new Item("&Keep in Every Run", () -> Compositions.keep(variable.name()))
            .enabled(!variable.kept() && variable.kind() != Variable.Kind.LINKED));
    Current.shown()
        .analysis()
        .flatMap(Analysis::links)
        .filter(links -> links.named() && !links.candidatesIn(variable).isEmpty())
        .ifPresent(
            links ->
                menu.add(
                    new Item(
                        links.holds(variable) ? "Take Out of the &Links" : "Put in the &Links",
                        () ->
                            Compositions.link(
                                links.candidatesIn(variable), !links.holds(variable)))));
  }

  public static void explain(Variable variable) {
    Views.VARIABLES.show();
    Signals.PICKED.send(variable);
  }

  public static MenuManager tag(String label, Analysis analysis, List<Action> leaves) {
    MenuManager menu = new MenuManager(label);
    for (ModuleSummary module : analysis.modules()) {
      String name = module.name();
      menu.add(
          new Item(name, () -> Compositions.tag(analysis, leaves, name))
              .image(Palette.badge(analysis, name))
              .enabled(!leaves.stream().map(Action::name).allMatch(module.actions()::contains)));
    }
    menu.add(new Separator());
    menu.add(new Item("&New Module…", Icon.ADD, () -> Compositions.addModule(leaves)));
    menu.add(
        new Item("&Untagged", Icon.UNTAGGED, () -> Compositions.untag(analysis, leaves))
            .enabled(leaves.stream().anyMatch(leaf -> leaf.module().isPresent())));
    return menu;
  }

  /** Adds what can be done about a module's abstraction. */
  public static void addAbstraction(
      IContributionManager menu, Analysis analysis, ModuleSummary module) {
    menu.add(new Item("Show L&earned Abstraction", () -> Abstractions.showLearned(module)));
    if (module.abstraction().isPresent()) {
      Path file = module.abstraction().get();
      menu.add(
          new Item("Edit &Side by Side", Icon.SPLIT, () -> Abstractions.sideBySide(module, file)));
      menu.add(new Item("Detach " + FileNames.name(file), () -> Abstractions.detach(module)));
      return;
    }
    menu.add(new Item("New &Abstraction", Icon.ABSTRACTION, () -> Abstractions.draft(module)));
    menu.add(new Item("New &Blank Abstraction", () -> Abstractions.createBlank(analysis, module)));
    MenuManager attach = new MenuManager("Attac&h Abstraction");
    Abstractions.candidates(analysis).stream()
        .limit(MOST_CANDIDATES)
        .forEach(
            file ->
                attach.add(
                    new Item(
                        Ui.escape(FileNames.name(file)), () -> Abstractions.attach(module, file))));
    attach.add(new Separator());
    attach.add(new Item("&Other File…", () -> Abstractions.browse(analysis, module)));
    menu.add(attach);
  }
}
