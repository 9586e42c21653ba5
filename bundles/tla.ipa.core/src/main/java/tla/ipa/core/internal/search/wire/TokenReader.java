package tla.ipa.core.internal.search.wire;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Supplier;
import tla.ipa.core.Position;
import tla.ipa.core.internal.analysis.ImmutableSplit;
import tla.ipa.core.internal.analysis.Split;
import tla.ipa.core.internal.api.ImmutablePosition;

/** Reads what a {@link TokenWriter} wrote. */
final class TokenReader {
  private final String line;
  private final Map<String, Path> files = new HashMap<>();
  private int at;

  TokenReader(String line) {
    this.line = line;
  }

  long longNumber() {
    int end = line.indexOf(' ', at);
    long number = Long.parseLong(line, at, end, 10);
    at = end + 1;
    return number;
  }

  int number() {
    return Math.toIntExact(longNumber());
  }

  boolean flag() {
    return number() != 0;
  }

  String text() {
    StringBuilder text = new StringBuilder();
    for (char c = line.charAt(at++); c != ' '; c = line.charAt(at++)) {
      text.append(c == '%' ? (char) Integer.parseInt(line, at, at + 4, 16) : c);
      at += c == '%' ? 4 : 0;
    }
    return text.toString();
  }

  <T> List<T> list(Supplier<T> item) {
    List<T> items = new ArrayList<>();
    for (int left = number(); left > 0; left--) {
      items.add(item.get());
    }
    return items;
  }

  <T> Optional<T> optional(Supplier<T> item) {
    return flag() ? Optional.of(item.get()) : Optional.empty();
  }

  OptionalInt optionalNumber() {
    return flag() ? OptionalInt.of(number()) : OptionalInt.empty();
  }

  Split split() {
    ImmutableSplit.Builder split = ImmutableSplit.builder();
    list(() -> split.putModules(text(), list(this::text)));
    return split.keep(list(this::text)).hidden(list(this::text)).build();
  }

  Position position() {
    return ImmutablePosition.of(
        files.computeIfAbsent(text(), Path::of), number(), number(), number(), number());
  }
}
