package tla.ipa.core.internal.tlc.fork;

import tlc2.TLC;

/** The embedded TLC on a command line of its own, listening on loopback only. */
public final class EmbeddedTlcMain {
  private EmbeddedTlcMain() {}

  public static void main(String[] arguments) throws Exception {
    ForkMain.prepareTlc();
    TLC.main(arguments);
  }
}
