package tla.ipa.core.internal.tlc;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import tla.ipa.core.Run;
import tla.ipa.core.TlaValue;
import tla.ipa.core.internal.language.action.Leaf;
import tla.ipa.core.internal.language.expr.Builtins;
import tla.ipa.core.internal.language.expr.Definition;
import tla.ipa.core.internal.language.expr.Expr;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.language.expr.Op;
import tla.ipa.core.internal.language.expr.Sets;
import tla.ipa.core.internal.language.expr.Symbol;
import tla.ipa.core.internal.language.spec.Condition;
import tla.ipa.core.internal.obligation.ImmutableRunOutcome;
import tla.ipa.core.internal.obligation.ImmutableTraceState;
import tla.ipa.core.internal.obligation.Obligation;
import tla.ipa.core.internal.obligation.Origin;
import tla.ipa.core.internal.obligation.RunOutcome;
import tla.ipa.core.internal.tlc.emit.FreshNames;
import tla.ipa.core.internal.tlc.emit.GeneratedModel;
import tla.ipa.core.internal.tlc.emit.ModelWriter;

/**
 * C_i or A as a model for TLC, with the way back from TLC's names. Every property becomes an
 * invariant, so any mode of TLC checks it.
 */
public final class ObligationModel {
  /** The number of the first initial or action property that is false, or 0. */
  private static final String BROKEN = "ipa.broken";

  private final Obligation obligation;
  private final List<Condition> properties;
  private final Set<String> identity;
  private final ModelWriter model;
  private final Definition observe = observer();
  private final Map<String, Integer> steps = new HashMap<>();
  private final List<String> invariants = new ArrayList<>();
  private final GeneratedModel generated;

  public ObligationModel(Obligation obligation) {
    this.obligation = obligation;
    properties = obligation.properties();
    boolean flagged = properties.stream().anyMatch(known -> known.kind() != Condition.Kind.STATE);
    identity = Sets.union(obligation.tracked(), flagged ? Set.of(BROKEN) : Set.of());
    String run = obligation.name();
    String root = run.equals(Run.ABSTRACT) ? "IpaAbstract" : "Ipa_" + FreshNames.identifier(run);
    model = new ModelWriter(root, obligation.background(), variables());
    generated = write();
  }

  public TlcJob job() {
    return ImmutableTlcJob.builder()
        .name(obligation.name())
        .root(generated.root())
        .files(generated.files())
        .classPath(obligation.background().classPath())
        .maxSetSize(obligation.background().maxSetSize())
        .build();
  }

  /** What TLC's answer means. */
  public RunOutcome outcomeOf(TlcOutcome answer) {
    ImmutableRunOutcome.Builder outcome =
        RunOutcome.of(kindOf(answer.kind())).message(answer.message());
    answer.violated().map(invariants::indexOf).filter(i -> i >= 0).ifPresent(outcome::property);
    answer
        .locations()
        .forEach(at -> generated.sourceMap().originOf(at).ifPresent(outcome::addPlaces));
    for (TlcState state : answer.trace()) {
      Map<String, TlaValue> values = new HashMap<>();
      for (String variable : obligation.variables()) {
        Optional.ofNullable(state.values().get(model.identifierOf(variable)))
            .ifPresent(value -> values.put(variable, value));
      }
      outcome.addTrace(
          ImmutableTraceState.of(steps.getOrDefault(state.action(), -1), Map.of(), values));
    }
    return outcome
        .addObserved(
            IntStream.range(0, obligation.observations().size())
                .filter(number -> answer.observations().contains("<<\"ipa\", " + number + ">>"))
                .boxed()
                .collect(Collectors.toSet()))
        .build();
  }

  private static RunOutcome.Kind kindOf(TlcOutcome.Kind kind) {
    switch (kind) {
      case INVARIANT:
        return RunOutcome.Kind.VIOLATED;
      case PROPERTY:
      case DEADLOCK:
        return RunOutcome.Kind.BROKEN;
      default:
        return RunOutcome.Kind.valueOf(kind.name());
    }
  }

  private Set<String> variables() {
    return Sets.union(identity, obligation.variables());
  }

