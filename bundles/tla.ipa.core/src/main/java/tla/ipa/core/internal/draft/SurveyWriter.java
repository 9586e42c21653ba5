package tla.ipa.core.internal.draft;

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
import tla.ipa.core.internal.action.Effects;
import tla.ipa.core.internal.action.Leaf;
import tla.ipa.core.internal.action.Program;
import tla.ipa.core.internal.action.Spine;
import tla.ipa.core.internal.analysis.ActionModule;
import tla.ipa.core.internal.analysis.Tracking;
import tla.ipa.core.internal.emit.ModelWriter;
import tla.ipa.core.internal.expr.Expr;
import tla.ipa.core.internal.expr.Exprs;
import tla.ipa.core.internal.expr.Op;
import tla.ipa.core.internal.expr.Sets;
import tla.ipa.core.internal.obligation.Projection;
import tla.ipa.core.internal.spec.StateVariable;

/** Generates the module and the plan of a survey. */
final class SurveyWriter {
  private final Tracking tracking;
  private final Program program;
  private final Map<String, List<Sketch>> sketches;
  private final Set<String> attached;
  private final List<String> variables;
  private final Set<String> kept;
  private final SurveyPlan plan = new SurveyPlan();
  private final ModelWriter writer;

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
    writer = new ModelWriter(SurveyPlan.ROOT, program.background(), variables);
  }

  String variable(int index) {
    return variables.get(index);
  }

  Map<String, String> files() {
    plan.maxSetSize = program.background().maxSetSize().orElse(1_000_000);
    variables.forEach(variable -> plan.variables.add(writer.identifierOf(variable)));
    List<Expr> init = new ArrayList<>(List.of(program.init()));
    program.abstractions().values().forEach(abstraction -> init.add(abstraction.init()));
    variables.stream().skip(plan.wrote).forEach(ours -> init.add(Exprs.assign(ours, Expr.FALSE)));
    writer.set("INIT", writer.defineInitial("IpaInit", Exprs.and(init)));
    writer.set("NEXT", writer.define("IpaNext", Exprs.keep(Sketch.WROTE)));
    tracking.modules().forEach(module -> addSpace(module.name()));
    addSpace(Run.ABSTRACT);
    Map<String, String> files = new LinkedHashMap<>(writer.write().files());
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

  private void addSpace(String run) {
    SurveyPlan.Space space = new SurveyPlan.Space();
    Set<String> tracked = Sets.union(tracking.trackedBy(run), kept);
    space.tracked = indices(tracked);
    space.replaced = attached.contains(run);
    for (ActionModule module : tracking.modules()) {
      List<Sketch> own = sketches.getOrDefault(module.name(), List.of());
      if (module.name().equals(run)) {
        module.actions().forEach(leaf -> space.actions.add(concrete(leaf, own, tracked)));
        continue;
      }
      for (Sketch sketch : own) {
        SurveyPlan.Operator action = action(sketch.reading(), tracked);
        action.sites = sitesOf(sketch);
        action.replaced = attached.contains(module.name());
        space.actions.add(action);
      }
      for (Leaf leaf :
          Objects.requireNonNull(program.abstractions().get(module.name())).actions().leaves()) {
        SurveyPlan.Operator action = action(leaf.body(), tracked);
        action.written = true;
        action.replaced = true;
        space.actions.add(action);
      }
    }
    program.constraints().stream()
        .filter(constraint -> tracking.tracks(run, constraint))
        .forEach(constraint -> space.constraints.add(operator(constraint.formula())));
    plan.spaces.add(space);
  }

  private SurveyPlan.Operator concrete(Leaf leaf, List<Sketch> own, Set<String> tracked) {
    Optional<Sketch> sketch = own.stream().filter(known -> known.leaf.equals(leaf)).findFirst();
    SurveyPlan.Operator action =
        action(
            sketch.map(Sketch::reporting).orElse(leaf.body()),
            Sets.union(tracked, variables.subList(plan.wrote, variables.size())));
    action.concrete = true;
    action.sites = sketch.map(SurveyWriter::sitesOf).orElse(new int[0]);
    return action;
  }

  /** It sets only what it changes or reads again, so that it reads as little as it can. */
  private SurveyPlan.Operator action(Expr body, Set<String> variablesSet) {
    Expr step = Projection.onto(body, variablesSet);
    Set<String> reread = Effects.of(step).primedReads(variable -> true).keySet();
    return operator(
        Spine.mapWrites(
            step,
            write -> write.is(Op.KEEP) && !reread.contains(write.text()) ? Expr.TRUE : write));
  }

  private SurveyPlan.Operator operator(Expr formula) {
    SurveyPlan.Operator operator = new SurveyPlan.Operator();
    operator.name = writer.define("IpaStep", formula);
    operator.reads = indices(formula.facts().reads().keySet());
    operator.writes = indices(formula.facts().primed().keySet());
    return operator;
  }

  private static int[] sitesOf(Sketch sketch) {
    return sketch.sites.stream().mapToInt(site -> site.number).toArray();
  }

  private int[] indices(Collection<String> names) {
    return names.stream().mapToInt(variables::indexOf).toArray();
  }
}
