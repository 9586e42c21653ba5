package tla.ipa.ui.session;

import java.nio.file.Path;
import tla.ipa.core.LearnedAbstraction;

/** What the views listen to. */
public final class Signals {
  /** Another file is shown, or its analysis is new. */
  public static final Signal<Path> SHOWN = new Signal<>();

  /** A check of this file started, ended or went stale. */
  public static final Signal<Path> CHECK = new Signal<>();

  /** The user picked a {@link ModuleSummary}, a {@link Variable} or an {@link Action}. */
  public static final Signal<Object> PICKED = new Signal<>();

  /** An abstraction was learned in order to be shown. */
  public static final Signal<LearnedAbstraction> LEARNED = new Signal<>();

  private Signals() {}
}
