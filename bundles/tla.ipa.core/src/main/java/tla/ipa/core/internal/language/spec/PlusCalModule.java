package tla.ipa.core.internal.language.spec;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import pcal.PCalLocation;
import pcal.Region;
import pcal.TLAtoPCalMapping;
import pcal.Translator;
import tla.ipa.core.InputException;
import tla.ipa.core.Position;
import tla.ipa.core.Problem;
import tla.ipa.core.internal.api.Problems;
import tla.ipa.core.internal.input.source.SourceText;
import tla.ipa.core.internal.input.source.TlaSource;

/**
 * A module whose PlusCal algorithm and translation do not agree. Its text has a fresh translation
 * if the algorithm is known to be the one that has changed, and is otherwise the user's.
 */
final class PlusCalModule implements TlaSource {
  /** Why they do not agree, and so which is checked. */
  private enum State {
    TRANSLATED_AGAIN(
        "The PlusCal algorithm of %s has changed since its translation, so a fresh translation was"
            + " checked, made in memory."),
    OUT_OF_DATE(
        "The PlusCal algorithm of %s has changed since its translation. As in TLC, the old"
            + " translation was checked."),
    EDITED(
        "The PlusCal translation of %s was edited by hand, and was checked as it stands, in place"
            + " of the algorithm."),
    DIFFERENT(
        "The PlusCal translation of %s differs from its algorithm, and no checksum tells whether it"
            + " is stale or was edited by hand. It was checked as it stands."),
    UNTRANSLATABLE(
        "The PlusCal algorithm of %s could not be translated, so its translation was checked as it"
            + " stands.");

    private final String sentence;

    State(String sentence) {
      this.sentence = sentence;
    }
  }

  private final TlaSource original;
  private final State state;
  private final TranslationText old;
  private final TranslationText checked;
  private final @Nullable TLAtoPCalMapping mapping;

  private PlusCalModule(
      TlaSource original,
      State state,
      TranslationText old,
      TranslationText checked,
      @Nullable TLAtoPCalMapping mapping) {
    this.original = original;
    this.state = state;
    this.old = old;
    this.checked = checked;
    this.mapping = mapping;
  }

  /**
   * The module itself, unless it has an algorithm and a translation that do not agree.
   *
   * @throws InputException if the algorithm should be translated again, and has a fault
   */
  static TlaSource of(TlaSource module, boolean translatesAgain) {
    TranslationText old =
        PlusCal.ALGORITHM.matcher(module.text()).find()
            ? TranslationText.in(module.text()).orElse(null)
            : null;
    if (old == null) {
      return module;
    }
    boolean replaceable = old.isUnedited() || old.isEmpty();
    Translator translator;
    try {
      translator = translate(module);
    } catch (InputException e) {
      // Our translator knows no Unicode operators, so that failure says nothing of the algorithm.
      if (translatesAgain && replaceable && isAscii(module)) {
        throw e;
      }
      return new PlusCalModule(module, State.UNTRANSLATABLE, old, old, null);
    }
    TranslationText fresh = TranslationText.in(translator.getOutput()).orElse(old);
    if (fresh.saysTheSameAs(old) || (replaceable && hasSameAlgorithm(module, old, fresh))) {
      return module;
    } else if (replaceable && translatesAgain) {
      return new PlusCalModule(module, State.TRANSLATED_AGAIN, old, fresh, translator.getMapping());
    }
    State state =
        replaceable
            ? State.OUT_OF_DATE
            : old.checksum("tla").isPresent() ? State.EDITED : State.DIFFERENT;
    return new PlusCalModule(module, state, old, old, null);
  }

