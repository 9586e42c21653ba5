package tla.ipa.core.internal.assist.suggest;

import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import tla.ipa.core.FileChange;
import tla.ipa.core.internal.analysis.Split;
import tla.ipa.core.internal.analysis.project.CompositionChanges;
import tla.ipa.core.internal.analysis.project.Project;
import tla.ipa.core.internal.analysis.project.Sources;
import tla.ipa.core.internal.analysis.suggest.Suggestion;
import tla.ipa.core.internal.api.ImmutableFileChange;
import tla.ipa.core.internal.search.scout.Sampler;

/** Suggests modules for a spec, as a check with no composition would choose them. */
public final class Suggester {
  /** A workbench analyses a spec after each edit, and few edits change what the best split is. */
  private static final AtomicReference<Map.Entry<List<Object>, Split>> LAST =
      new AtomicReference<>();

  private Suggester() {}

  /** The project under suggested modules, unless it has a composition. */
  public static Project completed(Project project) {
    if (project.sources().composition().isPresent()) {
      return project;
    }
    List<Object> outline =
        List.of(
            project.sources().spec(),
            project.sources().model(),
            project.split(),
            project.program().variableNames());
    Map.Entry<List<Object>, Split> last = LAST.get();
    if (last == null || !last.getKey().equals(outline)) {
      last = Map.entry(outline, bestOf(measure(project), project));
      LAST.set(last);
    }
    return project.under(last.getValue());
  }

  /** A new composition, or a change to the one that there is. */
  public static FileChange composition(Sources sources) {
    Project project = Project.unsplit(sources);
    Suggestion suggestion = measure(project);
    Split split = bestOf(suggestion, project);
    String title =
        split.reduces()
            ? "Split the spec into " + split.modules().size() + " modules"
            : "No split promises to hide enough state; use one module";
    return ImmutableFileChange.copyOf(CompositionChanges.of(title, project, split))
        .withReasons(suggestion.reasons());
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
