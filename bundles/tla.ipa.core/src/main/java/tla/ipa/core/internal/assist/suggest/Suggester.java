package tla.ipa.core.internal.assist.suggest;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import tla.ipa.core.Analysis;
import tla.ipa.core.FileChange;
import tla.ipa.core.LinkSummary;
import tla.ipa.core.Reason;
import tla.ipa.core.internal.analysis.Split;
import tla.ipa.core.internal.analysis.project.AnalysisView;
import tla.ipa.core.internal.analysis.project.CompositionChanges;
import tla.ipa.core.internal.analysis.project.NamedLinks;
import tla.ipa.core.internal.analysis.project.Project;
import tla.ipa.core.internal.analysis.project.Sources;
import tla.ipa.core.internal.analysis.suggest.Suggestion;
import tla.ipa.core.internal.api.ImmutableFileChange;
import tla.ipa.core.internal.input.composition.Composition;
import tla.ipa.core.internal.search.scout.Sampler;

/** Suggests modules for a spec, as a check with no composition would choose them. */
public final class Suggester {
  private static final Latest<Split> SPLIT = new Latest<>();
  private static final Latest<Optional<LinkSummary>> LINKS = new Latest<>();

  /**
   * A workbench analyses a spec after each edit, and few edits change what walks through it show.
   */
  private static final class Latest<T> {
    private final AtomicReference<Map.Entry<List<Object>, T>> last = new AtomicReference<>();

    T of(Project project, Supplier<T> measurement) {
      List<Object> outline =
          List.of(
              project.sources().spec(),
              project.sources().model(),
              project.split(),
              project.program().variableNames(),
              NamedLinks.parts(project.sources()),
              NamedLinks.remembered(project.sources()));
      Map.Entry<List<Object>, T> known = last.get();
      if (known == null || !known.getKey().equals(outline)) {
        known = Map.entry(outline, measurement.get());
        last.set(known);
      }
      return known.getValue();
    }
  }

  private Suggester() {}

  /** Under the composition, or with none under what a check would choose. */
  public static Analysis analysis(Sources sources) {
    Optional<Composition> composition = sources.composition();
    if (composition.filter(known -> known.links().isEmpty()).isPresent()) {
      return AnalysisView.of(sources);
    }
    Project project = Project.load(sources, false);
    Analysis analysis =
        composition.isPresent() ? AnalysisView.of(sources) : AnalysisView.of(completed(project));
    boolean hasModules = composition.filter(known -> !known.modules().isEmpty()).isPresent();
    return LINKS
        .of(project, () -> LinkView.summaryOf(project))
        .map(links -> LinkView.addTo(analysis, links, hasModules))
        .orElse(analysis);
  }

  /** The project under suggested modules, unless it has a composition. */
  public static Project completed(Project project) {
    if (project.sources().composition().isPresent()) {
      return project;
    }
    return project.under(SPLIT.of(project, () -> bestOf(measure(project), project)));
  }

  /** A new composition, or a change to the one that there is. */
  public static FileChange composition(Sources sources) {
    Project project = Project.unsplit(sources);
    Suggestion suggestion = measure(project);
    Split split = bestOf(suggestion, project);
    Optional<LinkSummary> links =
        LinkView.summaryOf(project).filter(any -> sources.abstractions().isEmpty());
    List<Reason> reasons = new ArrayList<>(suggestion.reasons());
    if (links.isEmpty()) {
      String title =
          split.reduces()
              ? "Split the spec into " + split.modules().size() + " modules"
              : "No split promises to hide enough state; use one module";
      return ImmutableFileChange.copyOf(CompositionChanges.of(title, project, split))
          .withReasons(reasons);
    }
    reasons.add(0, LinkView.reasonFor(links.get()));
    String title =
        "Split the spec into "
            + (split.reduces() ? split.modules().size() + " modules, and into " : "")
            + "its links";
    return ImmutableFileChange.copyOf(
            CompositionChanges.ofBoth(
                title,
                project,
                Optional.of(split).filter(Split::reduces),
                links.get().hides(),
                links.get().remembered()))
        .withReasons(reasons);
  }

  private static Suggestion measure(Project project) {
    return new Suggestion(
        project.program(),
        Sampler.sample(project.program(), Thread.currentThread()::isInterrupted));
  }

  private static Split bestOf(Suggestion suggestion, Project project) {
    return suggestion.splits().stream().findFirst().orElseGet(project::split);
  }
}
