package tla.ipa.core.internal.search;

import java.util.List;

/** How a search stands, as one of its strategies sees it. */
public interface Standing {
  /** How far the search of the whole spec has come. */
  Counts whole();

  /** The {@link Work} that this strategy has had. */
  long ownWork();

  long workOfOthers();

  /** For each other strategy that has states in a queue, the sum of its runs. */
  List<Counts> otherSearches();
}
