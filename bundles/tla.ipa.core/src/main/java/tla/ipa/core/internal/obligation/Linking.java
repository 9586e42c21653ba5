package tla.ipa.core.internal.obligation;

import java.util.List;
import java.util.Set;
import org.immutables.value.Value;

/** A search of the spec as written, with each link of its network as a module. */
@Value.Immutable
public interface Linking {
  /**
   * The name of its run, and of the reduction in a result, whose subjects are the {@link #parts}.
   */
  String NAME = "links";

  /** As above, for the {@link #internals}. */
  String INTERNAL = "internal variables";

  /** As above, for {@link #remembered}. */
  String REMEMBERED = "remembered messages";

  /**
   * The variables, or fields of them as in {@code node.votes}, that the user has put in links. With
   * none, the search chooses them, once the spec has turned out large.
   */
  List<String> parts();

  /** The types of the messages for which a kept state tells which have been sent. */
  List<String> remembered();

  /** For each module of actions, the variables that no other reads. They count as one more link. */
  List<List<String>> internals();

  /** The variables that seem to have no reader. */
  Set<String> unread();
}
