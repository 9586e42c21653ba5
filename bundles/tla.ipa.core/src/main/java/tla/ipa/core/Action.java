package tla.ipa.core;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.immutables.value.Value;

/** A node of the action tree. Modules partition the leaves. */
@Value.Immutable
public interface Action {
  /** The name that a composition uses for it; unique in the tree. */
  String name();

  /** The name in its definition, or the disjunct itself if it is unnamed. */
  Position position();

  /** The whole definition. */
  Position extent();

  List<Action> children();

  /** For a leaf, the names by which a composition can tag its branches apart. */
  List<String> branches();

  /** The module of a leaf; empty for an untagged leaf and for an inner node. */
  Optional<String> module();

  /** The variables and slices that decide whether it can take a step. */
  List<String> guards();

  /** Its guards, and what its new values are computed from. */
  List<String> reads();

  List<String> writes();

  /** The leaves at or below this node. */
  default List<Action> leaves() {
    return children().isEmpty()
        ? List.of(this)
        : children().stream().flatMap(c -> c.leaves().stream()).collect(Collectors.toList());
  }
}
