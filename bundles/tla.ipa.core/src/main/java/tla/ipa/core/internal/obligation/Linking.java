package tla.ipa.core.internal.obligation;

import java.util.List;
import java.util.Set;
import org.immutables.value.Value;

/** A search of the spec as written, with each link of its network as a module. */
@Value.Immutable
public interface Linking {
  /** The name of the reduction in a result, whose subjects are the {@link #parts}. */
  String NAME = "links";

  /**
   * As above, for the variables of modules of actions, where each module counts as one more link.
   */
  String INTERNAL = "internal variables";

  /** In place of {@link #NAME}, if all links had to be joined. */
  String JOINED = "joined links";

  /** As above, for {@link #remembered}. */
  String REMEMBERED = "remembered messages";

  /**
   * The variables, or fields of them as in {@code node.votes}, that the user has put in links. With
   * none, the search chooses them, once the spec has turned out large.
   */
  List<String> parts();

  /** The types of the messages for which a kept state tells which have been sent. */
  List<String> remembered();

  /** The variables that seem to have no reader. */
  Set<String> unread();
}
