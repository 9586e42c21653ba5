package tla.ipa.core.internal.search.link.part;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import tla.ipa.core.internal.analysis.network.Channel;
import tla.ipa.core.internal.eval.value.Ids;
import tla.ipa.core.internal.eval.value.ValueTrees;
import tla.ipa.core.internal.eval.value.Values;
import tla.ipa.core.internal.language.expr.Exprs;

/** Reads from the elements of one collection which nodes they concern, and their type. */
final class Addressing {
  private final Values values;
  private final Set<Integer> nodes;
  private final String name;

  /** The ways into an element that may lead to a node. */
  private final List<int[]> endPaths;

  private final Optional<int[]> typePath;

  /**
   * A part that is no channel holds nodes, unless two nodes index it. A queue is not taken apart.
   */
  Addressing(PartSample part, Optional<Channel> channel) {
    values = part.values;
    nodes = part.nodes;
    name = part.name();
    endPaths =
        part.isOfPairs() || channel.filter(Addressing::isQueue).isPresent()
            ? List.of()
            : channel
                .map(known -> Exprs.map(known.fieldRoles().keySet(), this::keysOf))
                .orElse(List.of(new int[0]));
    typePath = channel.flatMap(Channel::typeField).map(this::keysOf);
  }

  static boolean isQueue(Channel channel) {
    return channel.container() == Channel.Container.SEQUENCE;
  }

  private int[] keysOf(String field) {
    return Stream.of(field.split("\\."))
        .mapToInt(
            key -> key.matches("\\d+") ? ValueTrees.number(values, key) : values.atoms.string(key))
        .toArray();
  }

  /** If not, the nodes that index the collection decide the link. */
  boolean namesNodes() {
    return !endPaths.isEmpty();
  }

  Set<Integer> endsOf(Set<Integer> owners, int element) {
    Set<Integer> ends = new HashSet<>(owners);
    endPaths.stream().map(path -> at(element, path)).filter(nodes::contains).forEach(ends::add);
    return ends;
  }

  /** An element with no type has the name of its collection. */
  String typeOf(int element) {
    return typePath
        .map(path -> at(element, path))
        .filter(Ids::isName)
        .map(values.atoms::textOf)
        .orElse(name);
  }

  private int at(int element, int[] path) {
    int part = element;
    for (int i = 0; i < path.length && part != Ids.NONE; i++) {
      part = values.functions.lookUp(part, path[i]);
    }
    return part;
  }
}
