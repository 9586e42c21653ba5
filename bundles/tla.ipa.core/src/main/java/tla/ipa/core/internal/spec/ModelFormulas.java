package tla.ipa.core.internal.spec;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import tla.ipa.core.InputException;
import tla.ipa.core.internal.api.ImmutablePosition;
import tla.ipa.core.internal.expr.Expr;
import tla.ipa.core.internal.expr.Exprs;
import tla.ipa.core.internal.expr.Facts;
import tla.ipa.core.internal.expr.Op;
import tla.ipa.core.internal.expr.Substitution;
import tla.ipa.core.internal.expr.UnsupportedSpecException;
import tla.ipa.core.internal.model.Model;
import tla.ipa.core.internal.model.Name;
import tla2sany.semantic.SymbolNode;

/** Finds the formulas that a model names, and takes temporal ones apart as TLC does. */
final class ModelFormulas {
  private final Model model;
  private final Overrides overrides;
  private final Translator translator;
  private final Set<String> notChecked = new LinkedHashSet<>();
  private final Set<String> liveness = new LinkedHashSet<>();

  ModelFormulas(Model model, Overrides overrides, Translator translator) {
    this.model = model;
    this.overrides = overrides;
    this.translator = translator;
  }

  void addTo(ImmutableSpec.Builder spec) {
    if (model.checkDeadlock()) {
      notChecked.add("deadlock");
    }
    addBehaviour(spec);
    for (Name name : model.invariants()) {
      spec.addProperties(condition(name, Condition.Kind.STATE));
    }
    for (Name name : model.properties()) {
      conjuncts(formula(name)).forEach(part -> property(name, part).ifPresent(spec::addProperties));
    }
    model.constraints().forEach(name -> spec.addConstraints(condition(name, Condition.Kind.STATE)));
    model
        .actionConstraints()
        .forEach(name -> spec.addConstraints(condition(name, Condition.Kind.STEP)));
    spec.symmetry(model.symmetry().map(this::formula)).notChecked(notChecked).liveness(liveness);
  }

  private void addBehaviour(ImmutableSpec.Builder spec) {
    if (model.specification().isEmpty()) {
      if (model.init().isEmpty() || model.next().isEmpty()) {
        throw new UnsupportedSpecException(
            ImmutablePosition.of(model.file(), 1, 1, 1, 1),
            "the model names no SPECIFICATION, and no INIT and NEXT");
      }
      spec.init(formula(model.init().get())).next(formula(model.next().get()));
      return;
    }
    Name name = model.specification().get();
    if (model.init().isPresent() || model.next().isPresent()) {
      throw new InputException(
          name.position(), "a model has either SPECIFICATION, or INIT and NEXT");
    }
    List<Expr> inits = new ArrayList<>();
    List<Expr> nexts = new ArrayList<>();
    for (Expr part : conjuncts(formula(name))) {
      if (!isTemporal(part)) {
        inits.add(part);
      } else if (part.is(Op.TEMPORAL, "[]") && part.last().is(Op.BOX_ACTION)) {
        nexts.add(part.last().arg(0));
      } else {
        notChecked.add("fairness");
      }
    }
    if (nexts.size() != 1 || inits.isEmpty() || Exprs.and(inits).facts().isAction()) {
      throw new InputException(
          name.position(),
          name.text() + " must have the form Init /\\ [][Next]_vars, with or without fairness");
    }
    spec.init(Exprs.and(inits)).next(nexts.get(0));
  }

  private Optional<Condition> property(Name name, Expr part) {
    if (!isTemporal(part)) {
      return Optional.of(checked(name, Condition.Kind.INITIAL, part));
    }
    if (part.is(Op.TEMPORAL, "[]") && !isTemporal(part.last())) {
      Expr always = part.last();
      return Optional.of(
          checked(
              name,
              always.facts().isAction() ? Condition.Kind.STEP : Condition.Kind.STATE,
              always));
    }
    notChecked.add("liveness in " + name.text());
    liveness.add(name.text());
    return Optional.empty();
  }

  private Condition condition(Name name, Condition.Kind kind) {
    return checked(name, kind, formula(name));
  }

  private static Condition checked(Name name, Condition.Kind kind, Expr formula) {
    Facts facts = formula.facts();
    // An action that is passed to ENABLED as an argument looks like a step until it is unfolded.
    if (isTemporal(formula)
        || (kind != Condition.Kind.STEP && facts.isAction() && !facts.has(Facts.Trait.ENABLED))) {
      throw new InputException(
          name.position(),
          name.text()
              + " must be a predicate on one "
              + (kind == Condition.Kind.STEP ? "step" : "state"));
    }
    return ImmutableCondition.of(name.text(), kind, formula);
  }

  private static List<Expr> conjuncts(Expr formula) {
    if (!isTemporal(formula)) {
      return List.of(formula);
    }
    Expr head = Substitution.head(formula);
    return head.is(Op.AND)
        ? head.args().stream()
            .flatMap(part -> conjuncts(part).stream())
            .collect(Collectors.toList())
        : List.of(head);
  }

  private static boolean isTemporal(Expr formula) {
    return formula.facts().has(Facts.Trait.TEMPORAL);
  }

  private Expr formula(Name name) {
    SymbolNode node = overrides.resolve(name);
    if (node.getArity() > 0) {
      throw new InputException(name.position(), name.text() + " must take no arguments");
    }
    return translator.reference(node);
  }
}
