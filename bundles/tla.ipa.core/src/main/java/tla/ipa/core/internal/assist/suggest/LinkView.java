package tla.ipa.core.internal.assist.suggest;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import tla.ipa.core.Action;
import tla.ipa.core.Analysis;
import tla.ipa.core.LinkSummary;
import tla.ipa.core.Occurrence;
import tla.ipa.core.Reason;
import tla.ipa.core.Variable;
import tla.ipa.core.internal.analysis.project.NamedLinks;
import tla.ipa.core.internal.analysis.project.Project;
import tla.ipa.core.internal.api.ImmutableAction;
import tla.ipa.core.internal.api.ImmutableAnalysis;
import tla.ipa.core.internal.api.ImmutableLinkSummary;
import tla.ipa.core.internal.api.ImmutableOccurrence;
import tla.ipa.core.internal.api.ImmutableReason;
import tla.ipa.core.internal.api.ImmutableVariable;
import tla.ipa.core.internal.eval.Surroundings;
import tla.ipa.core.internal.language.action.Programs;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.language.expr.Interrupts;
import tla.ipa.core.internal.language.expr.Sets;
import tla.ipa.core.internal.language.spec.Spec;
import tla.ipa.core.internal.obligation.WholeRun;
import tla.ipa.core.internal.search.Work;
import tla.ipa.core.internal.search.link.LinkSample;

/** Adds to an analysis what the links of the spec hide. */
final class LinkView {
  /** The walks get this much work while a user waits. */
  private static final long PATIENCE = Work.SECOND;

  private LinkView() {}

  /** Empty unless the composition names links, or random walks show a network worth cutting up. */
  static Optional<LinkSummary> summaryOf(Project project) {
    Spec spec = project.spec();
    List<String> named = NamedLinks.parts(project.sources());
    AtomicLong work = new AtomicLong();
    Optional<LinkSample> sample =
        LinkSample.of(
            WholeRun.exact(spec, Programs.actionsAsWritten(spec), any -> Optional.empty()),
            Surroundings.metered(
                work::addAndGet,
                () -> work.get() > PATIENCE || Thread.currentThread().isInterrupted()));
    Interrupts.check();
    return sample
        .filter(found -> !named.isEmpty() || !found.suggested().isEmpty())
        .map(
            found ->
                ImmutableLinkSummary.of(
                    !named.isEmpty(),
                    found.links(),
                    named.isEmpty() ? found.suggested() : Sets.intersection(named, found.parts()),
                    found.parts(),
                    NamedLinks.remembered(project.sources())));
  }

  static Reason reasonFor(LinkSummary links) {
    return ImmutableReason.of(
        "With each of the "
            + links.links().size()
            + " links between nodes as a module, no kept state holds "
            + String.join(", ", links.hides())
            + ".",
        Optional.empty());
  }

  /** Links that a composition names give their variables a class of their own. */
  static Analysis addTo(Analysis analysis, LinkSummary links, boolean hasModules) {
    ImmutableAnalysis with = ImmutableAnalysis.copyOf(analysis).withLinks(links);
    if (!links.named()) {
      return with;
    }
    Map<String, Variable> variables = new LinkedHashMap<>();
    analysis
        .variables()
        .forEach(variable -> variables.put(variable.name(), classed(variable, links, hasModules)));
    List<Occurrence> occurrences = new ArrayList<>();
    for (Occurrence occurrence : analysis.occurrences()) {
      boolean linked =
          Objects.requireNonNull(variables.get(occurrence.variable())).kind()
              == Variable.Kind.LINKED;
      occurrences.add(
          linked || !hasModules
              ? ImmutableOccurrence.copyOf(occurrence)
                  .withKind(linked ? Occurrence.Kind.LINKED : Occurrence.Kind.INTERACTION)
                  .withModule(Optional.empty())
              : occurrence);
    }
    with = with.withVariables(variables.values()).withOccurrences(occurrences);
    return hasModules ? with : with.withModules().withNext(untagged(analysis.next()));
  }

  /** With no modules of actions, all that the links do not hold is what they share. */
  private static Variable classed(Variable variable, LinkSummary links, boolean hasModules) {
    boolean linked = links.holds(variable);
    if (!linked && (hasModules || variable.kind() == Variable.Kind.UNREAD)) {
      return variable;
    }
    String why =
        linked
            ? "The composition puts "
                + String.join(", ", Sets.intersection(links.hides(), links.candidatesIn(variable)))
                + " in the links."
            : "No link holds it, so all links share it.";
    return ImmutableVariable.copyOf(variable)
        .withKind(linked ? Variable.Kind.LINKED : Variable.Kind.INTERACTION)
        .withModule(Optional.empty())
        .withKept(!linked)
        .withWhy(ImmutableReason.of(why, Optional.of(variable.declaration())));
  }

  private static Action untagged(Action action) {
    return ImmutableAction.copyOf(action)
        .withModule(Optional.empty())
        .withChildren(Exprs.<Action, Action>map(action.children(), LinkView::untagged));
  }
}
