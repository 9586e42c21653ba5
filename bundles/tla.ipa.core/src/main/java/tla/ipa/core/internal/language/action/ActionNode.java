package tla.ipa.core.internal.language.action;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.immutables.value.Value;
import tla.ipa.core.Position;

/** A node of the action tree. */
@Value.Immutable
public interface ActionNode {
  /** Unique in the tree. */
  String name();

  /** The operators that it is known by: its own, and any that it merely passes on to. */
  List<String> operators();

  Position position();

  Position extent();

  List<ActionNode> children();

  /**
   * For a leaf that chooses among helpers, the children that it has if a composition names them.
   */
  @Value.Parameter(false)
  List<ActionNode> branches();

  /** This node and all below it, parents first. */
  default List<ActionNode> all() {
    List<ActionNode> nodes = new ArrayList<>(List.of(this));
    children().forEach(child -> nodes.addAll(child.all()));
    return nodes;
  }

  default List<String> leafNames() {
    return all().stream()
        .filter(node -> node.children().isEmpty())
        .map(ActionNode::name)
        .collect(Collectors.toList());
  }
}
