package tla.ipa.core.internal.analysis;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import tla.ipa.core.internal.language.action.Leaf;
import tla.ipa.core.internal.language.expr.Exprs;

/** Decides where the copies of generic actions go. All copies of one action have its name. */
public final class Copies {
  private Copies() {}

  /** A copy goes to the one module that reads its slice, and otherwise stays where it is. */
  static List<ActionModule> place(List<ActionModule> tagged) {
    if (tagged.stream().flatMap(m -> m.actions().stream()).allMatch(a -> a.slice().isEmpty())) {
      return List.copyOf(tagged);
    }
    Map<String, Set<String>> readers = new HashMap<>();
    for (ActionModule module : tagged) {
      module.actions().stream()
          .filter(leaf -> leaf.slice().isEmpty())
          .flatMap(leaf -> leaf.effects().uses().stream())
          .forEach(read -> readers.computeIfAbsent(read, v -> new HashSet<>()).add(module.name()));
    }
    Map<String, List<Leaf>> placed = new HashMap<>();
    for (ActionModule module : tagged) {
      for (Leaf leaf : module.actions()) {
        Set<String> wanted = leaf.slice().map(readers::get).orElse(Set.of());
        String target = wanted.size() == 1 ? wanted.iterator().next() : module.name();
        placed.computeIfAbsent(target, name -> new ArrayList<>()).add(leaf);
      }
    }
    return List.copyOf(
        Exprs.map(
            tagged,
            module ->
                ImmutableActionModule.copyOf(module)
                    .withActions(placed.getOrDefault(module.name(), List.of()))));
  }
}
