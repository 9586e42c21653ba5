package tla.ipa.ui.editor;

import static java.util.stream.Collectors.toList;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.jface.text.BadLocationException;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.IRegion;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.Action;
import tla.ipa.core.Analysis;
import tla.ipa.ui.IpaPlugin;

/** A value, and a range of a document that moves with the user's edits. */
final class Located<T> extends org.eclipse.jface.text.Position {
  private final T value;

  Located(T value, IRegion range) {
    super(range.getOffset(), range.getLength());
    this.value = value;
  }

  /** Returns the concrete and abstract actions that a document defines, tracked by it. */
  static List<Located<Action>> actions(
      Optional<Analysis> analysis, SavedText.Locator locator, IDocument document) {
    List<Located<Action>> located = new ArrayList<>();
    Stream<Action> concrete = analysis.stream().flatMap(it -> downwards(it.next()));
    Stream<Action> abstracted =
        analysis.stream()
            .flatMap(it -> it.modules().stream())
            .flatMap(module -> module.abstractActions().stream());
    for (Action action : Stream.concat(concrete, abstracted).collect(toList())) {
      locator.range(action.extent()).ifPresent(range -> located.add(new Located<>(action, range)));
    }
    try {
      for (Located<Action> action : located) {
        document.addPosition(action);
      }
    } catch (BadLocationException e) {
      IpaPlugin.log("An action lies outside its file", e);
    }
    return located;
  }

  static void release(List<Located<Action>> actions, IDocument document) {
    actions.forEach(document::removePosition);
  }

  /** Returns the values with the shortest range around an offset. */
  static <T> List<T> innermost(List<Located<T>> all, int offset) {
    List<Located<T>> around =
        all.stream()
            .filter(it -> !it.isDeleted && it.offset <= offset && offset <= it.offset + it.length)
            .collect(toList());
    int shortest = around.stream().mapToInt(it -> it.length).min().orElse(0);
    return around.stream()
        .filter(it -> it.length == shortest)
        .map(Located::value)
        .collect(toList());
  }

  T value() {
    return value;
  }

  /** A document finds the position to remove by equality, and two actions can share a range. */
  @Override
  public boolean equals(@Nullable Object other) {
    return this == other;
  }

  @Override
  public int hashCode() {
    return System.identityHashCode(this);
  }

  private static Stream<Action> downwards(Action action) {
    return Stream.concat(Stream.of(action), action.children().stream().flatMap(Located::downwards));
  }
}
