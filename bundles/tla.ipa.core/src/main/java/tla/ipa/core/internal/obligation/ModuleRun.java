package tla.ipa.core.internal.obligation;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import tla.ipa.core.InputException;
import tla.ipa.core.internal.analysis.ActionModule;
import tla.ipa.core.internal.analysis.Shape;
import tla.ipa.core.internal.analysis.Shapes;
import tla.ipa.core.internal.analysis.Tracking;
import tla.ipa.core.internal.language.action.Abstraction;
import tla.ipa.core.internal.language.action.Leaf;
import tla.ipa.core.internal.language.action.Program;
import tla.ipa.core.internal.language.expr.Expr;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.language.expr.Op;
import tla.ipa.core.internal.language.expr.Sets;
import tla.ipa.core.internal.language.expr.Substitution;
import tla.ipa.core.internal.language.expr.Symbol;
import tla.ipa.core.internal.language.spec.Condition;
import tla.ipa.core.internal.language.spec.ImmutableCondition;

/**
 * Describes the run of one module, or A. Each other module takes part through its written
 * abstraction, through its learned edges, or as it is.
 */
public final class ModuleRun {
  private final Tracking tracking;
  private final Program program;
  private final String run;
  private final Shapes shapes;
  private final Observer observer = new Observer();
  private final Set<String> declared;
  private final Set<String> tracked;
  private final Set<String> described = new LinkedHashSet<>();
  private final Set<String> initialized;
  private final Set<String> unseen;
  private final boolean matches;
  private final ImmutableObligation.Builder obligation = ImmutableObligation.builder();
  private int stepCount;

  private ModuleRun(Tracking tracking, String run, Shapes shapes) {
    this.tracking = tracking;
    this.program = tracking.program();
    this.run = run;
    this.shapes = shapes;
    matches = !program.abstractions().isEmpty();
    declared = program.declaredNames();
    tracked = Sets.union(tracking.trackedBy(run), declared);
    for (ActionModule module : tracking.modules()) {
      Abstraction own = program.abstractions().get(module.name());
      if (module.name().equals(run) && (own != null || tracking.isLearned(run))) {
        described.addAll(tracking.foreignWrites(run, module.actions()));
        described.addAll(
            tracking.foreignWrites(run, own == null ? List.of() : own.actions().leaves()));
      }
    }
    initialized = Projection.neededByInit(program.init(), tracking.trackedBy(run));
    unseen = Sets.difference(Sets.union(initialized, described), tracked);
  }

  /** The run is a module that has an abstraction, or the abstract run. No module is learned. */
  public static Obligation written(Tracking tracking, String run, List<Condition> properties) {
    return new ModuleRun(tracking, run, new Shapes()).describe(properties);
  }

  /** A run for each module, of which some or all are learned. Each checks all that it tracks. */
  public static ImmutableSearchPlan.Builder together(Tracking tracking) {
    Shapes shapes = new Shapes();
    Program program = tracking.program();
    ImmutableSearchPlan.Builder plan =
        ImmutableSearchPlan.builder().kept(Sets.union(tracking.kept(), program.declaredNames()));
    for (ActionModule module : tracking.modules()) {
      List<Condition> properties = new ArrayList<>(program.properties());
      properties.removeIf(property -> !tracking.tracks(module.name(), property));
      plan.addRuns(new ModuleRun(tracking, module.name(), shapes).describe(properties));
    }
    return plan.writes(Exprs.map(shapes.all(), ModuleRun::writeOf));
  }

  static SearchPlan.Write writeOf(Shape shape) {
    Symbol description = Symbol.bound("description");
    Symbol old = Symbol.bound("old");
    Expr written =
        shape.applyTo(i -> Expr.of(Op.APPLY, Expr.local(description), Exprs.number(i + 2)));
    return ImmutableWrite.of(
        shape.variable(), Substitution.lambda(List.of(description, old), from(old, written)));
  }

  /** The template of a write mentions no variable but the one that is written. */
  private static Expr from(Symbol old, Expr e) {
    return e.is(Op.VARIABLE) ? Expr.local(old) : e.mapArgs(arg -> from(old, arg));
  }

  private Obligation describe(List<Condition> properties) {
    tracking.modules().forEach(this::addSteps);
    Set<String> identity = Sets.union(tracked, matches ? Set.of(StepMatch.MATCHED) : Set.of());
    obligation.properties(properties);
    if (matches) {
      // After the others, so that a real violation in the same state is not hidden by it.
      obligation.addProperties(
          ImmutableCondition.of(run, Condition.Kind.STATE, Exprs.variable(StepMatch.MATCHED)));
    }
    program.constraints().stream()
        .filter(constraint -> tracking.tracks(run, constraint))
        .forEach(obligation::addConstraints);
    return obligation
        .name(run)
        .background(program.background())
        .variables(Sets.union(identity, unseen))
        .tracked(identity)
        .described(described)
        .init(init())
        .finished(finished())
        .symmetry(program.symmetry())
        .observations(observer.all())
        .shapes(shapes)
        .build();
  }

