package tla.ipa.core.internal.language.spec;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import tla.ipa.core.InputException;
import tla.ipa.core.internal.api.ImmutablePosition;
import tla.ipa.core.internal.api.Problems;
import tla.ipa.core.internal.input.model.Model;
import tla.ipa.core.internal.input.model.Name;
import tla.ipa.core.internal.language.expr.Builtins;
import tla.ipa.core.internal.language.expr.Expr;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.language.expr.Facts;
import tla.ipa.core.internal.language.expr.Op;
import tla.ipa.core.internal.language.expr.Substitution;
import tla.ipa.core.internal.language.expr.UnsupportedSpecException;
import tla2sany.semantic.SymbolNode;

/** Finds the formulas that a model names, and takes the specification apart as TLC does. */
final class ModelFormulas {
  private final Model model;
  private final Overrides overrides;
  private final Translator translator;
  private final List<StateVariable> variables;
  private final ImmutableSpec.Builder spec = ImmutableSpec.builder();
  private final List<Expr> assumed = new ArrayList<>();
  private boolean rulesOutTraces;

  ModelFormulas(
      Model model, Overrides overrides, Translator translator, List<StateVariable> variables) {
    this.model = model;
    this.overrides = overrides;
    this.translator = translator;
    // A Toolbox model that has no behaviour says so, and then has a stand-in for Init.
    if (!model.hasBehaviour() && model.init().isEmpty() && !variables.isEmpty()) {
      throw new InputException(
          ImmutablePosition.of(model.file(), 1, 1, 1, 1),
          "the spec has variables, so the model needs a SPECIFICATION, or INIT and NEXT");
    }
    this.variables = model.hasBehaviour() ? variables : List.of();
  }

  /** The spec, less its abstractions and its background. */
  ImmutableSpec.Builder read() {
    Expr init = addBehaviour();
    PropertyReader properties = new PropertyReader(spec, init, rulesOutTraces);
    model.invariants().forEach(name -> spec.addProperties(condition(name, Condition.Kind.STATE)));
    for (Name name : model.properties()) {
      Expr formula = formula(name);
      if (!TemporalForm.isTemporal(formula) && TemporalForm.isAction(formula)) {
        throw new InputException(
            name.position(),
            name.text() + " is an action; write it as [][" + name.text() + "]_vars");
      }
      properties.add(name, formula);
    }
    properties.finish();
    model.constraints().forEach(name -> spec.addConstraints(condition(name, Condition.Kind.STATE)));
    model
        .actionConstraints()
        .forEach(name -> spec.addConstraints(condition(name, Condition.Kind.STEP)));
    for (Name name : model.postconditions()) {
      spec.addPostconditions(
          ImmutableCondition.of(
              name.text(), Condition.Kind.FINAL, withoutState("POSTCONDITION", name)));
    }
    model.possible().forEach(this::addPossible);
    return spec.variables(variables)
        .alias(model.alias().map(this::formula))
        .symmetry(model.symmetry().map(this::formula))
        .view(model.view().map(this::formula));
  }

  /** A last constraint, which rules nothing out, notes where it first holds. */
  private void addPossible(Name name) {
    boolean ofStep = TemporalForm.isAction(formula(name));
    Condition.Kind kind = ofStep ? Condition.Kind.STEP : Condition.Kind.STATE;
    Expr label = Exprs.string(name.text());
    Expr predicate = condition(name, kind).formula();
    // To count, it must be evaluated every time, which is slow.
    boolean counts =
        model.postconditions().stream()
            .anyMatch(
                end ->
                    Exprs.anyMatch(formula(end), e -> e.is(Op.STRING, Builtins.POSSIBLE_COUNTS)));
    Expr noted =
        Exprs.builtin(
            Builtins.WITNESS,
            label,
            counts ? Exprs.builtin(Builtins.COUNTED, label, predicate) : predicate);
    spec.addConstraints(ImmutableCondition.of(name.text(), kind, noted));
    spec.addPostconditions(
        ImmutableCondition.of(
            Model.possibilityOf(name),
            Condition.Kind.FINAL,
            Exprs.builtin(Builtins.WITNESSED, label).at(name.position())));
  }

  Optional<Expr> periodic() {
    return model.periodic().map(name -> withoutState("_PERIODIC", name));
  }

  private Expr withoutState(String keyword, Name name) {
    if (!formula(name).facts().variables().isEmpty()) {
      throw new InputException(
          name.position(),
          "the "
              + keyword
              + " "
              + name.text()
              + " reads a variable, but it is evaluated in no state");
    }
    return formula(name);
  }

