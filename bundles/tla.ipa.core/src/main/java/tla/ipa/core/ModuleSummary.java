package tla.ipa.core;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.immutables.value.Value;

/** A module: a set of actions. Variable lists are sorted, and name a slice as {@code net[Tag]}. */
@Value.Immutable
public interface ModuleSummary {
  String name();

  /** The names of its leaf actions, in the spec's order. */
  List<String> actions();

  List<String> dependencyVariables();

  List<String> internalVariables();

  List<String> reads();

  List<String> writes();

  /** What it writes that is internal to another module and not kept. */
  List<String> foreignWrites();

  Optional<Path> abstraction();

  /** Whether a check learns its abstraction. If not, and it has none, it stays concrete. */
  boolean learned();

  /** The leaf actions of its abstraction. */
  List<Action> abstractActions();

  /** For each action, the abstract actions that the map names or that write alike, best first. */
  Map<String, List<String>> counterparts();
}
