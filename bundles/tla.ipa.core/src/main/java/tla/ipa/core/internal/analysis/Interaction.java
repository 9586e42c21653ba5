package tla.ipa.core.internal.analysis;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import tla.ipa.core.Reason;
import tla.ipa.core.internal.api.Problems;
import tla.ipa.core.internal.language.action.Leaf;
import tla.ipa.core.internal.language.expr.Expr;
import tla.ipa.core.internal.language.expr.Sets;

/** The paper's two definitions, rule by rule. Each variable comes with the reasons for it. */
public final class Interaction {
  private final List<ActionModule> modules;
  private final Map<String, Map<String, List<Reason>>> dependencies = new LinkedHashMap<>();
  private final Map<String, List<Reason>> interaction = new LinkedHashMap<>();
  private final Map<String, String> owners = new HashMap<>();

  public Interaction(List<ActionModule> modules) {
    this.modules = List.copyOf(modules);
    modules.forEach(module -> dependencies.put(module.name(), dependenciesOf(module)));
    addSharedDependencies();
    int known = -1;
    while (known < interaction.size()) {
      known = interaction.size();
      addSourcesOfInteractionVariables();
      if (known == interaction.size()) {
        addSourcesOfInternalVariables();
      }
    }
    owners.keySet().removeAll(interaction.keySet());
  }

  public Set<String> dependencyVariables(String module) {
    return Collections.unmodifiableSet(dependenciesByName(module).keySet());
  }

  public Set<String> interactionVariables() {
    return Collections.unmodifiableSet(interaction.keySet());
  }

  public Set<String> internalVariables(String module) {
    return Sets.difference(dependencyVariables(module), interaction.keySet());
  }

  /** The module that the variable is internal to. */
  public Optional<String> ownerOf(String variable) {
    return Optional.ofNullable(owners.get(variable));
  }

  public boolean isUnread(String variable) {
    return !interaction.containsKey(variable) && !owners.containsKey(variable);
  }

  /** Why it is an interaction variable, or an internal one. */
  public List<Reason> why(String variable) {
    return interaction.getOrDefault(
        variable, ownerOf(variable).map(owner -> whyDepends(owner, variable)).orElse(List.of()));
  }

  /** Definition of dependency variables. */
  private static Map<String, List<Reason>> dependenciesOf(ActionModule module) {
    Map<String, List<Reason>> found = new LinkedHashMap<>();
    // Rules 1 and 2: the variables in an enabling condition of one of its actions.
    for (Leaf action : module.actions()) {
      action
          .effects()
          .guards()
          .forEach(
              (variable, mention) ->
                  found.computeIfAbsent(
                      variable,
                      same ->
                          List.of(
                              Problems.reason(
                                  mention.position(),
                                  describe(action, module)
                                      + " has a guard that reads "
                                      + variable))));
    }
    // Rule 3: what its actions compute a dependency variable from.
    Deque<String> pending = new ArrayDeque<>(found.keySet());
    while (!pending.isEmpty()) {
      String variable = pending.poll();
      List<Reason> because = Objects.requireNonNull(found.get(variable));
      for (Leaf action : module.actions()) {
        action
            .effects()
            .sourcesOf(variable)
            .forEach(
                (source, mention) -> {
                  if (!found.containsKey(source)) {
                    found.put(
                        source,
                        chain(computes(action, module, variable, source, mention), because));
                    pending.add(source);
                  }
                });
      }
    }
    return found;
  }

  /** Definition of interaction variables, rule 1: a dependency variable of two modules. */
  private void addSharedDependencies() {
    dependencies.forEach(
        (module, variables) ->
            variables.forEach(
                (variable, because) -> {
                  String first = owners.putIfAbsent(variable, module);
                  if (first != null) {
                    List<Reason> reasons =
                        new ArrayList<>(
                            interaction.getOrDefault(variable, whyDepends(first, variable)));
                    reasons.addAll(because);
                    interaction.put(variable, reasons);
                  }
                }));
  }

  /** Rule 2: what a module computes an interaction variable from, less its own dependencies. */
  private void addSourcesOfInteractionVariables() {
    for (ActionModule module : modules) {
      for (Leaf action : module.actions()) {
        for (String variable : action.effects().writes().keySet()) {
          if (interaction.containsKey(variable)) {
            addSources(action, module, variable, module.name());
          }
        }
      }
    }
  }

  /** Rule 3: what any action computes an internal variable from, less its owner's dependencies. */
  private void addSourcesOfInternalVariables() {
    Set<String> before = Set.copyOf(interaction.keySet());
    for (ActionModule module : modules) {
      for (Leaf action : module.actions()) {
        for (String variable : action.effects().writes().keySet()) {
          String owner = owners.get(variable);
          if (owner != null && !before.contains(variable)) {
            addSources(action, module, variable, owner);
          }
        }
      }
    }
  }

  private void addSources(Leaf action, ActionModule module, String variable, String unlessOf) {
    action
        .effects()
        .sourcesOf(variable)
        .forEach(
            (source, mention) -> {
              if (!dependenciesByName(unlessOf).containsKey(source)
                  && !interaction.containsKey(source)) {
                interaction.put(
                    source,
                    chain(computes(action, module, variable, source, mention), why(variable)));
              }
            });
  }

  private Map<String, List<Reason>> dependenciesByName(String module) {
    return dependencies.getOrDefault(module, Map.of());
  }

  private List<Reason> whyDepends(String module, String variable) {
    return dependenciesByName(module).getOrDefault(variable, List.of());
  }

  private static Reason computes(
      Leaf action, ActionModule module, String variable, String source, Expr mention) {
    return Problems.reason(
        mention.position(), describe(action, module) + " computes " + variable + " from " + source);
  }

  private static String describe(Leaf action, ActionModule module) {
    return action.name() + " (module " + module.name() + ")";
  }

  private static List<Reason> chain(Reason first, List<Reason> rest) {
    List<Reason> all = new ArrayList<>(List.of(first));
    all.addAll(rest);
    return all;
  }
}
