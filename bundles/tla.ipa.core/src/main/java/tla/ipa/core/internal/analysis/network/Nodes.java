package tla.ipa.core.internal.analysis.network;

import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.immutables.value.Value;

/** The nodes of a protocol. A node is known by the text of its value, as in {@code "a"} or n1. */
@Value.Immutable
public interface Nodes {
  /** Nodes that index the same variables, such as the clients. */
  @Value.Immutable
  interface Group {
    /** The constant that is this set. */
    Optional<String> name();

    List<String> members();
  }

  /** They are disjoint. The one with the most variables is first. */
  List<Group> groups();

  /** The functions of a node: each is a variable, and then the fields that lead into it. */
  List<List<String>> variables();

  @Value.Lazy
  default Set<String> all() {
    Set<String> all = new LinkedHashSet<>();
    groups().forEach(group -> all.addAll(group.members()));
    return Collections.unmodifiableSet(all);
  }
}