  /**
   * For an editor: the module with a fresh translation, whose places are those of the algorithm.
   *
   * @throws InputException if the algorithm has a fault
   */
  static TlaSource mapped(TlaSource module) {
    if (!PlusCal.ALGORITHM.matcher(module.text()).find() || !isAscii(module)) {
      return module;
    }
    Translator translator = translate(module);
    TranslationText old = TranslationText.in(module.text()).orElse(null);
    TranslationText fresh = TranslationText.in(translator.getOutput()).orElse(null);
    return old != null && fresh != null
        ? new PlusCalModule(module, State.TRANSLATED_AGAIN, old, fresh, translator.getMapping())
        : module;
  }

  /** Whether the translation in the file may have edits that a fresh one lacks. */
  boolean mayBeEdited() {
    return !old.isUnedited() && !old.isEmpty() && !checked.saysTheSameAs(old);
  }

  /** Where a place in the translation in the file comes from. Any other place is its own origin. */
  Position originOf(Position place) {
    int line = place.line() - old.begin - 2;
    if (line < 0 || line >= old.body().size()) {
      return place;
    }
    // Another version of the translator may have written more lines above it.
    int[] same =
        IntStream.range(0, checked.body().size())
            .filter(other -> checked.body().get(other).equals(old.body().get(line)))
            .toArray();
    int earlier = Collections.frequency(old.body().subList(0, line), old.body().get(line));
    if (earlier >= same.length) {
      return place;
    }
    int shift = same[earlier] - line;
    Position origin =
        position(
            place.line() + shift, place.column(), place.endLine() + shift, place.endColumn() - 1);
    return origin.line() > old.begin ? place : origin;
  }

  private static boolean isAscii(TlaSource module) {
    return module.text().chars().allMatch(c -> c < 128);
  }

  /** The user may have let the translator add the labels. */
  private static Translator translate(TlaSource module) {
    SourceText text = SourceText.of(module.file(), module.text());
    try {
      return PlusCal.run(text);
    } catch (InputException e) {
      return PlusCal.run(text, "-label");
    }
  }

  /** Then the translator's options or version explain the difference. */
  private static boolean hasSameAlgorithm(
      TlaSource module, TranslationText old, TranslationText fresh) {
    // Every fair algorithm has the same checksum.
    return !module.text().contains("--fair")
        && old.checksum("pcal").isPresent()
        && old.checksum("pcal").equals(fresh.checksum("pcal"));
  }

  Problem warning() {
    return Problems.warning(position(), String.format(state.sentence, name()));
  }

  /** Of the line where the translation begins. */
  private Position position() {
    return original.position(old.begin + 1, 1, old.begin + 1, old.lines.get(old.begin).length());
  }

  @Override
  public String name() {
    return original.name();
  }

  @Override
  public Path file() {
    return original.file();
  }

  @Override
  public String text() {
    List<String> lines = new ArrayList<>(old.lines.subList(0, old.begin));
    lines.addAll(checked.lines.subList(checked.begin, checked.end));
    lines.addAll(old.lines.subList(old.end, old.lines.size()));
    return String.join("\n", lines) + "\n";
  }

  /** A place in a fresh translation is shown at the part of the algorithm that it comes from. */
  @Override
  public Position position(int line, int column, int endLine, int endColumn) {
    int first = old.begin + 2;
    int after = first + checked.body().size();
    int shift = old.body().size() - checked.body().size();
    if (mapping == null || line < first || line >= after) {
      return original.position(
          line < after ? line : line + shift,
          column,
          endLine < after ? endLine : endLine + shift,
          endColumn);
    }
    int lastLine = Math.min(endLine, after - 1);
    Region origin =
        TLAtoPCalMapping.ApplyMapping(
            mapping,
            new Region(
                new PCalLocation(line - first, column - 1),
                new PCalLocation(lastLine - first, endColumn)));
    return origin == null || origin.getBegin() == null || origin.getEnd() == null
        ? position()
        : original.position(
            origin.getBegin().getLine() + 1,
            origin.getBegin().getColumn() + 1,
            origin.getEnd().getLine() + 1,
            origin.getEnd().getColumn());
  }

  @Override
  public Optional<TlaSource> neighbour(String module) {
    return original.neighbour(module);
  }
}
