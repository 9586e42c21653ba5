package tla.ipa.core;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.immutables.value.Value;

/** A state with a column for each node and a row for each variable. */
@Value.Immutable
public interface StateTable {
  /** A variable, or one field of the record that it has for each node. */
  @Value.Immutable
  interface VariableRow {
    String variable();

    /** Such as {@code client.status}. */
    String name();

    /** By node, or by {@link Chart#OTHER} for what belongs to none. A message is its receiver's. */
    Map<String, Cell> cells();

    default boolean changed() {
      return cells().values().stream().anyMatch(cell -> cell.before().isPresent());
    }
  }

  /** One value. */
  @Value.Immutable
  interface Cell {
    TlaValue value();

    /** In short. */
    String text();

    /** The same for the step before, if it has changed. */
    Optional<String> before();
  }

  /** The same for each step of a trace. */
  List<String> columns();

  /** The nodes' variables come first, then the network, then the rest. */
  List<VariableRow> rows();
}
