package tla.ipa.core.internal.analysis;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.stream.Collectors;
import tla.ipa.core.Position;
import tla.ipa.core.Problem;
import tla.ipa.core.internal.api.ImmutablePosition;
import tla.ipa.core.internal.api.Problems;
import tla.ipa.core.internal.input.composition.Composition;
import tla.ipa.core.internal.input.composition.ModuleEntry;
import tla.ipa.core.internal.input.composition.Patterns;
import tla.ipa.core.internal.input.model.Name;
import tla.ipa.core.internal.input.source.Nearest;
import tla.ipa.core.internal.language.action.Abstraction;
import tla.ipa.core.internal.language.action.ActionNode;
import tla.ipa.core.internal.language.action.Leaf;
import tla.ipa.core.internal.language.action.Program;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.language.expr.Sets;
import tla.ipa.core.internal.language.spec.StateVariable;

/** Resolves the names and patterns of a composition into a partition of the leaves. */
public final class Tagging {
  /** Holds the actions that no module names. No composition can use this name. */
  public static final String UNTAGGED = "(untagged)";

  private final Program program;
  private final Map<String, String> owners = new HashMap<>();
  private final List<ActionModule> modules = new ArrayList<>();
  private final Set<Problem> problems = new LinkedHashSet<>();
  private final Set<String> keep = new LinkedHashSet<>();
  private final Set<String> hidden = new LinkedHashSet<>();

  public Tagging(Program program, Composition composition) {
    this.program = program;
    composition.modules().forEach(entry -> entry.actions().forEach(pattern -> tag(entry, pattern)));
    for (ModuleEntry entry : composition.modules()) {
      List<Leaf> leaves = leavesOf(entry.name().text());
      modules.add(ImmutableActionModule.of(entry.name().text(), leaves, actionMap(entry, leaves)));
    }
    List<Leaf> untagged = leavesOf(UNTAGGED);
    if (!untagged.isEmpty()) {
      modules.add(ImmutableActionModule.of(UNTAGGED, untagged, Map.of()));
      Position table =
          composition.modules().stream()
              .map(entry -> entry.name().position())
              .findFirst()
              .orElse(ImmutablePosition.of(composition.file(), 1, 1, 1, 1));
      problems.add(
          Problems.error(
              table,
              "every action must be in a module, and these are in none: "
                  + untagged.stream()
                      .map(
                          leaf ->
                              leaf.name()
                                  + " ("
                                  + leaf.position().file().getFileName()
                                  + ":"
                                  + leaf.position().line()
                                  + ")")
                      .distinct()
                      .collect(Collectors.joining(", "))));
    }
    composition.keep().forEach(name -> keep.addAll(variablesNamed(name)));
    composition.hide().forEach(name -> hidden.addAll(variablesNamed(name)));
    if (!hidden.isEmpty()) {
      hidden.retainAll(
          program.abstractions().isEmpty() ? new Hiding(program, hidden, keep).hidden() : Set.of());
      composition.hide().stream()
          .filter(name -> !hidden.containsAll(variablesNamed(name)))
          .forEach(this::noteVisible);
    }
  }

  private void noteVisible(Name name) {
    problems.add(
        Problems.warning(
            name.position(),
            name.text()
                + " is not hidden, because "
                + (program.abstractions().isEmpty()
                    ? "more than guards read it"
                    : "the check has written abstractions")));
  }

  /** Whether a composition names a branch of the path's last node, in a way that needs it apart. */
  public static boolean opens(Composition composition, List<ActionNode> path) {
    List<ActionNode> inside = path.get(path.size() - 1).all();
    inside.remove(0);
    List<Name> tags = new ArrayList<>();
    List<Name> mapped = new ArrayList<>();
    for (ModuleEntry entry : composition.modules()) {
      tags.addAll(entry.actions());
      mapped.addAll(entry.map().keySet());
    }
    BiPredicate<List<Name>, List<ActionNode>> meet =
        (patterns, nodes) ->
            patterns.stream()
                .anyMatch(
                    pattern ->
                        nodes.stream()
                            .anyMatch(node -> isNamed(node, pattern, node == path.get(0))));
    boolean passedOn =
        tags.stream()
            .anyMatch(
                name -> inside.stream().anyMatch(node -> node.operators().contains(name.text())));
    return (meet.test(mapped, inside) && !meet.test(mapped, path))
        || ((passedOn || meet.test(tags, inside)) && !meet.test(tags, path));
  }

