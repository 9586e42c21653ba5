package tla.ipa.ui.commands;

import java.nio.file.Path;
import java.util.List;
import java.util.function.UnaryOperator;
import org.eclipse.jface.action.IContributionManager;
import org.eclipse.jface.action.MenuManager;
import org.eclipse.jface.action.Separator;
import org.eclipse.jface.preference.IPreferenceStore;
import tla.ipa.core.Action;
import tla.ipa.core.Analysis;
import tla.ipa.core.Extent;
import tla.ipa.core.Mode;
import tla.ipa.core.ModuleSummary;
import tla.ipa.core.Variable;
import tla.ipa.ui.edit.Abstractions;
import tla.ipa.ui.edit.Compositions;
import tla.ipa.ui.host.Views;
import tla.ipa.ui.modules.ModulesView;
import tla.ipa.ui.preferences.Preferences;
import tla.ipa.ui.session.Check;
import tla.ipa.ui.session.Checks;
import tla.ipa.ui.session.Errand;
import tla.ipa.ui.session.Request;
import tla.ipa.ui.session.Session;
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
    Item item = new Item("&Check Compositionally", Icon.CHECK, () -> Checks.start(it -> it));
    item.setActionDefinitionId(CheckHandler.COMMAND);
    return item;
  }

  /** For the Status view: it repeats the check that the view shows, or makes the first. */
  public static Item checkAgain() {
    return new Item(
        "Check Again",
        Icon.CHECK,
        () -> {
          if (Checks.current().isPresent()) {
            Checks.repeat();
          } else {
            ActivePart.check(request -> request);
          }
        });
  }

  public static Item checkOnly(String module) {
    return new Item(
        "Check Only " + module, () -> ActivePart.check(request -> request.withOnlyModule(module)));
  }

  /** Adds the other ways to check. */
  public static void addOtherChecks(IContributionManager menu) {
    menu.add(checkWith("Check Co&mpletely", it -> it.withExtent(Extent.COMPLETE)));
    menu.add(checkWith("Check Sa&fety Only", it -> it.withExtent(Extent.SAFETY)));
    menu.add(checkWith("Check with &Learned Abstractions", it -> it.withMode(Mode.LEARNED)));
    menu.add(checkWith("Check &Directly, Without Modules", it -> it.withMode(Mode.DIRECT)));
    menu.add(checkWith("Search the &Whole Spec", it -> it.withMode(Mode.WHOLE)));
    menu.add(checkWith("Hunt for Deep &Bugs", it -> it.withMode(Mode.HUNT)));
    menu.add(
        new Item("Recheck with &TLC", () -> Checks.start(request -> request.asRecheckWithTlc())));
    MenuManager one = new MenuManager("Check &One Module");
    modules().forEach(module -> one.add(checkOnly(module.name())));
    menu.add(one);
  }

  public static Item stop() {
    return new Item("Sto&p Check", Icon.STOP, Menus::stopWork).enabled(canStop());
  }

  public static boolean canStop() {
    return !Checks.running().isEmpty() || !Errand.running().isEmpty();
  }

  /** A check may have run for hours, so stopping a draft leaves it alone. */
  private static void stopWork() {
    if (Errand.running().isEmpty()) {
      Checks.running().forEach(Check::stop);
    }
    Errand.running().forEach(Errand::stop);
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
                    .find(ModulesView.class)
                    .map(ModulesView::selectedActions)
                    .orElse(List.of())));
  }

  public static Item saveReport() {
    return new Item("Save &Report…", Icon.REPORT, ReportSaver::save)
        .enabled(Checks.current().flatMap(Check::result).isPresent());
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

  public static Item keep(Variable variable) {
    return new Item("&Keep in Every Run", () -> Compositions.keep(variable.name()))
        .enabled(!variable.kept());
  }

  public static void addVariable(IContributionManager menu, Variable variable) {
    menu.add(why(variable));
    menu.add(keep(variable));
  }

  public static void explain(Variable variable) {
    Views.VARIABLES.show();
    Session.PICKED.send(variable);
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
    if (module.abstraction().isPresent()) {
      Path file = module.abstraction().get();
      menu.add(
          new Item("Edit &Side by Side", Icon.SPLIT, () -> Abstractions.sideBySide(module, file)));
      menu.add(new Item("Detach " + Words.name(file), () -> Abstractions.detach(module)));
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
                        Ui.escape(Words.name(file)), () -> Abstractions.attach(module, file))));
    attach.add(new Separator());
    attach.add(new Item("&Other File…", () -> Abstractions.browse(analysis, module)));
    menu.add(attach);
  }

  private static Item checkWith(String label, UnaryOperator<Request> choice) {
    return new Item(label, () -> ActivePart.check(choice)).enabled(Session.file().isPresent());
  }

  private static List<ModuleSummary> modules() {
    return Session.analysis().map(Analysis::modules).orElse(List.of());
  }
}
