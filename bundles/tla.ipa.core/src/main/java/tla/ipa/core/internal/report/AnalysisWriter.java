package tla.ipa.core.internal.report;

import tla.ipa.core.Action;
import tla.ipa.core.Analysis;
import tla.ipa.core.LinkSummary;
import tla.ipa.core.ModuleSummary;
import tla.ipa.core.Occurrence;
import tla.ipa.core.Variable;

/** Writes an analysis as JSON. */
public final class AnalysisWriter {
  private AnalysisWriter() {}

  public static String write(Analysis analysis) {
    Json modules = new Json();
    analysis.modules().forEach(module -> modules.put(module.name(), module(module)));
    return new Json()
        .put("format", Json.FORMAT)
        .put("spec", analysis.spec())
        .put("model", analysis.model())
        .put("actions", analysis.next().leaves(), Action::name)
        .put("interaction", analysis.variablesOf(Variable.Kind.INTERACTION))
        .put("unread", analysis.variablesOf(Variable.Kind.UNREAD))
        .put("hidden", analysis.variablesOf(Variable.Kind.HIDDEN))
        .put("modules", modules)
        .put("links", analysis.links().map(AnalysisWriter::links))
        .put("variables", analysis.variables(), AnalysisWriter::variable)
        .put("problems", analysis.problems(), Json::problem)
        .put("next", action(analysis.next()))
        .put("occurrences", analysis.occurrences(), AnalysisWriter::occurrence)
        .put("inputs", analysis.inputs())
        .text();
  }

  private static Json links(LinkSummary links) {
    return new Json()
        .put("named", links.named())
        .put("between", links.links())
        .put("hides", links.hides())
        .put("remembered", links.remembered());
  }

  private static Json module(ModuleSummary module) {
    return new Json()
        .put("actions", module.actions())
        .put("dependency", module.dependencyVariables())
        .put("internal", module.internalVariables())
        .put("reads", module.reads())
        .put("writes", module.writes())
        .put("foreignWrites", module.foreignWrites())
        .put("abstraction", module.abstraction())
        .put("abstractActions", module.abstractActions(), AnalysisWriter::action)
        .put("counterparts", module.counterparts());
  }

  private static Json action(Action action) {
    return new Json()
        .put("name", action.name())
        .put("module", action.module())
        .put("position", action.position())
        .put("extent", action.extent())
        .put("guards", action.guards())
        .put("reads", action.reads())
        .put("writes", action.writes())
        .put("branches", action.branches())
        .put("children", action.children(), AnalysisWriter::action);
  }

  private static Json variable(Variable variable) {
    return new Json()
        .put("name", variable.name())
        .put("kind", variable.kind())
        .put("module", variable.module())
        .put("kept", variable.kept())
        .put("hideable", variable.hideable())
        .put("declaration", variable.declaration())
        .put("why", variable.why(), Json::reason);
  }

  private static Json occurrence(Occurrence occurrence) {
    return new Json()
        .put("variable", occurrence.variable())
        .put("kind", occurrence.kind())
        .put("module", occurrence.module())
        .put("position", occurrence.position());
  }
}
