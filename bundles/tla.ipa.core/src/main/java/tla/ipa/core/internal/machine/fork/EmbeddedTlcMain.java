package tla.ipa.core.internal.machine.fork;

import tla.ipa.core.internal.language.patch.Patches;
import tlc2.TLC;

/** The embedded TLC on a command line of its own, with its known faults mended. */
public final class EmbeddedTlcMain {
  private EmbeddedTlcMain() {}

  public static void main(String[] arguments) throws Exception {
    Patches.apply();
    TLC.main(arguments);
  }
}
