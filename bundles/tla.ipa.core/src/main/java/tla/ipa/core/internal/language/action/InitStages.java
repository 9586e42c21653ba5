package tla.ipa.core.internal.language.action;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.immutables.value.Value;
import tla.ipa.core.internal.language.expr.Expr;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.language.expr.Facts;
import tla.ipa.core.internal.language.expr.Op;
import tla.ipa.core.internal.language.expr.Sets;
import tla.ipa.core.internal.language.expr.Substitution;
import tla.ipa.core.internal.language.spec.Condition;
import tla.ipa.core.internal.language.spec.Spec;

/**
 * An initial predicate as its conjuncts in turn, each with the later tests that could come right
 * after it. That is worth much for {@code TypeOK /\ Inv}, which chooses all values before any test.
 */
public final class InitStages {
  /** Our own operator, for a test of Init that is tried before its turn. It is TRUE if in doubt. */
  public static final String EARLY = "ipa.early";

  /** One conjunct. */
  @Value.Immutable
  public interface Stage {
    Expr conjunct();

    /** The variables to which it surely gives their first value. */
    Set<String> variables();

    /** The set from which it takes one variable, if it says no more than that. */
    Optional<Expr> options();

    /** The parts of later conjuncts whose last variable it sets. */
    List<Expr> tests();

    default boolean chooses() {
      return !variables().isEmpty() && !conjunct().isBuiltin("=") && !conjunct().is(Op.ASSIGN);
    }
  }

  private InitStages() {}

  public static List<Stage> of(Expr init) {
    List<Expr> conjuncts = new ArrayList<>();
    flatten(init, conjuncts);
    List<ImmutableStage> stages = new ArrayList<>();
    Map<String, Integer> setAt = new HashMap<>();
    int barrier = -1;
    for (Expr conjunct : conjuncts) {
      Facts facts = conjunct.facts();
      if (facts.has(Facts.Trait.ASSERTS) || facts.has(Facts.Trait.IMPURE)) {
        barrier = stages.size();
      } else if (!facts.isAction() && setAt.keySet().containsAll(facts.reads().keySet())) {
        for (Expr test : Conjuncts.partsOf(NormalForm.withoutMark(conjunct))) {
          int last =
              test.facts().reads().keySet().stream()
                  .mapToInt(variable -> setAt.getOrDefault(variable, 0))
                  .reduce(barrier, Math::max);
          if (last >= 0) {
            stages.set(
                last, ImmutableStage.builder().from(stages.get(last)).addTests(test).build());
          }
        }
      }
      ImmutableStage stage = stageOf(conjunct, setAt.keySet());
      stage.variables().forEach(variable -> setAt.put(variable, stages.size()));
      stages.add(stage);
    }
    return List.copyOf(stages);
  }

  /**
   * Whether Init is like an inductive invariant: it chooses values and tests them, and either
   * chooses most of the variables or tests a part of an invariant.
   */
  public static boolean assumesInvariant(Spec spec) {
    List<Expr> invariants = new ArrayList<>();
    spec.properties().stream()
        .filter(property -> property.kind() == Condition.Kind.STATE)
        .forEach(property -> flatten(property.formula(), invariants));
    List<Stage> stages = of(spec.init());
    long choices = stages.stream().filter(Stage::chooses).count();
    boolean choosesMost = 2 * choices > spec.variables().size();
    return choices > 0
        && stages.stream()
            .filter(
                stage ->
                    stage.variables().isEmpty() && !stage.conjunct().facts().variables().isEmpty())
            .anyMatch(test -> choosesMost || invariants.contains(test.conjunct()));
  }

  /** The same predicate, with each test also tried before the choices that it does not read. */
  public static Expr withEarlyTests(Expr init) {
    if (!Exprs.anyMatch(
        init, e -> e.is(Op.EXISTS) || e.isBuiltin("\\in") || e.isBuiltin("\\subseteq"))) {
      return init;
    }
    List<Stage> stages = of(init);
    int last =
        IntStream.range(0, stages.size()).filter(i -> stages.get(i).chooses()).max().orElse(0);
    if (stages.stream().limit(last).allMatch(stage -> stage.tests().isEmpty())) {
      return init;
    }
    List<Expr> conjuncts = new ArrayList<>();
    for (int i = 0; i < stages.size(); i++) {
      Stage stage = stages.get(i);
      conjuncts.add(stage.conjunct());
      if (i < last) {
        stage.tests().forEach(test -> conjuncts.add(Exprs.builtin(EARLY, test)));
      } else if (i == last) {
        // This one only counts the tries.
        Expr chosen = Exprs.variable(stage.variables().iterator().next());
        conjuncts.add(Exprs.builtin(EARLY, Exprs.equal(chosen, chosen)));
      }
    }
    return Expr.of(Op.AND, conjuncts).at(init.position());
  }

  private static void flatten(Expr formula, List<Expr> conjuncts) {
    Expr head = formula.facts().variables().isEmpty() ? formula : Substitution.head(formula);
    if (head.is(Op.AND)) {
      head.args().forEach(part -> flatten(part, conjuncts));
    } else {
      conjuncts.add(head);
    }
  }

  private static ImmutableStage stageOf(Expr conjunct, Set<String> set) {
    ImmutableStage.Builder stage = ImmutableStage.builder().conjunct(conjunct);
    boolean takes =
        conjunct.isBuiltin("=") || conjunct.isBuiltin("\\in") || conjunct.isBuiltin("\\subseteq");
    Expr left = takes ? Substitution.head(conjunct.arg(0)) : conjunct;
    if (!takes || !left.is(Op.VARIABLE) || set.contains(left.text())) {
      return stage
          .variables(
              Sets.difference(
                  ActionParts.alwaysSet(conjunct, conjunct.facts().primed().keySet()), set))
          .build();
    }
    Expr right = conjunct.last();
    return stage
        .addVariables(left.text())
        .options(
            conjunct.isBuiltin("=")
                ? Expr.of(Op.SET, right)
                : conjunct.isBuiltin("\\in") ? right : Exprs.builtin("SUBSET", right))
        .build();
  }
}
