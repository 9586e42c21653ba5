package tla.ipa.core.internal.tlc.fork;

import java.util.ArrayList;
import java.util.List;
import tlc2.TLC;

/** The embedded TLC on a command line of its own, listening on loopback only. */
public final class EmbeddedTlcMain {
  private EmbeddedTlcMain() {}

  public static void main(String[] arguments) throws Exception {
    RmiSockets.install();
    TLC.main(withoutNewFlags(List.of(arguments)).toArray(new String[0]));
  }

  /** It would refuse the flags that turn off files which it does not write anyway. */
  private static List<String> withoutNewFlags(List<String> arguments) {
    List<String> known = new ArrayList<>(arguments);
    known.removeIf(word -> word.matches("(?i)-no(TE|GenerateSpecTE)(Bin)?"));
    return known;
  }
}
