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

  /** Tells this one, and then the other. */
  default StepListener andThen(StepListener second) {
    StepListener first = this;
    return new StepListener() {
      @Override
      public void enter(int[] state, long number, boolean initial) {
        first.enter(state, number, initial);
        second.enter(state, number, initial);
      }

      @Override
      public void step(int action, int[] next, boolean inside) {
        first.step(action, next, inside);
        second.step(action, next, inside);
      }

      @Override
      public void leave() {
        first.leave();
        second.leave();
      }

      @Override
      public void flush() {
        first.flush();
        second.flush();
      }
    };
  }
}
