package tla.ipa.core.internal.search.link.part;

import java.util.List;
import java.util.Set;
import org.immutables.value.Value;

/** Says which {@link StateLayout} to make, and what its kept states remember. */
@Value.Immutable
public interface LinkChoice {
  /** The names of the parts of variables that are in links. */
  Set<String> parts();

  /** The types of the messages for which a kept state tells which have been sent. */
  Set<String> remembered();

  /** The variables of each list are one more link, as far as no other has them. */
  List<List<String>> internals();

  /** Whether all links are one. Then nothing is abstracted, and no alarm rests on a false state. */
  boolean joined();

  /** The variables that are not stored. */
  Set<String> unread();

  /** The variables that are kept as one cell. */
  Set<String> uncut();
}
