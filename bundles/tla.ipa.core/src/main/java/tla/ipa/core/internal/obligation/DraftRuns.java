package tla.ipa.core.internal.obligation;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import tla.ipa.core.Run;
import tla.ipa.core.internal.analysis.Tracking;
import tla.ipa.core.internal.language.action.Leaf;
import tla.ipa.core.internal.language.expr.Expr;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.language.expr.Sets;

/** Describes the runs in which a draft of one module's abstraction is tried. */
public final class DraftRuns {
  private DraftRuns() {}

  /**
   * The runs of all modules, and last one more that tracks only the kept variables and publishes
   * the steps of the draft. The module must be a learned one.
   *
   * @param concrete takes the place of the module's actions
   * @param reports variables that both kinds of action may set, and that their edges then carry as
   *     they are, after the descriptions of the foreign writes
   */
  public static SearchPlan of(
      Tracking tracking,
      String module,
      List<Leaf> concrete,
      List<Leaf> drafted,
      List<String> reports) {
    ImmutableSearchPlan plan = ModuleRun.together(tracking).build();
    List<Obligation> runs = new ArrayList<>(plan.runs());
    int index = Exprs.map(runs, Obligation::name).indexOf(module);
    Obligation own = runs.get(index);
    runs.set(index, withActions(own, own.tracked(), concrete, reports).build());
    Set<String> kept = Sets.difference(own.tracked(), tracking.hiddenIn(module));
    runs.add(
        withActions(own, kept, drafted, reports)
            .name(Run.ABSTRACT)
            .properties(List.of())
            .constraints(
                own.constraints().stream()
                    .filter(constraint -> kept.containsAll(constraint.variables()))
                    .collect(Collectors.toList()))
            .build());
    return plan.withRuns(runs).withWrites(Exprs.map(own.shapes().all(), ModuleRun::writeOf));
  }

  /** The steps of the abstractions that are attached stay. */
  private static ImmutableObligation.Builder withActions(
      Obligation run, Set<String> tracked, List<Leaf> actions, List<String> reports) {
    List<Expr> steps = new ArrayList<>();
    List<Origin> origins = new ArrayList<>();
    Set<String> described = Sets.union(run.described(), reports);
    for (Leaf action : actions) {
      Expr step = Projection.onto(action.body(), Sets.union(tracked, described));
      steps.add(Projection.describing(step, run.described(), run.shapes()));
      origins.add(ImmutableOrigin.of(Optional.of(run.name()), action, false));
    }
    for (int step = 0; step < run.steps().size(); step++) {
      if (!run.published().contains(step)) {
        steps.add(Projection.onto(run.steps().get(step), tracked));
        origins.add(run.origins().get(step));
      }
    }
    Expr unreported =
        Exprs.and(Exprs.map(reports, name -> Exprs.assign(name, Projection.NO_WRITE)));
    return ImmutableObligation.builder()
        .from(run)
        .form(Obligation.Form.PARTIAL)
        .variables(Sets.union(run.variables(), reports))
        .tracked(tracked)
        .described(described)
        .init(Exprs.and(run.init(), unreported))
        .steps(steps)
        .origins(origins)
        .published(IntStream.range(0, actions.size()).boxed().collect(Collectors.toSet()))
        .inexact(Set.of());
  }
}
