package tla.ipa.core.internal.obligation;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import tla.ipa.core.InputException;
import tla.ipa.core.Run;
import tla.ipa.core.internal.action.Abstraction;
import tla.ipa.core.internal.action.Leaf;
import tla.ipa.core.internal.action.Program;
import tla.ipa.core.internal.analysis.ActionModule;
import tla.ipa.core.internal.analysis.Shapes;
import tla.ipa.core.internal.analysis.Tracking;
import tla.ipa.core.internal.emit.GeneratedModel;
import tla.ipa.core.internal.emit.ModelWriter;
import tla.ipa.core.internal.emit.Names;
import tla.ipa.core.internal.expr.Definition;
import tla.ipa.core.internal.expr.Expr;
import tla.ipa.core.internal.expr.Exprs;
import tla.ipa.core.internal.expr.Op;
import tla.ipa.core.internal.expr.Sets;
import tla.ipa.core.internal.expr.Substitution;
import tla.ipa.core.internal.spec.Background;
import tla.ipa.core.internal.spec.Condition;
import tla.ipa.core.internal.tlc.ImmutableTlcJob;
import tla.ipa.core.internal.tlc.TlcJob;

/** Generates C_i or A. Every obligation is an invariant, so any mode of TLC checks it. */
public final class ObligationWriter {
  /** The number of the first initial or action property that is false, or 0. */
  private static final String BROKEN = "ipa.broken";

  private final Tracking tracking;
  private final Program program;
  private final String run;
  private final List<Condition> properties;
  private final Observer observer = new Observer();
  private final Shapes shapes = new Shapes();
  private final Set<String> declared;
  private final Set<String> tracked;
  private final Set<String> described = new LinkedHashSet<>();
  private final Set<String> initialized;
  private final Set<String> unseen;
  private final List<String> flags = new ArrayList<>(List.of(StepMatch.MATCHED));
  private final ModelWriter model;
  private final ImmutableObligation.Builder obligation = ImmutableObligation.builder();

  private ObligationWriter(Tracking tracking, String run, List<Condition> properties) {
    this.tracking = tracking;
    this.program = tracking.program();
    this.run = run;
    this.properties = properties;
    declared = program.declaredNames();
    tracked = Sets.union(tracking.trackedBy(run), declared);
    for (ActionModule module : tracking.modules()) {
      Abstraction own = program.abstractions().get(module.name());
      if (module.name().equals(run) && own != null) {
        described.addAll(tracking.foreignWrites(run, module.actions()));
        described.addAll(tracking.foreignWrites(run, own.actions().leaves()));
      }
    }
    initialized = Projection.neededByInit(program.init(), tracking.trackedBy(run));
    unseen = Sets.difference(Sets.union(initialized, described), tracked);
    if (properties.stream().anyMatch(property -> property.kind() != Condition.Kind.STATE)) {
      flags.add(BROKEN);
    }
    String root = run.equals(Run.ABSTRACT) ? "IpaAbstract" : "Ipa_" + Names.identifier(run);
    model =
        new ModelWriter(root, program.background(), Sets.union(Sets.union(tracked, flags), unseen));
  }

  /** The run is a module that has an abstraction, or the abstract run. */
  public static Obligation write(Tracking tracking, String run, List<Condition> properties) {
    return new ObligationWriter(tracking, run, properties).write();
  }

  private Obligation write() {
    List<Expr> actions = new ArrayList<>();
    tracking.modules().forEach(module -> addActions(module, actions));
    model.set("INIT", model.defineInitial("IpaInit", init()));
    model.set(
        "NEXT",
        model.define(
            "IpaNext",
            actions.isEmpty()
                ? Projection.keeping(Sets.union(Sets.union(tracked, flags), unseen))
                : Exprs.or(actions)));
    model.assume(observer.clearRegisters());
    // Before the step match, so that a real violation in the same state is not hidden by it.
    properties.forEach(this::addProperty);
    obligation.matchInvariant(invariant("IpaStepMatch", Exprs.variable(StepMatch.MATCHED)));
    for (Condition constraint : program.constraints()) {
      if (tracking.tracks(run, constraint)) {
        model.set(
            constraint.kind() == Condition.Kind.STEP ? "ACTION_CONSTRAINT" : "CONSTRAINT",
            model.define("IpaConstraint", notConstant(constraint.formula())));
      }
    }
    if (!unseen.isEmpty()) {
      model.set("VIEW", model.define("IpaView", Exprs.tupleOf(Sets.union(tracked, flags))));
    }
    program
        .symmetry()
        .ifPresent(
            permutations -> model.set("SYMMETRY", model.define("IpaSymmetry", permutations)));
    tracked.forEach(variable -> obligation.putVariables(model.identifierOf(variable), variable));
    described.forEach(variable -> obligation.putDescribed(model.identifierOf(variable), variable));
    GeneratedModel generated = model.write();
    Background background = program.background();
    TlcJob job =
        ImmutableTlcJob.builder()
            .name(run)
            .root(generated.root())
            .files(generated.files())
            .classPath(background.classPath())
            .maxSetSize(background.maxSetSize())
            .build();
    return obligation
        .job(job)
        .shapes(shapes)
        .sourceMap(generated.sourceMap())
        .observations(observer.byLine())
        .build();
  }

