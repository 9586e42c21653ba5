package tla.ipa.core.internal.analysis;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.immutables.value.Value;
import tla.ipa.core.internal.language.action.Leaf;
import tla.ipa.core.internal.language.action.Program;

/**
 * What a composition says: the modules, the variables that all runs keep, and those that none
 * tracks.
 */
@Value.Immutable
public interface Split {
  /** The name of the only module of a spec that is not split. */
  String WHOLE = "Whole";

  /** The names of each module's actions. */
  Map<String, List<String>> modules();

  Set<String> keep();

  Set<String> hidden();

  static Split of(List<ActionModule> modules, Set<String> keep, Set<String> hidden) {
    ImmutableSplit.Builder split = ImmutableSplit.builder().keep(keep).hidden(hidden);
    modules.forEach(module -> split.putModules(module.name(), List.copyOf(module.actionNames())));
    return split.build();
  }

  static Split none(Program program) {
    return of(
        List.of(ImmutableActionModule.of(WHOLE, program.actions().leaves(), Map.of())),
        Set.of(),
        Set.of());
  }

  /** Whether its runs track less than a search of the whole spec. */
  default boolean reduces() {
    return modules().size() > 1 || !hidden().isEmpty();
  }

  default Tracking trackingOf(Program program) {
    Program weakened =
        hidden().isEmpty() ? program : new Hiding(program, hidden(), keep()).program();
    return new Tracking(weakened, modulesOf(weakened), keep());
  }

  /** The modules with that program's actions. */
  default List<ActionModule> modulesOf(Program program) {
    List<ActionModule> all = new ArrayList<>();
    modules()
        .forEach(
            (name, actions) -> {
              List<Leaf> leaves = new ArrayList<>(program.actions().leaves());
              Set<String> names = new HashSet<>(actions);
              leaves.removeIf(leaf -> !names.contains(leaf.name()));
              all.add(ImmutableActionModule.of(name, leaves, Map.of()));
            });
    return all;
  }
}
