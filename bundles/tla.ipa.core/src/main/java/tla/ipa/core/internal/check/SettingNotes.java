package tla.ipa.core.internal.check;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import tla.ipa.core.Problem;
import tla.ipa.core.internal.analysis.ActionModule;
import tla.ipa.core.internal.analysis.Tracking;
import tla.ipa.core.internal.analysis.project.Project;
import tla.ipa.core.internal.api.Problems;
import tla.ipa.core.internal.language.action.Program;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.language.expr.Sets;
import tla.ipa.core.internal.language.spec.Condition;
import tla.ipa.core.internal.report.words.Phrases;

/** Tells the user where a run treats the model or the tagging otherwise than they might expect. */
final class SettingNotes {
  private SettingNotes() {}

  static List<Problem> of(Project project) {
    List<Problem> notes = new ArrayList<>();
    project
        .sources()
        .model()
        .view()
        .filter(any -> project.split().reduces())
        .ifPresent(
            view ->
                notes.add(
                    Problems.note(
                        view.position(),
                        "VIEW is ignored: a run tells apart all the variables that it tracks")));
    Tracking tracking = project.tracking();
    Program program = project.program();
    Set<String> runs =
        program.abstractions().isEmpty()
            ? new LinkedHashSet<>(Exprs.map(tracking.modules(), ActionModule::name))
            : program.abstractions().keySet();
    if (!program.abstractions().isEmpty()) {
      notes.addAll(movedCopies(tracking));
    }
    for (Condition constraint : program.constraints()) {
      List<String> losing =
          runs.stream()
              .filter(run -> losesBound(tracking, run, constraint))
              .collect(Collectors.toList());
      if (!losing.isEmpty()) {
        notes.add(
            Problems.warning(
                constraint.formula().position(),
                "this part of "
                    + constraint.name()
                    + " does not bound the run of "
                    + Phrases.listed(losing)
                    + ", which may then be large or endless; keep "
                    + Phrases.listed(Sets.difference(constraint.variables(), tracking.kept()))
                    + " to apply it"));
      }
    }
    return notes;
  }

  /** Otherwise a mismatch would blame an abstraction for an action that is tagged elsewhere. */
  private static List<Problem> movedCopies(Tracking tracking) {
    Map<String, String> taggedIn = new HashMap<>();
    tracking
        .tagged()
        .forEach(
            module -> module.actions().forEach(leaf -> taggedIn.put(leaf.name(), module.name())));
    List<Problem> notes = new ArrayList<>();
    for (ActionModule module : tracking.modules()) {
      module.actions().stream()
          .filter(leaf -> !module.name().equals(taggedIn.get(leaf.name())))
          .forEach(
              leaf ->
                  notes.add(
                      Problems.note(
                          leaf.position(),
                          leaf.name()
                              + " on "
                              + leaf.slice().orElseThrow()
                              + " runs in module "
                              + module.name()
                              + ", which reads that slice, and must match its abstraction")));
    }
    return notes;
  }

  /** A bound on the size of a set is not lost where the run's slices have that bound. */
  private static boolean losesBound(Tracking tracking, String run, Condition constraint) {
    Set<String> unbounded = Sets.intersection(constraint.variables(), tracking.trackedBy(run));
    tracking.program().constraints().stream()
        .filter(
            other ->
                Objects.equals(other.formula().position(), constraint.formula().position())
                    && tracking.tracks(run, other))
        .forEach(other -> unbounded.removeAll(other.variables()));
    return !tracking.tracks(run, constraint) && !unbounded.isEmpty();
  }
}
