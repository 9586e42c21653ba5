package tla.ipa.core.internal.language.action;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import tla.ipa.core.InputException;
import tla.ipa.core.Position;
import tla.ipa.core.internal.language.expr.Expr;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.language.expr.Facts;
import tla.ipa.core.internal.language.expr.Sets;
import tla.ipa.core.internal.language.expr.UnsupportedSpecException;
import tla.ipa.core.internal.language.spec.Condition;
import tla.ipa.core.internal.language.spec.ImmutableCondition;
import tla.ipa.core.internal.language.spec.Spec;
import tla.ipa.core.internal.language.spec.StateVariable;
import tla.ipa.core.internal.language.type.Checks;

/** Puts a spec into normal form. */
public final class Programs {
  private Programs() {}

  public static Program of(Spec spec) {
    return of(spec, path -> false);
  }

  /** The test says, of the path to an action with branches, whether to take it apart. */
  public static Program of(Spec spec, Predicate<List<ActionNode>> opens) {
    if (spec.variables().isEmpty()) {
      throw new UnsupportedSpecException(spec.next().position(), "the spec has no variables");
    }
    Position fallback = spec.variables().get(0).declaration();
    List<String> known = Exprs.map(spec.variables(), StateVariable::name);
    Set<StateVariable> declared = new LinkedHashSet<>();
    Map<String, Abstraction> abstractions = new LinkedHashMap<>();
    spec.abstractions()
        .forEach(
            (module, source) -> {
              // A variable that an earlier abstraction shares has its first value already.
              Expr init =
                  NormalForm.ofInit(
                      source.init(), Sets.union(known, Exprs.map(declared, StateVariable::name)));
              requireSet(init, Sets.difference(source.variables(), declared), source.init());
              declared.addAll(source.variables());
              Actions actions = ActionTree.of(source.next(), fallback, Set.of(), path -> true);
              actions.leaves().forEach(Programs::requireSetOnAllBranches);
              abstractions.put(module, ImmutableAbstraction.of(source.file(), actions, init));
            });
    ImmutableProgram program =
        ImmutableProgram.builder()
            .variables(spec.variables())
            .declared(declared)
            .init(NormalForm.ofWholeInit(spec.init(), Set.copyOf(known)))
            .actions(ActionTree.of(spec.next(), fallback, Set.copyOf(known), opens))
            .abstractions(abstractions)
            .properties(Conjuncts.of(changed(spec.properties(), Enabled::resolve)))
            .constraints(Conjuncts.ofConstraints(changed(spec.constraints(), Enabled::resolve)))
            .symmetry(spec.symmetry())
            .background(spec.background())
            .build();
    List<Expr> formulas =
        Exprs.map(Sets.union(spec.properties(), spec.constraints()), Condition::formula);
    formulas.add(spec.next());
    spec.abstractions().values().forEach(source -> formulas.add(source.next()));
    return formulas.stream().anyMatch(Programs::leavesOutWrites)
        ? withNarrowChecks(program)
        : program;
  }

  private static boolean leavesOutWrites(Expr formula) {
    return formula.facts().has(Facts.Trait.ENABLED)
        || (formula.facts().has(Facts.Trait.IMPURE)
            && Exprs.anyMatch(formula, ComposedSteps::isComposed));
  }

  /** The checks that stand for those writes can be cut down once types are known. */
  private static Program withNarrowChecks(ImmutableProgram program) {
    UnaryOperator<Expr> narrow = e -> Checks.narrowed(e, program.types());
    Map<String, Abstraction> abstractions = new LinkedHashMap<>(program.abstractions());
    abstractions.replaceAll(
        (module, known) ->
            ImmutableAbstraction.copyOf(known).withActions(known.actions().mapBodies(narrow)));
    return program
        .withActions(program.actions().mapBodies(narrow))
        .withAbstractions(abstractions)
        .withProperties(changed(program.properties(), narrow))
        .withConstraints(changed(program.constraints(), narrow));
  }

  /** The actions as the user wrote them, or just Next if it cannot be taken apart. */
  public static List<Leaf> actionsAsWritten(Spec spec) {
    return actionsAsWritten(spec, spec.next());
  }

  /** The same for another action over the spec's variables. */
  public static List<Leaf> actionsAsWritten(Spec spec, Expr next) {
    if (spec.variables().isEmpty()) {
      return List.of();
    }
    Position fallback = spec.variables().get(0).declaration();
    try {
      return ActionTree.asWritten(next, fallback, spec.view().isPresent()).leaves();
    } catch (UnsupportedSpecException e) {
      return List.of(ImmutableLeaf.of("Next", fallback, next));
    }
  }

  private static List<Condition> changed(List<Condition> conditions, UnaryOperator<Expr> change) {
    return Exprs.map(
        conditions,
        condition ->
            ImmutableCondition.copyOf(condition).withFormula(change.apply(condition.formula())));
  }

  private static void requireSet(Expr init, Set<StateVariable> variables, Expr source) {
    for (StateVariable variable : variables) {
      if (!init.facts().mentions(variable.name())) {
        throw new InputException(
            source.position(), source.text() + " gives no value to " + variable.name());
      }
    }
  }

  private static void requireSetOnAllBranches(Leaf leaf) {
    Map<String, Expr> primed = leaf.body().facts().primed();
    Set<String> unset =
        Sets.difference(
            primed.keySet(),
            Sets.union(
                ActionParts.alwaysSet(leaf.body(), primed.keySet()), leaf.effects().opaque()));
    primed.forEach(
        (variable, mention) -> {
          if (unset.contains(variable)) {
            throw new InputException(
                mention.position(),
                leaf.name()
                    + " primes "
                    + variable
                    + " here, but does not set it on every branch; add UNCHANGED "
                    + variable
                    + " to the others, or give each branch a name");
          }
        });
  }
}
