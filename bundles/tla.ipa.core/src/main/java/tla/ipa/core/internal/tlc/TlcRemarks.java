package tla.ipa.core.internal.tlc;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tla.ipa.core.internal.machine.fork.ForkMain;

/** Finds the spec's Print output and TLC's warnings in what TLC wrote. */
public final class TlcRemarks {
  /**
   * All until the spec is loaded, the list of Java overrides, and the end of a fork that failed.
   */
  private static final Pattern NOT_THE_SPECS =
      Pattern.compile(
          "(?ms)\\A.*?(?:^Starting\\.\\.\\. [^\\n"
              + "]*+\\n"
              + "|\\z)|^Loading [^\\n"
              + "]* operator override [^\\n"
              + "]*+\\n"
              + "|^(?:Terminating due to |[a-z]\\w*+\\.[\\w.$]*(?:Exception|Error)\\b).*");

  private TlcRemarks() {}

  /** Takes the output of a fork that uses TLC's evaluator. Each value comes once. */
  public static List<String> printed(String output) {
    return entries(output)
        .filter(entry -> !entry.startsWith(ForkMain.WARNING))
        .collect(Collectors.toList());
  }

  /** Takes the output of a fork that uses TLC's evaluator. */
  public static List<String> warnings(String output) {
    return entries(output)
        .filter(entry -> entry.startsWith(ForkMain.WARNING))
        .map(entry -> entry.substring(ForkMain.WARNING.length()))
        .collect(Collectors.toList());
  }

  private static Stream<String> entries(String output) {
    return values(NOT_THE_SPECS.matcher(output).replaceAll("")).stream().distinct();
  }

  /** TLC wraps a long value over lines, and indents all but the first. */
  static List<String> values(String printed) {
    return Stream.of(printed.split("\n(?! )"))
        .filter(value -> !value.isBlank())
        .collect(Collectors.toList());
  }
}
