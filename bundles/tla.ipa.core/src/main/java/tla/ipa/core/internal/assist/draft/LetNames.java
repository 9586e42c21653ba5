package tla.ipa.core.internal.assist.draft;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import tla.ipa.core.Position;
import tla.ipa.core.internal.api.ImmutablePosition;
import tla.ipa.core.internal.input.source.TlaSources;
import tla.ipa.core.internal.input.source.TlaText;
import tla.ipa.core.internal.language.action.ActionParts;
import tla.ipa.core.internal.language.expr.Alike;
import tla.ipa.core.internal.language.expr.Expr;
import tla.ipa.core.internal.language.expr.Op;
import tla.ipa.core.internal.language.expr.Symbol;
import tla.ipa.core.internal.tlc.emit.ReadableText;

/** Finds the parts of a draft that the user named with LET, and that the draft repeats. */
final class LetNames {
  private static final Pattern HEAD = Pattern.compile("(\\w+)\\s*==\\s*\\(*$");
  private static final Pattern END =
      Pattern.compile("[\\s)]*(?:IN\\b|\\w+\\s*(?:\\([^()]*\\)\\s*)?==)");
  private static final int LEAST_SIZE = 3;
  private static final int LINES_AROUND = 3;

  private final Map<Position, List<Expr>> uses = new LinkedHashMap<>();
  private final Map<Position, Expr> names = new LinkedHashMap<>();
  private final Map<String, Expr> definitions = new LinkedHashMap<>();

  /** Only what needs no names but these can be defined at the action's start. */
  LetNames(Expr action, List<Symbol> parameters, ReadableText text) {
    collect(action, parameters);
    uses.forEach(
        (at, all) -> {
          if (all.size() > 1 && all.stream().allMatch(use -> Alike.are(use, all.get(0)))) {
            nameBefore(at)
                .filter(name -> !text.isVisible(name))
                .map(text::take)
                .ifPresent(
                    name -> {
                      definitions.put(name, all.get(0).mapArgs(this::usedIn));
                      names.put(at, Expr.leaf(Op.CONSTANT, name, null));
                    });
          }
        });
  }

  /** Each may use those before it. */
  Map<String, Expr> definitions() {
    return definitions;
  }

  Expr usedIn(Expr e) {
    Expr name = names.get(e.position());
    return name != null
            && uses.getOrDefault(e.position(), List.of()).stream()
                .anyMatch(use -> Alike.are(use, e))
        ? name
        : e.mapArgs(this::usedIn);
  }

  private void collect(Expr e, List<Symbol> parameters) {
    e.args().forEach(arg -> collect(arg, parameters));
    Position at = e.position();
    if (at != null
        && e.size() >= LEAST_SIZE
        && !e.is(Op.LAMBDA)
        && !ActionParts.sets(e)
        && !e.facts().isAction()
        && parameters.containsAll(e.freeSymbols())) {
      uses.computeIfAbsent(at, any -> new ArrayList<>()).add(e);
    }
  }

  /** The name that the user gave to the expression. */
  static Optional<String> nameOf(Expr e) {
    return Optional.ofNullable(e.position()).flatMap(LetNames::nameBefore);
  }

  /** The name, if the range is the whole body of a definition. */
  private static Optional<String> nameBefore(Position at) {
    String before =
        codeIn(
            ImmutablePosition.of(
                at.file(), Math.max(1, at.line() - LINES_AROUND), 1, at.line(), at.column()));
    String after =
        codeIn(
            ImmutablePosition.of(
                at.file(), at.endLine(), at.endColumn(), at.endLine() + LINES_AROUND, 1));
    return HEAD.matcher(before)
        .results()
        .map(head -> head.group(1))
        .filter(any -> END.matcher(after).lookingAt())
        .findFirst();
  }

  private static String codeIn(Position range) {
    return TlaText.code(TlaSources.originalText(range));
  }
}
