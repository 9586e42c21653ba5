package tla.ipa.core.internal.analysis;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import tla.ipa.core.Problem;
import tla.ipa.core.internal.analysis.slice.SizeBounds;
import tla.ipa.core.internal.language.action.ImmutableProgram;
import tla.ipa.core.internal.language.action.Leaf;
import tla.ipa.core.internal.language.action.Program;
import tla.ipa.core.internal.language.expr.Expr;
import tla.ipa.core.internal.language.expr.Sets;
import tla.ipa.core.internal.language.spec.Condition;

/** Which variables each run tracks: the kept ones, and the internal ones of its own module. */
public final class Tracking {
  private final Program program;
  private final List<ActionModule> tagged;
  private final List<ActionModule> modules;
  private final Interaction interaction;
  private final Set<String> kept;
  private final List<Problem> problems;
  private final boolean learns;
  private final Set<String> keep;

  /** With abstractions in the program the runs are written ones; without, learned ones. */
  public Tracking(Program program, List<ActionModule> modules, Set<String> keep) {
    this(program, modules, keep, program.abstractions().isEmpty());
  }

  /** If it learns, a module with no abstraction gets a learned one; otherwise it stays concrete. */
  public Tracking(Program program, List<ActionModule> modules, Set<String> keep, boolean learns) {
    requireEveryAction(program, modules);
    this.learns = learns;
    this.keep = Set.copyOf(keep);
    this.tagged = List.copyOf(modules);
    this.modules = Copies.place(modules);
    this.interaction = new Interaction(this.modules);
    KeptVariables found = new KeptVariables(program, this.modules, interaction, keep, learns);
    this.kept =
        Collections.unmodifiableSet(Sets.intersection(program.variableNames(), found.variables()));
    this.problems = found.problems();
    Program bounded = SizeBounds.addedFor(kept, program);
    for (ActionModule module : modules) {
      bounded =
          SizeBounds.addedFor(
              Sets.union(kept, interaction.internalVariables(module.name())), bounded);
    }
    this.program = bounded;
  }

  /** An action that is in no run, or a run that another's name hides, would make a wrong proof. */
  private static void requireEveryAction(Program program, List<ActionModule> modules) {
    List<Leaf> missing = new ArrayList<>(program.actions().leaves());
    Set<String> names = new HashSet<>();
    for (ActionModule module : modules) {
      missing.removeAll(new HashSet<>(module.actions()));
      if (!names.add(module.name())) {
        throw new IllegalStateException("two modules have the name " + module.name());
      }
    }
    if (!missing.isEmpty()) {
      throw new IllegalStateException("no module has the action " + missing.get(0).name());
    }
  }

  /** Of the same modules, with each action changed. */
  Tracking withBodies(UnaryOperator<Expr> change) {
    Program changed =
        ImmutableProgram.copyOf(program).withActions(program.actions().mapBodies(change));
    return new Tracking(changed, Split.of(tagged, keep, Set.of()).modulesOf(changed), keep, learns);
  }

  public Program program() {
    return program;
  }

  /** The modules as a composition states them: all copies of a generic action are in one. */
  public List<ActionModule> tagged() {
    return tagged;
  }

  /** The modules as they run, each with the copies of generic actions that went to it. */
  public List<ActionModule> modules() {
    return modules;
  }

  public Interaction interaction() {
    return interaction;
  }

  /** The spec's variables that every run tracks. Runs track the declared variables too. */
  public Set<String> kept() {
    return kept;
  }

  /** The module's internal variables that are not kept, which only its own run tracks. */
  public Set<String> hiddenIn(String module) {
    return Sets.intersection(
        program.variableNames(), Sets.difference(interaction.internalVariables(module), kept));
  }

  public boolean isLearned(String module) {
    return learns && !program.abstractions().containsKey(module);
  }

  /** Takes the name of a module, or that of the abstract run. */
  public Set<String> trackedBy(String run) {
    return Sets.union(kept, hiddenIn(run));
  }

  /** Whether it is a foreign write if the module writes the variable. */
  public boolean isForeign(String module, String variable) {
    return !kept.contains(variable)
        && interaction.ownerOf(variable).filter(owner -> !owner.equals(module)).isPresent();
  }

  public Set<String> foreignWrites(String module, List<Leaf> actions) {
    return actions.stream()
        .flatMap(action -> action.effects().writes().keySet().stream())
        .filter(variable -> isForeign(module, variable))
        .collect(Collectors.toCollection(TreeSet::new));
  }

  public boolean tracks(String run, Condition condition) {
    return trackedBy(run).containsAll(condition.variables());
  }

  /** Scope warnings, and notes on variables that had to be kept. */
  public List<Problem> problems() {
    return problems;
  }
}