  private Optional<Expr> finished() {
    Optional<String> action =
        program.actions().leaves().stream().filter(Leaf::joint).map(Leaf::name).findFirst();
    return action.map(
        name ->
            Exprs.and(
                tracking.modules().stream()
                    .filter(module -> module.name().equals(run))
                    .flatMap(module -> module.actions().stream())
                    .filter(copy -> copy.name().equals(name))
                    .map(
                        copy ->
                            copy.weakened() ? Expr.FALSE : Projection.onto(copy.body(), Set.of()))
                    .collect(Collectors.toList())));
  }

  private void addSteps(ActionModule module) {
    Abstraction abstraction = program.abstractions().get(module.name());
    boolean own = module.name().equals(run);
    if (abstraction != null && !own) {
      for (Leaf leaf : abstraction.actions().leaves()) {
        Expr step =
            Projection.keepingTheRest(
                Projection.onto(leaf.body(), tracked), Sets.union(tracked, unseen));
        add(module, leaf, true, Exprs.and(step, matched(Expr.TRUE)));
      }
    } else if (abstraction != null) {
      StepMatch match = new StepMatch(module, abstraction, tracking, described, shapes, observer);
      module.actions().forEach(leaf -> add(module, leaf, false, own(leaf, match.after(leaf))));
    } else if (!tracking.isLearned(module.name())) {
      for (Leaf leaf : module.actions()) {
        Expr step = Projection.onto(leaf.body(), tracked);
        Expr rest = Projection.keeping(Sets.union(declared, unseen));
        add(module, leaf, false, Exprs.and(step, rest, fired(module, leaf)));
      }
    } else if (own) {
      for (Leaf leaf : module.actions()) {
        obligation.addPublished(stepCount);
        add(
            module,
            leaf,
            false,
            own(leaf, Exprs.and(Projection.keeping(declared), fired(module, leaf))));
      }
    }
  }

  private Expr own(Leaf leaf, Expr after) {
    Expr step = Projection.onto(leaf.body(), Sets.union(tracked, described));
    return Exprs.and(
        Projection.describing(step, described, shapes),
        Projection.keeping(Sets.difference(unseen, described)),
        after);
  }

  private Expr fired(ActionModule module, Leaf leaf) {
    return matches ? matched(observer.observe(module.name(), leaf, null)) : Expr.TRUE;
  }

  private Expr matched(Expr value) {
    return matches ? Exprs.assign(StepMatch.MATCHED, value) : Expr.TRUE;
  }

  private void add(ActionModule module, Leaf leaf, boolean abstracted, Expr step) {
    if (abstracted || leaf.weakened() || leaf.joint()) {
      obligation.addInexact(stepCount);
    }
    obligation
        .addSteps(step)
        .addOrigins(ImmutableOrigin.of(Optional.of(module.name()), leaf, abstracted));
    stepCount++;
  }

  private Expr init() {
    Expr abstractInits = Exprs.and(Exprs.map(program.abstractions().values(), Abstraction::init));
    Expr extended = Exprs.and(abstractInits, matched(Expr.TRUE));
    if (abstractInits != Expr.TRUE) {
      Expr unset =
          Exprs.and(Exprs.map(declared, variable -> Exprs.assign(variable, Exprs.number(0))));
      Expr noSolution = Exprs.not(Expr.of(Op.ENABLED, primingDeclared(abstractInits)));
      extended = Exprs.or(extended, Exprs.and(noSolution, unset, matched(Expr.FALSE)));
    }
    Expr noWrites =
        Exprs.and(
            Exprs.map(
                Sets.difference(described, initialized),
                variable -> Exprs.assign(variable, Projection.NO_WRITE)));
    return Exprs.and(Projection.onto(program.init(), initialized), noWrites, extended);
  }

  private Expr primingDeclared(Expr e) {
    if (Collections.disjoint(e.facts().reads().keySet(), declared)) {
      return e;
    }
    if (e.is(Op.CALL)
        && !Substitution.canUnfold(e)
        && !Collections.disjoint(e.definition().facts().reads().keySet(), declared)) {
      throw new InputException(
          e.position(),
          "in an abstraction's init, pass its variables to the recursive "
              + e.text()
              + " as arguments");
    }
    return e.is(Op.VARIABLE)
        ? Expr.of(Op.PRIME, e)
        : Substitution.canUnfold(e)
            ? primingDeclared(Substitution.unfold(e))
            : e.mapArgs(this::primingDeclared);
  }
}
