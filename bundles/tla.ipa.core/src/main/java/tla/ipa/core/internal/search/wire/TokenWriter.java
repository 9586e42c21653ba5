package tla.ipa.core.internal.search.wire;

import java.util.Collection;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import tla.ipa.core.Position;
import tla.ipa.core.internal.analysis.Split;

/** Writes numbers and texts on one line of ASCII, for a {@link TokenReader}. */
final class TokenWriter {
  private final StringBuilder line = new StringBuilder();

  TokenWriter number(long number) {
    line.append(number).append(' ');
    return this;
  }

  TokenWriter flag(boolean flag) {
    return number(flag ? 1 : 0);
  }

  TokenWriter text(String text) {
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c > ' ' && c <= '~' && c != '%') {
        line.append(c);
      } else {
        line.append('%').append(Integer.toHexString(0x10000 | c), 1, 5);
      }
    }
    line.append(' ');
    return this;
  }

  <T> TokenWriter list(Collection<T> items, Consumer<T> item) {
    number(items.size());
    items.forEach(item);
    return this;
  }

  <T> TokenWriter optional(Optional<T> value, Consumer<T> item) {
    flag(value.isPresent());
    value.ifPresent(item);
    return this;
  }

  TokenWriter optional(OptionalInt value) {
    flag(value.isPresent());
    value.ifPresent(this::number);
    return this;
  }

  TokenWriter position(Position at) {
    text(at.file().toString()).number(at.line()).number(at.column());
    return number(at.endLine()).number(at.endColumn());
  }

  TokenWriter split(Split split) {
    return list(
            split.modules().entrySet(),
            module -> text(module.getKey()).list(module.getValue(), this::text))
        .list(split.keep(), this::text)
        .list(split.hidden(), this::text);
  }

  String line() {
    return line.toString();
  }
}