  private void addActions(ActionModule module, List<Expr> actions) {
    Abstraction abstraction = program.abstractions().get(module.name());
    Expr matched = Exprs.assign(StepMatch.MATCHED, Expr.TRUE);
    if (abstraction == null) {
      for (Leaf leaf : module.actions()) {
        Expr fired = Exprs.assign(StepMatch.MATCHED, observer.observe(module.name(), leaf, null));
        actions.add(
            action(
                module,
                leaf,
                false,
                Exprs.and(
                    Projection.onto(leaf.body(), tracked),
                    Projection.keeping(Sets.union(declared, unseen)),
                    fired)));
      }
    } else if (!module.name().equals(run)) {
      for (Leaf leaf : abstraction.actions().leaves()) {
        actions.add(
            action(
                module,
                leaf,
                true,
                Exprs.and(
                    Projection.keepingTheRest(
                        Projection.onto(leaf.body(), tracked), Sets.union(tracked, unseen)),
                    matched)));
      }
    } else {
      StepMatch match = new StepMatch(module, abstraction, tracking, described, shapes, observer);
      for (Leaf leaf : module.actions()) {
        Expr step =
            Projection.describing(
                Projection.onto(leaf.body(), Sets.union(tracked, described)), described, shapes);
        actions.add(
            action(
                module,
                leaf,
                false,
                Exprs.and(
                    step,
                    Projection.keeping(Sets.difference(unseen, described)),
                    match.after(leaf))));
      }
    }
  }

  private Expr action(ActionModule module, Leaf leaf, boolean abstracted, Expr step) {
    Expr body = Exprs.and(step, firstBroken(Condition.Kind.STEP));
    Definition definition =
        Observer.define(
            abstracted ? module.name() + "_" + leaf.name() : leaf.name(),
            List.of(),
            body.at(leaf.position()));
    obligation.putOrigins(
        model.identifierOf(definition), ImmutableOrigin.of(module.name(), leaf, abstracted));
    return Expr.call(definition, List.of());
  }

  private Expr init() {
    Expr abstractInits = Exprs.and(Exprs.map(program.abstractions().values(), Abstraction::init));
    Expr extended = Exprs.and(abstractInits, Exprs.assign(StepMatch.MATCHED, Expr.TRUE));
    if (abstractInits != Expr.TRUE) {
      Expr unset =
          Exprs.and(Exprs.map(declared, variable -> Exprs.assign(variable, Exprs.number(0))));
      Expr noSolution = Exprs.not(Expr.of(Op.ENABLED, primingDeclared(abstractInits)));
      extended =
          Exprs.or(
              extended, Exprs.and(noSolution, unset, Exprs.assign(StepMatch.MATCHED, Expr.FALSE)));
    }
    Expr noWrites =
        Exprs.and(
            Exprs.map(
                Sets.difference(described, initialized),
                variable -> Exprs.assign(variable, Projection.NO_WRITE)));
    return Exprs.and(
        Projection.onto(program.init(), initialized),
        noWrites,
        extended,
        firstBroken(Condition.Kind.INITIAL));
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

  private Expr firstBroken(Condition.Kind kind) {
    List<Expr> cases = new ArrayList<>();
    for (int i = 0; i < properties.size(); i++) {
      if (properties.get(i).kind() == kind) {
        cases.addAll(List.of(Exprs.not(properties.get(i).formula()), Exprs.number(i + 1)));
      }
    }
    cases.add(Exprs.number(0));
    return flags.contains(BROKEN)
        ? Exprs.assign(BROKEN, cases.size() == 1 ? cases.get(0) : Expr.of(Op.CASE, cases))
        : Expr.TRUE;
  }

  private void addProperty(Condition property) {
    Expr holds =
        property.kind() == Condition.Kind.STATE
            ? notConstant(property.formula())
            : Exprs.builtin(
                "/=", Exprs.variable(BROKEN), Exprs.number(properties.indexOf(property) + 1));
    obligation.putProperties(invariant("Ipa_" + property.name(), holds), property);
  }

  private String invariant(String wish, Expr formula) {
    String name = model.define(wish, formula);
    model.set("INVARIANT", name);
    return name;
  }

  /** TLC takes a constant FALSE for a fault in the model, and not for a violation. */
  private static Expr notConstant(Expr formula) {
    Expr flag = Exprs.variable(StepMatch.MATCHED);
    return formula.facts().variables().isEmpty()
        ? Exprs.and(Exprs.equal(flag, flag), formula)
        : formula;
  }
}
