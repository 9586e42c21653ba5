package tla.ipa.core.internal.input.model;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import tla.ipa.core.InputException;
import tla.ipa.core.internal.input.source.ModuleFinder;
import tla.ipa.core.internal.input.source.ModuleOutline;
import tla.ipa.core.internal.input.source.Neighbours;
import tla.ipa.core.internal.input.source.TlaSources;

/**
 * Finds the TLA+ module that a definition was written in. The Toolbox overrides a definition that
 * comes through INSTANCE there, so that the instantiated module's own uses change too.
 */
final class Definitions {
  private final Path spec;
  private final ModuleFinder finder;
  private final Map<String, Optional<ModuleOutline>> outlines = new HashMap<>();

  Definitions(Path spec, List<Path> libraries) {
    this.spec = spec;
    this.finder = new ModuleFinder(Neighbours.of(spec), libraries);
  }

  /** Empty for a definition that the spec has, or gets through EXTENDS alone. */
  Optional<String> instantiatedFrom(Name name) {
    String root = TlaSources.moduleName(spec);
    List<String> path = LaunchAssignment.path(name);
    String scope = root;
    for (String instance : path.subList(0, path.size() - 1)) {
      scope =
          home(scope, instance, true)
              .flatMap(this::outline)
              .map(outline -> outline.namedInstances().get(instance))
              .orElseThrow(
                  () ->
                      new InputException(
                          name.position(), "The spec has no instance named " + instance + "."));
    }
    String local = path.get(path.size() - 1);
    if (path.size() > 1) {
      return Optional.of(home(scope, local, true).orElse(scope));
    }
    return home(root, local, false).isPresent() ? Optional.empty() : home(root, local, true);
  }

  private Optional<String> home(String start, String name, boolean throughInstances) {
    List<String> pending = new ArrayList<>(List.of(start));
    Set<String> seen = new HashSet<>();
    while (!pending.isEmpty()) {
      String module = pending.remove(0);
      Optional<ModuleOutline> found = seen.add(module) ? outline(module) : Optional.empty();
      if (found.isPresent()) {
        ModuleOutline outline = found.get();
        if (outline.definitions().contains(name)
            || (module.equals(start) && outline.localDefinitions().contains(name))) {
          return Optional.of(module);
        }
        pending.addAll(outline.extended());
        pending.addAll(throughInstances ? outline.instantiated() : List.of());
      }
    }
    return Optional.empty();
  }

  private Optional<ModuleOutline> outline(String module) {
    return outlines.computeIfAbsent(
        module,
        name ->
            finder
                .find(name)
                .or(() -> ModuleFinder.standard(name))
                .or(
                    () ->
                        finder
                            .find(TlaSources.moduleName(spec))
                            .flatMap(root -> root.neighbour(name)))
                .map(ModuleOutline::of));
  }
}
