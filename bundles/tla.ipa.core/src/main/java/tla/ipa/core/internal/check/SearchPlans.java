package tla.ipa.core.internal.check;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.Mode;
import tla.ipa.core.Run;
import tla.ipa.core.internal.analysis.Hazards;
import tla.ipa.core.internal.analysis.LogCursor;
import tla.ipa.core.internal.analysis.Tracking;
import tla.ipa.core.internal.analysis.project.NamedLinks;
import tla.ipa.core.internal.analysis.project.Project;
import tla.ipa.core.internal.api.Settings;
import tla.ipa.core.internal.input.model.ModelValue;
import tla.ipa.core.internal.language.action.Pretests;
import tla.ipa.core.internal.language.action.Programs;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.language.expr.Sets;
import tla.ipa.core.internal.language.spec.Condition;
import tla.ipa.core.internal.language.spec.ImmutableCondition;
import tla.ipa.core.internal.language.spec.Spec;
import tla.ipa.core.internal.language.spec.StateVariable;
import tla.ipa.core.internal.obligation.Goal;
import tla.ipa.core.internal.obligation.Hunting;
import tla.ipa.core.internal.obligation.ImmutableHunting;
import tla.ipa.core.internal.obligation.ImmutableLearning;
import tla.ipa.core.internal.obligation.ImmutableLinking;
import tla.ipa.core.internal.obligation.ImmutableObligation;
import tla.ipa.core.internal.obligation.ImmutableSearchPlan;
import tla.ipa.core.internal.obligation.Linking;
import tla.ipa.core.internal.obligation.Obligation;
import tla.ipa.core.internal.obligation.ReductionKind;
import tla.ipa.core.internal.obligation.SearchOrder;
import tla.ipa.core.internal.obligation.SearchPlan;
import tla.ipa.core.internal.obligation.WholeRun;

/** Describes the searches of one spec, without the reductions that are barred. */
final class SearchPlans {
  private final Session session;
  private final Spec spec;
  private final @Nullable Project project;
  private final Set<ReductionKind> barred;
  private final List<Condition> liveness;

  /** The project, if there is one, gives the modules of the actions. */
  SearchPlans(
      Session session,
      Spec spec,
      @Nullable Project project,
      Set<ReductionKind> barred,
      List<Condition> liveness) {
    this.session = session;
    this.spec = spec;
    this.project = project;
    this.barred = barred;
    this.liveness = liveness;
  }

  /** The same, for another form of the spec. */
  SearchPlans of(Spec other, @Nullable Project itsProject) {
    return new SearchPlans(session, other, itsProject, barred, liveness);
  }

  /** The spec with what these goals ask of it. Symmetry can hide a fair cycle. */
  ImmutableObligation written(Set<Goal> goals) {
    ImmutableObligation run =
        symmetric(
            WholeRun.exact(
                spec,
                Programs.actionsAsWritten(spec),
                action -> project == null ? Optional.empty() : project.moduleOf(action)));
    run = goals.contains(Goal.SAFETY) ? run : run.withProperties();
    run = goals.contains(Goal.POSTCONDITION) ? run : run.withPostconditions();
    return goals.contains(Goal.LIVENESS)
        ? run.withLiveness(liveness).withFairness(spec.fairness()).withSymmetry(Optional.empty())
        : run;
  }

  private ImmutableObligation symmetric(Obligation run) {
    return ImmutableObligation.copyOf(run)
        .withSymmetry(run.symmetry().filter(any -> !barred.contains(ReductionKind.SYMMETRY)));
  }

  /** One search of the spec as written. */
  SearchPlan whole(Set<Goal> goals, String name) {
    Obligation run = written(goals).withName(name);
    return lone(goals, ImmutableObligation.copyOf(run))
        .hunting(hunting(session.settings()))
        .build();
  }

  /** Whoever asks for the whole spec, or for TLC's answer, expects a shortest trace. */
  static Optional<Hunting> hunting(Settings settings) {
    Mode mode = settings.mode().orElse(Mode.LEARNED);
    return mode != Mode.HUNT && (!settings.hunts() || settings.asTlc() || mode == Mode.WHOLE)
        ? Optional.empty()
        : Optional.of(ImmutableHunting.of(mode == Mode.HUNT, settings.seed().isPresent()));
  }

