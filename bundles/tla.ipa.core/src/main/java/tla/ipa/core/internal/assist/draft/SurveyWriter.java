package tla.ipa.core.internal.assist.draft;

import com.google.gson.Gson;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import tla.ipa.core.Run;
import tla.ipa.core.internal.analysis.ActionModule;
import tla.ipa.core.internal.analysis.Tracking;
import tla.ipa.core.internal.language.action.Effects;
import tla.ipa.core.internal.language.action.Leaf;
import tla.ipa.core.internal.language.action.Program;
import tla.ipa.core.internal.language.expr.Expr;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.language.expr.Sets;
import tla.ipa.core.internal.language.spec.Condition;
import tla.ipa.core.internal.language.spec.StateVariable;
import tla.ipa.core.internal.obligation.ImmutableObligation;
import tla.ipa.core.internal.obligation.ImmutableSearchPlan;
import tla.ipa.core.internal.obligation.Obligation;
import tla.ipa.core.internal.obligation.Projection;
import tla.ipa.core.internal.search.wire.PlanText;

/** Describes the runs of a survey, and its plan. */
final class SurveyWriter {
  private final Tracking tracking;
  private final Program program;
  private final Map<String, List<Sketch>> sketches;
  private final Set<String> attached;
  private final List<String> variables;
  private final Set<String> kept;
  private final SurveyPlan plan = new SurveyPlan();
  private final ImmutableSearchPlan.Builder runs = ImmutableSearchPlan.builder();

  /** Takes the sketches by module, and the modules whose abstractions in the program are real. */
  SurveyWriter(Tracking tracking, Map<String, List<Sketch>> sketches, Set<String> attached) {
    this.tracking = tracking;
    this.program = tracking.program();
    this.sketches = sketches;
    this.attached = attached;
    kept = Sets.union(tracking.kept(), program.declaredNames());
    variables = new ArrayList<>(Sets.union(program.variableNames(), kept));
    plan.kept = indices(kept);
    plan.wrote = variables.size();
    variables.add(Sketch.WROTE);
    sketches.values().forEach(all -> all.forEach(this::addSites));
  }

  String variable(int index) {
    return variables.get(index);
  }

  Map<String, String> files() {
    List<Expr> init = new ArrayList<>(List.of(program.init()));
    program.abstractions().values().forEach(abstraction -> init.add(abstraction.init()));
    variables.stream().skip(plan.wrote).forEach(ours -> init.add(Exprs.assign(ours, Expr.FALSE)));
    Expr start = Exprs.and(init);
    tracking.modules().forEach(module -> addSpace(module.name(), start));
    addSpace(Run.ABSTRACT, start);
    Map<String, String> files = new LinkedHashMap<>(new PlanText(runs.build()).files(0));
    files.put(SurveyPlan.FILE, new Gson().toJson(plan));
    return files;
  }

  private void addSites(Sketch sketch) {
    for (Site site : sketch.sites) {
      plan.siteVariables.add(variables.size());
      plan.siteHasHoles.add(!site.holes.isEmpty());
      variables.add(site.variable());
    }
    if (!sketch.isExact()) {
      SurveyPlan.Inexact action = new SurveyPlan.Inexact();
      action.sites = sitesOf(sketch);
      action.hasEntries = !sketch.entries.isEmpty();
      Effects effects = sketch.leaf.effects();
      List<String> context = new ArrayList<>(tracking.kept());
      // A draft has no name for a slice.
      context.retainAll(Exprs.map(program.variables(), StateVariable::whole));
      context.sort(
          Comparator.comparing((String variable) -> effects.writes().containsKey(variable))
              .thenComparing(effects.reads()::contains));
      action.context = indices(context);
      plan.inexact.add(action);
    }
  }

  private void addSpace(String run, Expr init) {
    SurveyPlan.Space space = new SurveyPlan.Space();
    space.replaced = attached.contains(run);
    Set<String> tracked = Sets.union(tracking.trackedBy(run), kept);
    List<String> ours = variables.subList(plan.wrote, variables.size());
    List<Expr> steps = new ArrayList<>();
    for (ActionModule module : tracking.modules()) {
      List<Sketch> own = sketches.getOrDefault(module.name(), List.of());
      if (module.name().equals(run)) {
        for (Leaf leaf : module.actions()) {
          Optional<Sketch> sketch =
              own.stream().filter(known -> known.leaf.equals(leaf)).findFirst();
          steps.add(
              Projection.onto(
                  sketch.map(Sketch::reporting).orElse(leaf.body()), Sets.union(tracked, ours)));
          addAction(space, sketch, false).concrete = true;
        }
        continue;
      }
      for (Sketch sketch : own) {
        steps.add(Projection.onto(sketch.reading(), tracked));
        addAction(space, Optional.of(sketch), attached.contains(module.name()));
      }
      for (Leaf leaf :
          Objects.requireNonNull(program.abstractions().get(module.name())).actions().leaves()) {
        steps.add(Projection.onto(leaf.body(), tracked));
        addAction(space, Optional.empty(), true).written = true;
      }
    }
    plan.spaces.add(space);
    List<Condition> constraints = new ArrayList<>(program.constraints());
    constraints.removeIf(constraint -> !tracking.tracks(run, constraint));
    runs.addRuns(
        ImmutableObligation.builder()
            .name(run)
            .background(program.background())
            .variables(variables)
            .tracked(tracked)
            .described(ours)
            .init(init)
            .steps(steps)
            .form(Obligation.Form.PARTIAL)
            .constraints(constraints)
            .build());
  }

  private static SurveyPlan.Action addAction(
      SurveyPlan.Space space, Optional<Sketch> sketch, boolean replaced) {
    SurveyPlan.Action action = new SurveyPlan.Action();
    action.sites = sketch.map(SurveyWriter::sitesOf).orElse(new int[0]);
    action.replaced = replaced;
    space.actions.add(action);
    return action;
  }

  private static int[] sitesOf(Sketch sketch) {
    return sketch.sites.stream().mapToInt(site -> site.number).toArray();
  }

  private int[] indices(Collection<String> names) {
    return names.stream().mapToInt(variables::indexOf).toArray();
  }
}
