package tla.ipa.cli;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** What to say to someone who gives our check a flag of TLC's. */
final class TlcSpellings {
  private static final Map<String, String> OURS =
      Map.ofEntries(
          Map.entry("-config", "--model FILE"),
          Map.entry("-workers", "--workers N"),
          Map.entry("-deadlock", "CHECK_DEADLOCK FALSE in the model, or --safety"),
          Map.entry("-maxsetsize", "--max-set-size N"),
          Map.entry("-metadir", "--cache-folder DIR"),
          Map.entry("-dtla-library", "--library PATH"),
          Map.entry("-seed", "--seed N"),
          Map.entry("-inv", "--invariant EXPR"),
          Map.entry("-postcondition", "--postcondition NAME"),
          Map.entry("-continue", "--continue"),
          Map.entry("-dump", "--dump FILE"),
          Map.entry("-tool", "--json"),
          Map.entry("-dumptrace", "--json"));

  private static final String WITHOUT_ONE =
      "-(simulate|generate|coverage|difftrace|cleanup|modelcheck|nowarning|note"
          + "|nogeneratespecte|checkpoint|recover|depth|dfid|fp|fpmem|lncheck|view|userfile)";

  private TlcSpellings() {}

  static Optional<String> hint(String command, List<String> arguments) {
    return command.equals("check")
        ? arguments.stream().flatMap(word -> hint(word.replaceAll("=.*", "")).stream()).findFirst()
        : Optional.empty();
  }

  private static Optional<String> hint(String flag) {
    String key = flag.toLowerCase(Locale.ROOT);
    String start = flag + " is a flag of TLC. ";
    return Optional.ofNullable(OURS.get(key))
        .map(ours -> start + "Write " + ours + ", or keep TLC's flags and run: ipa tlc")
        .or(
            () ->
                Optional.of(start + "To use it, run: ipa tlc")
                    .filter(any -> key.matches(WITHOUT_ONE)));
  }
}