  private GeneratedModel write() {
    List<Expr> actions = new ArrayList<>();
    obligation.steps().forEach(step -> actions.add(action(actions.size())));
    model.set(
        "INIT",
        model.defineInitial(
            "IpaInit", Exprs.and(obligation.init(), firstBroken(Condition.Kind.INITIAL))));
    Expr stutter = Exprs.and(Exprs.map(variables(), Exprs::keep));
    model.set("NEXT", model.define("IpaNext", actions.isEmpty() ? stutter : Exprs.or(actions)));
    model.assume(clearRegisters());
    IntStream.range(0, properties.size()).forEach(this::addInvariant);
    for (Condition constraint : obligation.constraints()) {
      model.set(
          constraint.kind() == Condition.Kind.STEP ? "ACTION_CONSTRAINT" : "CONSTRAINT",
          model.define("IpaConstraint", notConstant(constraint.formula())));
    }
    if (variables().size() > identity.size()) {
      model.set("VIEW", model.define("IpaView", Exprs.tupleOf(identity)));
    }
    obligation
        .symmetry()
        .ifPresent(group -> model.set("SYMMETRY", model.define("IpaSymmetry", group)));
    return model.write();
  }

  private Expr action(int index) {
    Origin origin = obligation.origins().get(index);
    Leaf leaf = origin.action();
    Expr body =
        Exprs.and(observing(obligation.steps().get(index)), firstBroken(Condition.Kind.STEP));
    String prefix = origin.abstracted() ? origin.module().orElseThrow() + "_" : "";
    Definition definition =
        Definition.ours(prefix + leaf.name(), List.of(), body.at(leaf.position()));
    steps.put(model.identifierOf(definition), index);
    return Expr.call(definition, List.of());
  }

  private Expr observing(Expr e) {
    return e.isBuiltin(Builtins.OBSERVE)
        ? Expr.call(observe, e.args())
        : e.mapArgs(this::observing);
  }

  /** Has TLC print each observation the first time that it makes it. */
  private static Definition observer() {
    Symbol register = Symbol.defined("register", 0, null);
    Expr number = Expr.local(register);
    Expr announce =
        Exprs.and(
            Exprs.builtin("TLCSet", number, Expr.TRUE),
            Exprs.builtin("PrintT", Expr.of(Op.TUPLE, Exprs.string("ipa"), number)));
    return Definition.ours(
        "IpaObserve",
        List.of(register),
        Expr.of(Op.IF, Exprs.builtin("TLCGet", number), Expr.TRUE, announce));
  }

  private Expr clearRegisters() {
    Symbol register = Symbol.bound("register");
    Expr all = Exprs.builtin("..", Exprs.number(0), Exprs.number(obligation.observations().size()));
    return Expr.binder(
        Op.FORALL, register, all, Exprs.builtin("TLCSet", Expr.local(register), Expr.FALSE));
  }

  private Expr firstBroken(Condition.Kind kind) {
    List<Expr> cases = new ArrayList<>();
    for (int i = 0; i < properties.size(); i++) {
      if (properties.get(i).kind() == kind) {
        cases.addAll(List.of(Exprs.not(properties.get(i).formula()), Exprs.number(i + 1)));
      }
    }
    cases.add(Exprs.number(0));
    return identity.contains(BROKEN)
        ? Exprs.assign(BROKEN, cases.size() == 1 ? cases.get(0) : Expr.of(Op.CASE, cases))
        : Expr.TRUE;
  }

  private void addInvariant(int index) {
    Condition property = properties.get(index);
    Expr holds =
        property.kind() == Condition.Kind.STATE
            ? notConstant(property.formula())
            : Exprs.builtin("/=", Exprs.variable(BROKEN), Exprs.number(index + 1));
    String name =
        model.define(
            obligation.isStepMatch(index) ? "IpaStepMatch" : "Ipa_" + property.name(), holds);
    model.set("INVARIANT", name);
    invariants.add(name);
  }

  /** TLC takes a constant FALSE for a fault in the model, and not for a violation. */
  private Expr notConstant(Expr formula) {
    Expr flag = properties.get(properties.size() - 1).formula();
    return formula.facts().variables().isEmpty()
        ? Exprs.and(Exprs.equal(flag, flag), formula)
        : formula;
  }
}
