package tla.ipa.core.internal.input.source;

import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The tokens of TLA+ code without comments, for what can be told before it is parsed. */
final class Tokens {
  private static final Pattern TOKEN =
      Pattern.compile("\\w++|==++|" + OperatorNames.SYMBOL + "|\\S");

  private final List<MatchResult> all;

  private Tokens(Stream<MatchResult> tokens) {
    all = tokens.collect(Collectors.toList());
  }

  static Tokens of(String code) {
    return new Tokens(TOKEN.matcher(code).results());
  }

  /** Those before the first line that ends a module. */
  Tokens toEndOfModule() {
    return new Tokens(all.stream().takeWhile(token -> !token.group().startsWith("====")));
  }

  int size() {
    return all.size();
  }

  MatchResult get(int index) {
    return all.get(index);
  }

  /** Empty outside the code. */
  String at(int index) {
    return index >= 0 && index < all.size() ? all.get(index).group() : "";
  }

  /** Given the last token of a definition's head, the one before its parameters. */
  int beforeBrackets(int last) {
    int i = last;
    for (int open = 0; i >= 0 && !at(i).equals("=="); i--) {
      if (")]".contains(at(i))) {
        open++;
      } else if ("([".contains(at(i))) {
        open--;
      } else if (open <= 0) {
        break;
      }
    }
    return i;
  }
}
