package tla.ipa.core.internal.input.composition;

import static tla.ipa.core.internal.input.composition.Compositions.ABSTRACTION;
import static tla.ipa.core.internal.input.composition.Compositions.ACTIONS;
import static tla.ipa.core.internal.input.composition.Compositions.MAP;
import static tla.ipa.core.internal.input.composition.Compositions.MODULES;

import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tla.ipa.core.Action;
import tla.ipa.core.InputException;
import tla.ipa.core.internal.input.model.Name;
import tla.ipa.core.internal.input.source.Nearest;
import tla.ipa.core.internal.input.source.Neighbours;

/** Makes one change to a composition. */
public final class CompositionEditor {
  private final Composition before;
  private final TomlEditor toml;

  /** Throws an InputException if the text is not a composition. */
  public CompositionEditor(Path file, String text) {
    before = Compositions.parse(file, text);
    toml = new TomlEditor(file, text);
  }

  /** The text of a composition with no modules. */
  public static String initial(Path file, Path spec, Path model) {
    return "format = 1\nspec = "
        + relative(file, spec)
        + "\nmodel = "
        + relative(file, model)
        + "\n";
  }

  public String text() {
    return toml.text();
  }

  public void setModel(Path model) {
    toml.set(List.of("model"), relative(before.file(), model));
  }

  public void hide(List<String> variables) {
    setList("hide", before.hide(), variables);
  }

  public void link(List<String> parts) {
    setList(Compositions.LINKS, before.links(), parts);
  }

  public void link(List<String> parts, boolean linked) {
    List<String> all = new ArrayList<>(texts(before.links()));
    all.removeAll(parts);
    all.addAll(linked ? parts : List.of());
    link(all);
  }

  public void remember(List<String> types) {
    setList("remember", before.remember(), types);
  }

  private void setList(String key, List<Name> old, List<String> names) {
    if (names.isEmpty() && !old.isEmpty()) {
      toml.remove(List.of(key));
    } else if (!Set.copyOf(names).equals(Set.copyOf(texts(old)))) {
      toml.set(List.of(key), toml.list(names));
    }
  }

  public void keep(String variable) {
    if (!texts(before.keep()).contains(variable)) {
      toml.append(List.of("keep"), List.of(variable));
    }
  }

  public void addModule(String name) {
    requireFree(name);
    toml.set(actionsOf(name), "[]");
  }

  public void renameModule(String from, String to) {
    module(from);
    if (!from.equals(to)) {
      requireFree(to);
      toml.rename(List.of(MODULES, from), to);
    }
  }

  public void deleteModule(String name) {
    module(name);
    toml.remove(List.of(MODULES, name));
  }

  public void mergeModules(String into, String from) {
    List<String> added = new ArrayList<>(texts(module(from).actions()));
    added.removeAll(texts(module(into).actions()));
    if (!into.equals(from)) {
      toml.append(actionsOf(into), added);
      module(from).map().forEach((action, targets) -> map(into, action.text(), targets));
      deleteModule(from);
    }
  }

  public void setAbstraction(String module, Optional<Path> abstraction) {
    module(module);
    List<String> key = List.of(MODULES, module, ABSTRACTION);
    if (abstraction.isPresent()) {
      toml.set(key, relative(before.file(), abstraction.get()));
    } else {
      toml.remove(key);
      toml.remove(List.of(MODULES, module, MAP));
    }
  }

  /** Takes leaves from the modules that have them, and gives them to the target, if any. */
  public void move(List<String> leaves, Optional<String> target, Action next) {
    Set<String> moved = new LinkedHashSet<>(leaves);
    List<String> known = namesOf(next.leaves());
    for (String leaf : moved) {
      if (!known.contains(leaf)) {
        throw new InputException(
            null, "There is no action \"" + leaf + "\"." + Nearest.hint(leaf, known));
      }
    }
    target.ifPresent(module -> give(module, moved, next));
    for (ModuleEntry module : before.modules()) {
      if (!target.equals(Optional.of(module.name().text()))) {
        takeActions(module, moved, next);
        takeMapEntries(module, moved, target, next);
      }
    }
  }

