package tla.ipa.core.internal.tlc.emit;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import tla.ipa.core.Position;
import tla.ipa.core.internal.tlc.TlcLocation;

/** Leads from a place in a generated module back to the user's files. */
public final class SourceMap {
  /** A range of the generated text, with an exclusive end. */
  static final class Span {
    final int start;
    final int end;
    final Position origin;

    Span(int start, int end, Position origin) {
      this.start = start;
      this.end = end;
      this.origin = origin;
    }
  }

  private final String module;
  private final List<Span> spans;
  private final List<Integer> lineStarts = new ArrayList<>(List.of(0));

  SourceMap(String module, String text, List<Span> spans) {
    this.module = module;
    this.spans = List.copyOf(spans);
    for (int i = text.indexOf('\n'); i >= 0; i = text.indexOf('\n', i + 1)) {
      lineStarts.add(i + 1);
    }
  }

  /** The origin of the smallest expression around the location. */
  public Optional<Position> originOf(TlcLocation at) {
    if (!at.module().equals(module)
        || at.line() < 1
        || at.endLine() < at.line()
        || at.endLine() > lineStarts.size()) {
      return Optional.empty();
    }
    int start = lineStarts.get(at.line() - 1) + at.column() - 1;
    int end = lineStarts.get(at.endLine() - 1) + at.endColumn();
    return spans.stream()
        .filter(span -> span.start <= start && end <= span.end)
        .min(Comparator.comparingInt(span -> span.end - span.start))
        .map(span -> span.origin);
  }
}