  /** A pattern such as N* is not meant to take all of Next, nor R* the helper behind an action. */
  private static boolean isNamed(ActionNode node, Name pattern, boolean isRoot) {
    return pattern.text().contains("*")
        ? (!isRoot || node.children().isEmpty()) && Patterns.matches(pattern.text(), node.name())
        : node.name().equals(pattern.text()) || node.operators().get(0).equals(pattern.text());
  }

  /** The variables and slices that the composition hides, as far as they can be. */
  public Set<String> hidden() {
    return Collections.unmodifiableSet(hidden);
  }

  public List<ActionModule> modules() {
    return List.copyOf(modules);
  }

  /** The variables and slices that the composition keeps. */
  public Set<String> keep() {
    return Collections.unmodifiableSet(keep);
  }

  public List<Problem> problems() {
    return List.copyOf(problems);
  }

  private void tag(ModuleEntry entry, Name pattern) {
    String module = entry.name().text();
    for (String leaf : matches(program.actions().tree(), pattern, "action")) {
      String owner = owners.putIfAbsent(leaf, module);
      if (owner != null && !owner.equals(module)) {
        problems.add(
            Problems.error(
                pattern.position(),
                "the action " + leaf + " is in two modules, " + owner + " and " + module));
      }
    }
  }

  private List<Leaf> leavesOf(String module) {
    return program.actions().leaves().stream()
        .filter(leaf -> owners.getOrDefault(leaf.name(), UNTAGGED).equals(module))
        .collect(Collectors.toList());
  }

  private Map<String, List<String>> actionMap(ModuleEntry entry, List<Leaf> leaves) {
    Map<String, List<String>> map = new LinkedHashMap<>();
    Abstraction abstraction = program.abstractions().get(entry.name().text());
    if (abstraction == null) {
      return map;
    }
    List<String> own = Exprs.map(leaves, Leaf::name);
    // A copy of a generic action may come here from the module in which it is tagged.
    program.actions().leaves().stream()
        .filter(leaf -> leaf.slice().isPresent())
        .forEach(copy -> own.add(copy.name()));
    entry
        .map()
        .forEach(
            (action, targets) -> {
              Set<String> abstractLeaves = new LinkedHashSet<>();
              targets.forEach(
                  target ->
                      abstractLeaves.addAll(
                          matches(
                              abstraction.actions().tree(), target, "action of the abstraction")));
              Set<String> concrete = matches(program.actions().tree(), action, "action");
              if (!concrete.isEmpty() && Collections.disjoint(concrete, own)) {
                problems.add(
                    Problems.error(
                        action.position(),
                        action.text()
                            + " is not an action of module "
                            + entry.name().text()
                            + "."
                            + Nearest.hint(action.text(), own)));
              }
              Sets.intersection(concrete, own)
                  .forEach(
                      leaf ->
                          map.merge(
                              leaf,
                              List.copyOf(abstractLeaves),
                              (a, b) -> List.copyOf(Sets.union(a, b))));
            });
    return map;
  }

  private Set<String> matches(ActionNode tree, Name pattern, String what) {
    Set<String> leaves = new LinkedHashSet<>();
    for (ActionNode node : tree.all()) {
      if (isNamed(node, pattern, node == tree)) {
        leaves.addAll(node.leafNames());
      }
    }
    if (leaves.isEmpty()) {
      tree.all().stream()
          .filter(
              node ->
                  node.operators().contains(pattern.text())
                      || node.branches().stream()
                          .flatMap(branch -> branch.all().stream())
                          .anyMatch(branch -> isNamed(branch, pattern, false)))
          .forEach(node -> leaves.addAll(node.leafNames()));
    }
    if (leaves.isEmpty()) {
      problems.add(
          Problems.error(
              pattern.position(),
              "\""
                  + pattern.text()
                  + "\" matches no "
                  + what
                  + "."
                  + Nearest.hint(
                      pattern.text().replace("*", ""), Exprs.map(tree.all(), ActionNode::name))));
    }
    return leaves;
  }

  private List<String> variablesNamed(Name name) {
    List<StateVariable> named =
        program.variables().stream()
            .filter(
                variable ->
                    variable.name().equals(name.text())
                        || variable.whole().equals(name.text().replaceFirst("\\[.*", ""))
                            && (variable.whole().equals(name.text())
                                || variable.whole().equals(variable.name())))
            .collect(Collectors.toList());

    if (named.isEmpty()) {
      problems.add(
          Problems.error(
              name.position(),
              "the spec has no variable "
                  + name.text()
                  + "."
                  + Nearest.hint(name.text(), program.variableNames())));
    }
    return Exprs.map(named, StateVariable::name);
  }
}
