package tla.ipa.core.internal.language.patch;

import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import tlc2.tool.Action;
import tlc2.tool.INextStateFunctor;
import tlc2.tool.ITool;
import tlc2.tool.TLCState;
import tlc2.tool.TLCStateInfo;
import tlc2.util.IdThread;

/**
 * Finds the states of an error trace again, exactly as the search met them. TLC takes any state
 * with the right fingerprint, even one outside the constraints, which under a VIEW or SYMMETRY can
 * give a trace that is no behaviour. It also evaluates steps that the search never reached, and
 * cuts the trace short if one fails. A null leaves the answer to TLC.
 */
public final class TraceStates {
  private TraceStates() {}

  public static @Nullable TLCStateInfo initial(ITool tool, long fingerprint) {
    Search search =
        new Search(state -> tool.isInModel(state) && state.fingerPrint() == fingerprint);
    return search.run(() -> tool.getInitStates(search));
  }

  public static @Nullable TLCStateInfo next(ITool tool, long fingerprint, TLCState from) {
    return step(
        tool,
        from,
        state ->
            tool.isGoodState(state)
                && tool.isInModel(state)
                && tool.isInActions(from, state)
                && state.fingerPrint() == fingerprint);
  }

  public static @Nullable TLCStateInfo last(ITool tool, TLCState to, TLCState from) {
    return step(tool, from, to::equals);
  }

  private static @Nullable TLCStateInfo step(
      ITool tool, TLCState from, Predicate<TLCState> wanted) {
    IdThread.setCurrentState(from);
    Search search = new Search(wanted);
    return search.run(() -> tool.getNextStates(search, from));
  }

  private static final class Search implements INextStateFunctor {
    private final Predicate<TLCState> wanted;
    private @Nullable TLCStateInfo found;

    Search(Predicate<TLCState> wanted) {
      this.wanted = wanted;
    }

    @Nullable TLCStateInfo run(Runnable enumeration) {
      try {
        enumeration.run();
      } catch (RuntimeException e) {
        // The only way to end TLC's enumeration early.
      }
      return found;
    }

    @Override
    public Object addElement(TLCState state) {
      if (wanted.test(state)) {
        found = new TLCStateInfo(state);
        throw new InvariantViolatedException();
      }
      return this;
    }

    @Override
    public Object addElement(TLCState from, Action action, TLCState state) {
      if (wanted.test(state)) {
        state.setPredecessor(from);
        found = new TLCStateInfo(state, action.getLocation());
        throw new InvariantViolatedException();
      }
      return this;
    }
  }
}
