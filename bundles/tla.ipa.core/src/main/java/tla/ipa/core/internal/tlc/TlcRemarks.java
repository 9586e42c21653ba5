package tla.ipa.core.internal.tlc;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tla.ipa.core.internal.fork.ForkMain;

/** Finds the spec's Print output and TLC's warnings in what TLC wrote. */
public final class TlcRemarks {
  private static final Pattern LOADING =
      Pattern.compile(
          "(?ms)\\A.*?^Starting\\.\\.\\. [^\\n]*+\\n|^Loading [^\\n]* operator override [^\\n]*+\\n");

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
    return values(LOADING.matcher(output).replaceAll("")).stream().distinct();
  }

  /** TLC wraps a long value over lines, and indents all but the first. */
  static List<String> values(String printed) {
    return Stream.of(printed.split("\n(?! )"))
        .filter(value -> !value.isBlank())
        .collect(Collectors.toList());
  }
}
