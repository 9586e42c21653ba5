package tla.ipa.core.internal.obligation;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import tla.ipa.core.Run;
import tla.ipa.core.internal.analysis.ActionModule;
import tla.ipa.core.internal.analysis.Split;
import tla.ipa.core.internal.analysis.Tracking;
import tla.ipa.core.internal.language.action.ImmutableLeaf;
import tla.ipa.core.internal.language.action.Leaf;
import tla.ipa.core.internal.language.action.Program;
import tla.ipa.core.internal.language.expr.Expr;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.language.expr.Sets;
import tla.ipa.core.internal.language.spec.Spec;
import tla.ipa.core.internal.language.spec.StateVariable;

/** Describes the runs of the whole spec. */
public final class WholeRun {
  private WholeRun() {}

  /**
   * The spec as TLC takes it: every variable, and no reduction but the model's VIEW and SYMMETRY.
   *
   * @param actions the alternatives of Next, as written
   * @param moduleOf gives the module of an action, by its name
   */
  public static Obligation exact(
      Spec spec, List<Leaf> actions, Function<String, Optional<String>> moduleOf) {
    List<String> variables = Exprs.map(spec.variables(), StateVariable::name);
    return ImmutableObligation.builder()
        .name(Run.DIRECT)
        .background(spec.background())
        .variables(variables)
        .tracked(variables)
        .init(spec.init())
        .steps(Exprs.map(actions, Leaf::body))
        .origins(
            Exprs.map(
                actions, leaf -> ImmutableOrigin.of(moduleOf.apply(leaf.name()), leaf, false)))
        .form(Obligation.Form.AS_WRITTEN)
        .properties(spec.properties())
        .constraints(spec.constraints())
        .postconditions(spec.postconditions())
        .view(spec.view())
        .symmetry(spec.symmetry())
        .build();
  }

  /** As below, with all actions in one module and nothing hidden. */
  public static Obligation unsplit(Program program) {
    return reduced(Split.none(program).trackingOf(program));
  }

  /**
   * The spec in slices. It tracks only what some module does, so not a history that nothing reads.
   */
  public static Obligation reduced(Tracking tracking) {
    Program program = tracking.program();
    Set<String> tracked = new HashSet<>(tracking.kept());
    ImmutableObligation.Builder run = ImmutableObligation.builder();
    int steps = 0;
    for (ActionModule module : tracking.modules()) {
      tracked.addAll(tracking.hiddenIn(module.name()));
      for (Leaf copy : module.actions()) {
        Leaf leaf = copy.joint() ? joined(copy, program) : copy;
        run.addAllInexact(leaf.weakened() ? Set.of(steps) : Set.of());
        steps++;
        run.addSteps(leaf.body())
            .addOrigins(ImmutableOrigin.of(Optional.of(module.name()), leaf, false));
      }
    }
    return run.name(Run.DIRECT)
        .background(program.background())
        .variables(program.variableNames())
        .tracked(Sets.intersection(program.variableNames(), tracked))
        .init(program.init())
        .properties(program.properties())
        .constraints(program.constraints())
        .symmetry(program.symmetry())
        .build();
  }

  /** The copy with the guards of all the action's copies, which makes it the action again. */
  private static Leaf joined(Leaf copy, Program program) {
    List<Leaf> copies = new ArrayList<>(program.actions().leaves());
    copies.removeIf(leaf -> !leaf.name().equals(copy.name()));
    Expr guards = Exprs.and(Exprs.map(copies, leaf -> Projection.onto(leaf.body(), Set.of())));
    return ImmutableLeaf.copyOf(copy)
        .withBody(Exprs.and(guards, copy.body()))
        .withWeakened(copies.stream().anyMatch(Leaf::weakened));
  }
}
