package tla.ipa.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import tla.ipa.core.Action;
import tla.ipa.core.Analysis;
import tla.ipa.core.LinkSummary;
import tla.ipa.core.ModuleSummary;
import tla.ipa.core.Variable;

/** An analysis, for the terminal. */
final class AnalysisText {
  private AnalysisText() {}

  static String of(Analysis analysis) {
    Page page = new Page();
    page.block(
        List.of(
            "Spec:  " + Console.shown(analysis.spec()),
            "Model: " + Console.shown(analysis.model())));
    analysis.modules().forEach(module -> page.section("Module " + module.name(), module(module)));
    analysis
        .links()
        .ifPresent(
            links ->
                page.section(
                    links.named() ? "Links" : "Links that a check would try", links(links)));
    List<String> untagged =
        analysis.next().leaves().stream()
            .filter(leaf -> leaf.module().isEmpty())
            .map(Action::name)
            .collect(Collectors.toList());
    page.section(
        analysis.needsNoModules() ? "Actions" : "Actions in no module", Page.names("", untagged));
    for (Variable variable : analysis.variables()) {
      if (variable.kind() == Variable.Kind.INTERACTION && !analysis.needsNoModules()) {
        page.section(
            "Why " + variable.name() + " is an interaction variable", Page.reasons(variable.why()));
      }
    }
    page.block(classes(analysis));
    return page.text();
  }

  private static List<String> module(ModuleSummary module) {
    List<String> lines = new ArrayList<>(Page.names("actions         ", module.actions()));
    lines.addAll(Page.names("depends on      ", module.dependencyVariables()));
    lines.addAll(Page.names("internal        ", orNone(module.internalVariables())));
    lines.addAll(Page.names("foreign writes  ", module.foreignWrites()));
    module.abstraction().ifPresent(file -> lines.add("abstraction     " + Console.shown(file)));
    return lines;
  }

  private static List<String> links(LinkSummary links) {
    List<String> lines = new ArrayList<>(Page.names("between         ", links.names()));
    lines.addAll(Page.names("hide            ", orNone(links.hides())));
    lines.addAll(Page.names("remember        ", links.remembered()));
    return lines;
  }

  private static List<String> classes(Analysis analysis) {
    List<String> alsoKept =
        analysis.variables().stream()
            .filter(variable -> variable.kept() && variable.kind() != Variable.Kind.INTERACTION)
            .map(Variable::name)
            .collect(Collectors.toList());
    List<String> interaction = orNone(analysis.variablesOf(Variable.Kind.INTERACTION));
    List<String> lines = new ArrayList<>(Page.names("Interaction variables: ", interaction));
    lines.addAll(Page.names("Unread variables:      ", analysis.variablesOf(Variable.Kind.UNREAD)));
    lines.addAll(Page.names("Hidden variables:      ", analysis.variablesOf(Variable.Kind.HIDDEN)));
    lines.addAll(
        Page.names(
            "Only guards read:      ",
            analysis.variables().stream()
                .filter(variable -> variable.hideable() && variable.kind() != Variable.Kind.HIDDEN)
                .map(Variable::name)
                .collect(Collectors.toList())));
    lines.addAll(Page.names("Also kept in all runs: ", alsoKept));
    return lines;
  }

  private static List<String> orNone(List<String> names) {
    return names.isEmpty() ? List.of("(none)") : names;
  }
}
