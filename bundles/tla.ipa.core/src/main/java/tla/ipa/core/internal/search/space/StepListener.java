package tla.ipa.core.internal.search.space;

/** Hears of the steps that one thread takes. It may use the thread's evaluation when it leaves. */
public interface StepListener {
  /** The steps from this state follow. */
  void enter(int[] state, long number, boolean initial);

  /**
   * A step that changes nothing may be left out. One that is said to be inside may still lead out
   * of the state constraints, if those are a function of the state.
   */
  void step(int action, int[] next, boolean inside);

  /** Comes after the state's last step. */
  void leave();

  /** The thread's share of a round is over. */
  void flush();
}
