package tla.ipa.core;

import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import org.immutables.value.Value;
import tla.ipa.core.internal.analysis.project.NamedLinks;

/** The links between the nodes of a protocol. A check can take each as a module. */
@Value.Immutable
public interface LinkSummary {
  /** Whether the composition names them. If not, a check tries them once the spec proves large. */
  boolean named();

  /** The nodes of each link: two, or one for what is addressed to a single node. */
  List<List<String>> links();

  /**
   * What the links hold, so that no kept state does: variables, or fields as in {@code node.votes}.
   */
  List<String> hides();

  /** All that they could hold. */
  List<String> candidates();

  /** The types of message whose sending all links know of. */
  List<String> remembered();

  /** As in "n1–n2". */
  default List<String> names() {
    return links().stream().map(ends -> String.join("\u2013", ends)).collect(Collectors.toList());
  }

  /**
   * Of those that it could hold, the parts of the variable, or of the one that this is a slice of.
   */
  default List<String> candidatesIn(Variable variable) {
    String whole = variable.name().replaceFirst("[\\[.].*", "");
    return candidates().stream()
        .filter(part -> NamedLinks.variableOf(part).equals(whole))
        .collect(Collectors.toList());
  }

  /** Whether they hold some of it. */
  default boolean holds(Variable variable) {
    return !Collections.disjoint(hides(), candidatesIn(variable));
  }
}
