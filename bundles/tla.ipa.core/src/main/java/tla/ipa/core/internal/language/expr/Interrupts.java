package tla.ipa.core.internal.language.expr;

import java.util.concurrent.CancellationException;

/** Lets long work on expressions end once nobody waits for it. */
public final class Interrupts {
  private Interrupts() {}

  /** Throws {@link CancellationException} if this thread was interrupted. */
  public static void check() {
    if (Thread.interrupted()) {
      throw new CancellationException();
    }
  }
}
