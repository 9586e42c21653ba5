package tla.ipa.core.internal.analysis;

import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import tla.ipa.core.Problem;
import tla.ipa.core.internal.api.Problems;
import tla.ipa.core.internal.language.action.Abstraction;
import tla.ipa.core.internal.language.action.ActionParts;
import tla.ipa.core.internal.language.action.Effects;
import tla.ipa.core.internal.language.action.Leaf;
import tla.ipa.core.internal.language.action.Program;
import tla.ipa.core.internal.language.expr.Expr;
import tla.ipa.core.internal.language.expr.Facts;
import tla.ipa.core.internal.language.expr.Op;
import tla.ipa.core.internal.language.expr.Sets;
import tla.ipa.core.internal.language.spec.Condition;

/** Finds the least set of variables with which every run can evaluate all that it must. */
final class KeptVariables {
  private final Program program;
  private final Interaction interaction;
  private final Set<String> kept = new HashSet<>();
  private final Set<Problem> problems = new LinkedHashSet<>();

  KeptVariables(
      Program program,
      List<ActionModule> modules,
      Interaction interaction,
      Set<String> keep,
      boolean learns) {
    this.program = program;
    this.interaction = interaction;
    kept.addAll(interaction.interactionVariables());
    kept.addAll(program.declaredNames());
    kept.addAll(keep);
    for (ActionModule module : modules) {
      Abstraction abstraction = program.abstractions().get(module.name());
      if (abstraction != null) {
        keepWhatItReads(module.name(), abstraction);
      } else if (!learns) {
        kept.addAll(interaction.dependencyVariables(module.name()));
      }
      module.actions().forEach(action -> keepUnset(action.body()));
    }
    keepUnset(program.init());
    keepWhatMayAssert(program.init());
    program.actions().leaves().forEach(action -> keepWhatMayAssert(action.body()));
    keepUnread(program.properties());
    keepUnread(program.constraints());
    close(modules);
    for (Condition property : program.properties()) {
      if (keepEnoughFor(property)) {
        close(modules);
      }
    }
  }

  Set<String> variables() {
    return kept;
  }

  List<Problem> problems() {
    return List.copyOf(problems);
  }

  private void keepWhatItReads(String module, Abstraction abstraction) {
    abstraction
        .init()
        .facts()
        .variables()
        .forEach((variable, mention) -> keepRead(module, variable, mention));
    for (Leaf action : abstraction.actions().leaves()) {
      Effects effects = action.effects();
      effects.guards().forEach((variable, mention) -> keepRead(module, variable, mention));
      effects
          .primedReads(written -> true)
          .forEach((variable, mention) -> keepRead(module, variable, mention));
      for (String written : effects.writes().keySet()) {
        if (!belongsToAnother(module, written)) {
          if (kept.add(written) && !interaction.isUnread(written)) {
            problems.add(
                Problems.note(
                    effects.writes().getOrDefault(written, action.body()).position(),
                    "every run tracks "
                        + written
                        + ", because the abstraction of "
                        + module
                        + " writes it"));
          }
        }
        effects
            .sourcesOf(written)
            .forEach(
                (source, mention) -> {
                  if (!source.equals(written)) {
                    keepRead(module, source, mention);
                  }
                });
        keepUnlessComparable(action, written);
      }
    }
  }

  private void keepRead(String module, String variable, Expr mention) {
    if (belongsToAnother(module, variable)) {
      problems.add(
          Problems.warning(
              mention.position(),
              "the abstraction of "
                  + module
                  + " reads "
                  + variable
                  + ", which is internal to "
                  + interaction.ownerOf(variable).orElseThrow()
                  + ", so every run tracks it"));
    }
    kept.add(variable);
  }

  /** TLC reports a step that leaves a variable unset only in a run that has that variable. */
  private void keepUnset(Expr action) {
    kept.addAll(
        Sets.difference(
            program.variableNames(), ActionParts.alwaysSet(action, program.variableNames())));
  }

  /** A chosen value may hold a lazy function, whose Assert fails only once it is in a state. */
  private void keepWhatMayAssert(Expr action) {
    if (!action.facts().has(Facts.Trait.ASSERTS) || !ActionParts.sets(action)) {
      return;
    }
    if (action.is(Op.EXISTS) && action.arg(0).facts().has(Facts.Trait.ASSERTS)) {
      Effects.of(action).writes().keySet().stream()
          .filter(interaction::isUnread)
          .forEach(kept::add);
    }
    action.args().forEach(this::keepWhatMayAssert);
  }

  /** Without the variables of a constraint, a run might never end. */
  private void keepUnread(List<Condition> conditions) {
    conditions.forEach(
        condition ->
            condition.variables().stream().filter(interaction::isUnread).forEach(kept::add));
  }

  private void close(List<ActionModule> modules) {
    int known = -1;
    while (known < kept.size()) {
      known = kept.size();
      modules.forEach(
          module -> module.actions().forEach(action -> keepSources(module.name(), action)));
    }
  }

  private void keepSources(String module, Leaf action) {
    Predicate<String> matters =
        variable -> kept.contains(variable) || !interaction.isUnread(variable);
    Set<String> needed = new HashSet<>(action.effects().primedReads(matters).keySet());
    for (String written : action.effects().writes().keySet()) {
      if (matters.test(written)) {
        needed.addAll(
            Sets.difference(action.effects().sourcesOf(written).keySet(), Set.of(written)));
        if (belongsToAnother(module, written)) {
          keepUnlessComparable(action, written);
        }
      }
    }
    needed.removeIf(variable -> interaction.ownerOf(variable).filter(module::equals).isPresent());
    kept.addAll(needed);
  }

  private void keepUnlessComparable(Leaf action, String written) {
    if (!kept.contains(written)
        && action.effects().assignmentsTo(written).stream()
            .anyMatch(write -> Shape.of(write).isEmpty())) {
      kept.add(written);
    }
  }

  /** Leaves hidden only the variables of the module that has the most in the property. */
  private boolean keepEnoughFor(Condition property) {
    Map<String, List<String>> byOwner =
        Sets.difference(property.variables(), kept).stream()
            .collect(
                Collectors.groupingBy(
                    variable -> interaction.ownerOf(variable).orElseThrow(),
                    TreeMap::new,
                    Collectors.toList()));
    if (byOwner.size() < 2) {
      return false;
    }
    List<String> spared = Collections.max(byOwner.values(), Comparator.comparingInt(List::size));
    Set<String> more =
        new TreeSet<>(Sets.difference(property.variables(), Sets.union(kept, spared)));
    problems.add(
        Problems.note(
            property.formula().position(),
            "every run tracks "
                + String.join(", ", more)
                + ", because this part of "
                + property.name()
                + " reads the internal variables of several modules"));
    return kept.addAll(more);
  }

  private boolean belongsToAnother(String module, String variable) {
    return interaction.ownerOf(variable).filter(owner -> !owner.equals(module)).isPresent();
  }
}
