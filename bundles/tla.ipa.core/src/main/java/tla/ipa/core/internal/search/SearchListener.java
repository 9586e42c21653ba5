package tla.ipa.core.internal.search;

import java.util.List;
import tla.ipa.core.internal.obligation.RunOutcome;

/** Hears at once of what a search meets. With one, a false property does not end the search. */
public interface SearchListener {
  /**
   * Takes the index of a property and a way to where it is false. The values are atoms that hold
   * the whole text, since trees would take far longer to build than the search takes. Traces that
   * share a state often share its object.
   */
  void violated(int property, List<RunOutcome.TraceState> trace);

  /** Takes a line of {@code Print} or {@code PrintT}. Any thread may call it. */
  void print(String line);
}
