package tla.ipa.core.internal.tlc;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds the spec's Print output and TLC's warnings in what TLC wrote. */
public final class TlcRemarks {
  private static final Pattern WARNING =
      Pattern.compile("(?ms)^Warning: (.*?)\\s*+\\(Use the -nowarning option[^\\n]*+\\n");
  private static final Pattern LOADING =
      Pattern.compile(
          "(?ms)\\A.*?^Starting\\.\\.\\. [^\\n]*+\\n|^Loading [^\\n]* operator override [^\\n]*+\\n");

  private TlcRemarks() {}

  /** Takes the output of TLC's evaluator, outside tool mode. */
  public static List<String> printed(String output) {
    return values(WARNING.matcher(LOADING.matcher(output).replaceAll("")).replaceAll(""));
  }

  /** Takes the output of TLC's evaluator, outside tool mode. */
  public static List<String> warnings(String output) {
    return WARNING
        .matcher(output)
        .results()
        .map(found -> found.group(1))
        .collect(Collectors.toList());
  }

  /** TLC wraps a long value over lines, and indents all but the first. */
  static List<String> values(String printed) {
    return Stream.of(printed.split("\n(?! )"))
        .filter(value -> !value.isBlank())
        .collect(Collectors.toList());
  }
}