  private void give(String name, Set<String> leaves, Action next) {
    List<String> added = new ArrayList<>(leaves);
    find(name)
        .ifPresentOrElse(
            module -> module.actions().forEach(entry -> added.removeAll(leavesOf(entry, next))),
            () -> addModule(name));
    toml.append(actionsOf(name), added);
  }

  private void takeActions(ModuleEntry module, Set<String> moved, Action next) {
    for (int i = module.actions().size() - 1; i >= 0; i--) {
      Name entry = module.actions().get(i);
      if (leavesOf(entry, next).stream().anyMatch(moved::contains)) {
        toml.replaceElement(actionsOf(module.name().text()), i, without(entry, moved, next));
      }
    }
  }

  private void takeMapEntries(
      ModuleEntry module, Set<String> moved, Optional<String> target, Action next) {
    String name = module.name().text();
    module
        .map()
        .forEach(
            (entry, targets) -> {
              List<String> taken = new ArrayList<>(leavesOf(entry, next));
              taken.retainAll(moved);
              if (!taken.isEmpty()) {
                without(entry, moved, next).forEach(action -> map(name, action, targets));
                target.ifPresent(to -> taken.forEach(action -> map(to, action, targets)));
                toml.remove(List.of(MODULES, name, MAP, entry.text()));
              }
            });
  }

  private void map(String module, String action, List<Name> targets) {
    toml.set(List.of(MODULES, module, MAP, action), toml.list(texts(targets)));
  }

  /** The largest nodes that an entry takes and that have no moved leaf. */
  private static List<String> without(Name entry, Set<String> moved, Action next) {
    return namesOf(
        matches(entry, next).flatMap(node -> untouched(node, moved)).collect(Collectors.toList()));
  }

  private static Stream<Action> untouched(Action node, Set<String> moved) {
    return namesOf(node.leaves()).stream().noneMatch(moved::contains)
        ? Stream.of(node)
        : node.children().stream().flatMap(child -> untouched(child, moved));
  }

  private static Stream<Action> matches(Name entry, Action node) {
    return Patterns.matches(entry.text(), node.name())
        ? Stream.of(node)
        : node.children().stream().flatMap(child -> matches(entry, child));
  }

  private static List<String> leavesOf(Name entry, Action next) {
    return namesOf(
        matches(entry, next).flatMap(node -> node.leaves().stream()).collect(Collectors.toList()));
  }

  private Optional<ModuleEntry> find(String name) {
    return before.modules().stream().filter(each -> each.name().text().equals(name)).findFirst();
  }

  private ModuleEntry module(String name) {
    List<String> names =
        before.modules().stream().map(each -> each.name().text()).collect(Collectors.toList());
    return find(name)
        .orElseThrow(
            () ->
                new InputException(
                    null, "There is no module \"" + name + "\"." + Nearest.hint(name, names)));
  }

  private void requireFree(String name) {
    Optional<String> objection =
        find(name)
            .map(taken -> "There is a module \"" + name + "\" already.")
            .or(() -> Compositions.objectionTo(name));
    if (objection.isPresent()) {
      throw new InputException(null, objection.get());
    }
  }

  private static String relative(Path composition, Path file) {
    Path folder = Neighbours.of(composition);
    Path target = file.toAbsolutePath().normalize();
    Path shown =
        Objects.equals(folder.getRoot(), target.getRoot()) ? folder.relativize(target) : target;
    return TomlEditor.quote(shown.toString().replace(File.separatorChar, '/'));
  }

  private static List<String> actionsOf(String module) {
    return List.of(MODULES, module, ACTIONS);
  }

  private static List<String> namesOf(List<Action> actions) {
    return actions.stream().map(Action::name).collect(Collectors.toList());
  }

  private static List<String> texts(List<Name> names) {
    return names.stream().map(Name::text).collect(Collectors.toList());
  }
}
