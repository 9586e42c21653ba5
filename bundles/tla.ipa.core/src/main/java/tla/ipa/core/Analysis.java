package tla.ipa.core;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.immutables.value.Value;

/** The actions of a spec and the classes of its variables, under one composition. */
@Value.Immutable
public interface Analysis {
  Path spec();

  Path model();

  /** The action tree, from the next-state action down. */
  Action next();

  /** Untagged actions are in none of these, and count as one more module in the analysis. */
  List<ModuleSummary> modules();

  /** Those that the composition names, or with no composition those that a check would try. */
  @Value.Parameter(false)
  Optional<LinkSummary> links();

  /** Sorted by name. */
  List<Variable> variables();

  /** At most one per position. */
  List<Occurrence> occurrences();

  /** An error here, such as an untagged action or a broken abstraction, prevents a check. */
  List<Problem> problems();

  /** Every file of the user's that was read. */
  List<Path> inputs();

  /** Whether the composition splits the spec by links alone, so that no action needs a tag. */
  default boolean needsNoModules() {
    return modules().isEmpty() && links().isPresent();
  }

  /** Returns the sorted names of the variables of one kind. */
  default List<String> variablesOf(Variable.Kind kind) {
    return variables().stream()
        .filter(variable -> variable.kind() == kind)
        .map(Variable::name)
        .collect(Collectors.toList());
  }
}
