package tla.ipa.ui.modules;

import static java.util.stream.Collectors.toList;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import tla.ipa.core.Action;
import tla.ipa.core.Analysis;
import tla.ipa.core.LinkSummary;
import tla.ipa.core.ModuleSummary;
import tla.ipa.core.workbench.FileNames;
import tla.ipa.ui.session.Current;
import tla.ipa.ui.widgets.Icon;
import tla.ipa.ui.widgets.Palette;
import tla.ipa.ui.widgets.Row;
import tla.ipa.ui.widgets.Words;

/** Arranges an analysis as the rows of the Modules view. */
final class ModuleRows {
  /** What the group of untagged actions, and an abstraction that has no file, stand for. */
  enum Group {
    UNTAGGED,
    LEARNED
  }

  private ModuleRows() {}

  static List<Row> of(Analysis analysis) {
    List<Row> rows = new ArrayList<>();
    analysis.modules().forEach(module -> rows.add(module(analysis, module)));
    analysis.links().ifPresent(links -> rows.add(links(analysis, links)));
    long untagged = analysis.next().leaves().stream().filter(it -> it.module().isEmpty()).count();
    if (untagged > 0) {
      Row group =
          analysis.needsNoModules()
              ? new Row("?", "Actions", Icon.CHOICE.image(), Group.UNTAGGED)
              : new Row("?", "Untagged", Icon.UNTAGGED.image(), Group.UNTAGGED);
      addActions(group, analysis.next(), Optional.empty());
      rows.add(group.detail(Words.count((int) untagged, "action")).open());
    }
    return rows;
  }

  /** Returns the module that a row is, or lies below. */
  static Optional<ModuleSummary> moduleOf(Row row) {
    return row.upwards().flatMap(above -> above.as(ModuleSummary.class).stream()).findFirst();
  }

  /** Returns the leaf actions that the rows show, at or below them. */
  static List<Action> leavesOf(List<Row> rows) {
    return rows.stream()
        .flatMap(Row::downwards)
        .flatMap(row -> row.as(Action.class).stream())
        .filter(action -> action.children().isEmpty())
        .distinct()
        .collect(toList());
  }

  private static Row module(Analysis analysis, ModuleSummary module) {
    String name = module.name();
    Row row = new Row(name, name, Palette.badge(analysis, name), module);
    row.add(abstraction(module));
    if (!module.actions().isEmpty()) {
      Row internal = new Row(name + "/internal", "Internal", Icon.INTERNAL.image(), null);
      List<String> names = module.internalVariables();
      analysis.variables().stream()
          .filter(variable -> names.contains(variable.name()))
          .forEach(variable -> internal.add(Row.of(name + "/internal", variable)));
      row.add(internal.detail(names.isEmpty() ? "none" : Words.list(names)));
    }
    addActions(row, analysis.next(), Optional.of(name));
    Current.checks().current().ifPresent(check -> ModuleStatus.addTo(row, name, check));
    return row.detail(Words.count(module.actions().size(), "action")).open();
  }

  private static Row links(Analysis analysis, LinkSummary links) {
    Row row = new Row("-", "Links", Palette.linkBadge(), links);
    row.add(
        new Row("-/between", "Between", Icon.SPLIT.image(), null)
            .detail(Words.list(links.names())));
    Row hidden = new Row("-/internal", "Internal", Icon.INTERNAL.image(), null);
    analysis.variables().stream()
        .filter(links::holds)
        .forEach(it -> hidden.add(Row.of("-/internal", it)));
    row.add(hidden.detail(links.hides().isEmpty() ? "none" : Words.list(links.hides())));
    if (!links.remembered().isEmpty()) {
      row.add(
          new Row("-/remembered", "Remembered", Icon.NOTE.image(), null)
              .detail(Words.list(links.remembered())));
    }
    return row.detail(
            Words.count(links.links().size(), "link") + (links.named() ? "" : ", suggested"))
        .open();
  }

  private static Row abstraction(ModuleSummary module) {
    Optional<Path> file = module.abstraction();
    return new Row(
            module.name() + "/abstraction",
            "Abstraction",
            Icon.ABSTRACTION.image(),
            file.isPresent() ? file.get() : Group.LEARNED)
        .detail(
            file.map(FileNames::name)
                .orElse(module.learned() ? "learned" : "none, stays concrete"));
  }

  /** Adds the part of the action tree that is in one module, without choices that have no rival. */
  private static void addActions(Row parent, Action action, Optional<String> module) {
    if (action.children().isEmpty() && action.module().equals(module)) {
      parent.add(row(action, module, Icon.ACTION));
    }
    for (Action child : branches(action, module)) {
      if (branches(child, module).size() > 1) {
        Row choice = row(child, module, Icon.CHOICE).open();
        addActions(choice, child, module);
        parent.add(choice);
      } else {
        addActions(parent, child, module);
      }
    }
  }

  private static List<Action> branches(Action action, Optional<String> module) {
    return action.children().stream()
        .filter(child -> child.leaves().stream().anyMatch(leaf -> leaf.module().equals(module)))
        .collect(toList());
  }

  /** A leaf has the same key in every module, so that it stays selected when it is tagged. */
  private static Row row(Action action, Optional<String> module, Icon icon) {
    String group = action.children().isEmpty() ? "" : module.orElse("?");
    return new Row(group + "/action/" + action.name(), action.name(), icon.image(), action);
  }

  /** Like {@link #leavesOf}, but a selected module does not stand for its actions. */
  static List<Action> actionsAmong(List<Row> rows) {
    return leavesOf(
        rows.stream().filter(row -> row.as(ModuleSummary.class).isEmpty()).collect(toList()));
  }
}
