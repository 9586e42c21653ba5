package tla.ipa.ui.editor;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IMarker;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.resources.IWorkspace;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.ICoreRunnable;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.core.runtime.IStatus;
import org.eclipse.core.runtime.Status;
import org.eclipse.jface.text.BadLocationException;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.IRegion;
import org.eclipse.jface.text.Region;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.Action;
import tla.ipa.core.Analysis;
import tla.ipa.core.CheckResult;
import tla.ipa.core.Failure;
import tla.ipa.core.ModuleSummary;
import tla.ipa.core.Problem;
import tla.ipa.core.Reports;
import tla.ipa.core.Verdict;
import tla.ipa.core.workbench.Check;
import tla.ipa.core.workbench.Snapshot;
import tla.ipa.ui.IpaPlugin;
import tla.ipa.ui.host.Ranges;
import tla.ipa.ui.session.Background;
import tla.ipa.ui.session.Current;
import tla.ipa.ui.widgets.Palette;

/** The markers of one file: each action's module, problems, and where the last check failed. */
final class Markers extends Background {
  static final String MODULE_NAME = "module";
  static final String MODULE_INDEX = "moduleIndex";

  private static final String ACTION = "tla.ipa.ui.action";
  private static final String PROBLEM = "tla.ipa.ui.problem";

  private @Nullable IFile file;
  private @Nullable Set<Map<String, Object>> wanted;

  Markers() {
    super("Updating markers");
    setSystem(true);
  }

  /** Takes the parser's errors in the text as typed, if they are known. */
  synchronized void show(
      IFile target,
      IDocument document,
      List<Located<Action>> actions,
      SavedText.Locator locator,
      Optional<List<Problem>> typed,
      boolean dirty) {
    Set<Map<String, Object>> next = new LinkedHashSet<>();
    Current.shown().analysis().ifPresent(analysis -> addActions(next, analysis, document, actions));
    for (Problem problem : typed.orElse(List.of())) {
      problem
          .position()
          .flatMap(at -> Ranges.of(document, at))
          .ifPresent(at -> next.add(problem(document, at, problem.message(), problem.severity())));
    }
    List<Problem> onDisk =
        new ArrayList<>(Current.shown().snapshot().map(Snapshot::problems).orElse(List.of()));
    // The user may just have mended what is wrong in the saved file.
    onDisk.removeIf(
        problem -> dirty && typed.isPresent() && problem.severity() == Problem.Severity.ERROR);
    for (Problem problem : onDisk) {
      problem
          .position()
          .flatMap(locator::range)
          .ifPresent(at -> next.add(problem(document, at, problem.message(), problem.severity())));
    }
    Optional<Failure> failure =
        Current.checks()
            .current()
            .filter(check -> !check.isStale())
            .flatMap(Check::result)
            .filter(result -> result.verdict() != Verdict.ERROR)
            .flatMap(CheckResult::failure);
    failure
        .flatMap(Failure::position)
        .flatMap(locator::range)
        .map(at -> problem(document, at, failure.orElseThrow().message(), Problem.Severity.ERROR))
        .ifPresent(next::add);
    // Each change of the workspace makes the Toolbox redraw its whole Spec Explorer.
    if (!next.equals(wanted) || !target.equals(file)) {
      file = target;
      wanted = next;
      schedule();
    }
  }

  /** Has the next {@link #show} write the markers even if they are the same. */
  synchronized void forget() {
    file = null;
  }

  @Override
  protected IStatus run(IProgressMonitor monitor) {
    IFile target;
    Set<Map<String, Object>> markers;
    synchronized (this) {
      target = file;
      markers = wanted;
    }
    try {
      if (target != null && markers != null) {
        ICoreRunnable batch = ignored -> replace(target, markers);
        target.getWorkspace().run(batch, null, IWorkspace.AVOID_UPDATE, null);
      }
      return Status.OK_STATUS;
    } catch (CoreException e) {
      return target != null && target.exists() ? e.getStatus() : Status.CANCEL_STATUS;
    }
  }

  private static void replace(IFile file, Set<Map<String, Object>> markers) throws CoreException {
    file.deleteMarkers(ACTION, false, IResource.DEPTH_ZERO);
    file.deleteMarkers(PROBLEM, false, IResource.DEPTH_ZERO);
    for (Map<String, Object> attributes : markers) {
      file.createMarker(attributes.containsKey(MODULE_NAME) ? ACTION : PROBLEM)
          .setAttributes(attributes);
    }
  }

  private static void addActions(
      Set<Map<String, Object>> markers,
      Analysis analysis,
      IDocument document,
      List<Located<Action>> actions) {
    for (Located<Action> located : actions) {
      Action action = located.value();
      Optional<ModuleSummary> module = Counterparts.moduleOf(analysis, action);
      if (module.isPresent() && !located.isDeleted()) {
        String name = module.get().name();
        String role = module.get().abstractActions().contains(action) ? "the abstraction of " : "";
        Map<String, Object> marker =
            at(
                document,
                new Region(located.getOffset(), 1),
                action.name() + " is in " + role + name);
        marker.put(MODULE_NAME, name);
        marker.put(MODULE_INDEX, Palette.indexOf(analysis, name));
        markers.add(marker);
      }
    }
  }

  private static Map<String, Object> problem(
      IDocument document, IRegion range, String message, Problem.Severity severity) {
    Map<String, Object> marker = at(document, range, message);
    int level =
        severity == Problem.Severity.ERROR ? IMarker.SEVERITY_ERROR : IMarker.SEVERITY_WARNING;
    marker.put(IMarker.SEVERITY, severity == Problem.Severity.NOTE ? IMarker.SEVERITY_INFO : level);
    return marker;
  }

  private static Map<String, Object> at(IDocument document, IRegion range, String message) {
    Map<String, Object> marker = new HashMap<>();
    // The workspace refuses an attribute of more than 65,535 bytes.
    marker.put(
        IMarker.MESSAGE,
        Reports.forWindow(message.substring(0, Math.min(message.length(), 10_000))));
    marker.put(IMarker.CHAR_START, range.getOffset());
    marker.put(IMarker.CHAR_END, range.getOffset() + range.getLength());
    try {
      marker.put(IMarker.LINE_NUMBER, document.getLineOfOffset(range.getOffset()) + 1);
    } catch (BadLocationException e) {
      IpaPlugin.log("A marker lies outside its file", e);
    }
    return marker;
  }
}