  /** Returns the initial predicate. */
  private Expr addBehaviour() {
    if (!model.hasBehaviour()) {
      // The search is over once it has evaluated the assumptions.
      spec.init(Expr.FALSE).next(Expr.FALSE);
      return Expr.FALSE;
    } else if (model.specification().isEmpty()) {
      if (model.init().isEmpty() || model.next().isEmpty()) {
        throw new UnsupportedSpecException(
            ImmutablePosition.of(model.file(), 1, 1, 1, 1),
            "the model names no SPECIFICATION, and no INIT and NEXT");
      }
      Expr init = formula(model.init().get());
      spec.init(init).next(formula(model.next().get()));
      return init;
    }
    Name name = model.specification().get();
    if (model.init().isPresent() || model.next().isPresent()) {
      throw new InputException(
          name.position(), "a model has either SPECIFICATION, or INIT and NEXT");
    }
    List<Expr> inits = new ArrayList<>();
    List<Expr> steps = new ArrayList<>();
    for (Expr part : conjuncts(formula(name))) {
      if (!TemporalForm.isTemporal(part)) {
        inits.add(part);
      } else if (TemporalForm.isAlways(part) && part.last().is(Op.BOX_ACTION)) {
        steps.add(part.last());
      } else {
        TemporalForm.conjuncts(part).forEach(conjunct -> omit(name, conjunct));
      }
    }
    Expr init = Exprs.and(inits);
    if (steps.size() != 1 || inits.isEmpty() || TemporalForm.isAction(init)) {
      throw new InputException(
          name.position(),
          name.text() + " must have the form Init /\\ [][Next]_vars, with or without fairness");
    }
    warnOfSubscript(steps.get(0).last());
    spec.init(init).next(steps.get(0).arg(0));
    rulesOutTraces =
        assumed.stream().allMatch(TemporalForm::isForCycles)
            && Assumptions.mayRuleOutTraces(assumed, steps.get(0).arg(0));
    return init;
  }

  private void omit(Name name, Expr conjunct) {
    Omission.Kind kind =
        TemporalForm.isFairness(conjunct)
            ? Omission.Kind.FAIRNESS
            : TemporalForm.isLiveness(conjunct)
                ? Omission.Kind.ASSUMED_LIVENESS
                : Omission.Kind.RESTRICTION;
    Omission omission = Omission.unknown(kind, name, conjunct);
    spec.addOmissions(omission).addFairness(conjunct);
    assumed.add(conjunct);
    if (kind == Omission.Kind.RESTRICTION) {
      spec.addWarnings(
          Problems.warning(
              omission.position(),
              "this part of "
                  + name.text()
                  + " is not applied: as in TLC, the states are those of the initial predicate"
                  + " and the next-state action"));
    }
  }

  private void warnOfSubscript(Expr subscript) {
    Set<String> missing = new LinkedHashSet<>(Exprs.map(variables, StateVariable::name));
    Deque<Expr> pending = new ArrayDeque<>(List.of(subscript));
    while (!pending.isEmpty()) {
      Expr part = Substitution.head(pending.pop());
      if (part.is(Op.TUPLE)) {
        pending.addAll(part.args());
      } else if (part.is(Op.VARIABLE)) {
        missing.remove(part.text());
      }
    }
    if (!missing.isEmpty()) {
      spec.addWarnings(
          Problems.warning(
              subscript.position(),
              "the subscript of the next-state action omits "
                  + String.join(", ", missing)
                  + "; as in TLC, the other steps that this allows are not explored"));
    }
  }

  private Condition condition(Name name, Condition.Kind kind) {
    Expr formula = formula(name);
    // An action that a recursive definition passes to ENABLED cannot be told from a step.
    boolean step = formula.facts().isAction() && !formula.facts().has(Facts.Trait.ENABLED);
    if (TemporalForm.isTemporal(formula) || (kind != Condition.Kind.STEP && step)) {
      throw new InputException(
          name.position(),
          name.text()
              + " must be a predicate on one "
              + (kind == Condition.Kind.STEP ? "step" : "state"));
    }
    return ImmutableCondition.of(name.text(), kind, formula);
  }

  private static List<Expr> conjuncts(Expr formula) {
    if (!TemporalForm.isTemporal(formula)) {
      return List.of(formula);
    }
    Expr head = Substitution.head(formula);
    return head.is(Op.AND)
        ? head.args().stream()
            .flatMap(part -> conjuncts(part).stream())
            .collect(Collectors.toList())
        : List.of(head);
  }

  private Expr formula(Name name) {
    SymbolNode node = overrides.resolve(name);
    if (node.getArity() > 0) {
      throw new InputException(name.position(), name.text() + " must take no arguments");
    }
    return translator.reference(node);
  }
}