  /** As {@link #whole}, one state at a time. */
  SearchPlan stepwise(Set<Goal> goals, SearchOrder order) {
    // It does not watch a SYMMETRY, so it takes one only where the model's word is asked for.
    ImmutableObligation run =
        written(goals).withSymmetry(spec.symmetry().filter(any -> session.settings().asTlc()));
    if (LogCursor.of(spec).isPresent()) {
      run =
          run.withSteps(Exprs.map(run.steps(), Pretests::beforeLoops))
              .withProperties(
                  Exprs.<Condition, Condition>map(
                      run.properties(),
                      property ->
                          ImmutableCondition.copyOf(property)
                              .withFormula(Pretests.beforeAlternatives(property.formula(), spec))));
    }
    return lone(goals, run).order(order).build();
  }

  /** The first search for safety has the outputs that the user asks for. */
  private ImmutableSearchPlan.Builder lone(Set<Goal> goals, ImmutableObligation written) {
    Optional<OutputPlan> outputs =
        goals.contains(Goal.SAFETY) && written.name().equals(Run.DIRECT)
            ? session.planOutputs(spec)
            : Optional.empty();
    Obligation run = outputs.map(wanted -> wanted.adapted(written)).orElse(written);
    return common(goals).addRuns(run).written(run).outputs(outputs.map(OutputPlan::outputs));
  }

  private ImmutableSearchPlan.Builder common(Set<Goal> goals) {
    return ImmutableSearchPlan.builder()
        .goals(goals)
        .trustsSymmetry(
            session.settings().asTlc()
                || session.settings().mode().equals(Optional.of(Mode.WHOLE)));
  }

  /** The start of a plan whose runs are rewritten, and so are held against the spec as written. */
  ImmutableSearchPlan.Builder rewritten(Set<Goal> goals, Tracking tracking) {
    return common(goals)
        .spec(symmetric(WholeRun.reduced(tracking)))
        .slices(tracking.program().variables())
        .written(written(goals));
  }

  List<List<ModelValue>> orbits() {
    return barred.contains(ReductionKind.SYMMETRY)
        ? List.of()
        : session.symmetries().orbitsOf(Objects.requireNonNull(project));
  }

  /** Modules that are learned, beside the whole spec. */
  ImmutableSearchPlan learned(Set<Goal> goals) {
    Project known = Objects.requireNonNull(project);
    boolean bare = known.sources().composition().isEmpty();
    List<List<ModelValue>> orbits = orbits();
    // A module's run applies no VIEW, nor a symmetry that may be broken, so it might not end.
    boolean asWritten =
        spec.view().isPresent()
            || known.symmetry().obstacle().isPresent()
            || Hazards.ofOrder(known.tracking()).isPresent();
    Obligation safety =
        asWritten
            ? written(Sets.difference(goals, Set.of(Goal.LIVENESS)))
            : symmetric(WholeRun.reduced(known.tracking()));
    ImmutableSearchPlan.Builder plan =
        rewritten(goals, known.tracking()).orbits(orbits).hunting(hunting(session.settings()));
    if (!goals.contains(Goal.LIVENESS)) {
      plan.addBeside(safety);
    } else if (safety.symmetry().isEmpty() && (orbits.isEmpty() || spec.view().isPresent())) {
      plan.addBeside(written(goals));
    } else {
      plan.addBeside(written(goals), ImmutableObligation.copyOf(safety).withName(Run.SAFETY));
    }
    // The runs of modules take the declared symmetry from the program.
    boolean learns =
        !barred.contains(ReductionKind.ABSTRACTION)
            && !(barred.contains(ReductionKind.SYMMETRY) && known.program().symmetry().isPresent());
    // Links have a table of values of their own, in which strings may get another order.
    if (!barred.contains(ReductionKind.ABSTRACTION)
        && Hazards.ofOrder(known.tracking()).isEmpty()) {
      plan.linking(linking(known));
    }
    return plan.learning(
            Optional.of(
                    ImmutableLearning.of(
                        known.program(),
                        Optional.of(known.split()).filter(any -> !bare),
                        session.settings().mode().isPresent()))
                .filter(any -> learns))
        .build();
  }

  /** A composition that names no links has none. */
  private static Optional<Linking> linking(Project known) {
    List<String> parts = NamedLinks.parts(known.sources());
    if (parts.isEmpty() && known.sources().composition().isPresent()) {
      return Optional.empty();
    }
    Tracking tracking = known.tracking();
    List<StateVariable> slices = known.program().variables();
    Set<String> untracked =
        Sets.difference(known.program().variableNames(), WholeRun.reduced(tracking).tracked());
    return Optional.of(
        ImmutableLinking.of(
            parts,
            NamedLinks.remembered(known.sources()),
            StateVariable.madeOf(slices, untracked)));
  }
}
