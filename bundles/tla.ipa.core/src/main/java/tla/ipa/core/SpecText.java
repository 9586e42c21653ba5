package tla.ipa.core;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import tla.ipa.core.internal.assist.editing.Parsing;
import tla.ipa.core.internal.assist.editing.Templates;
import tla.ipa.core.internal.assist.editing.VisibleNames;
import tla.ipa.core.internal.input.composition.CompositionSearch;
import tla.ipa.core.internal.input.model.Models;
import tla.ipa.core.internal.input.source.NameScanner;
import tla.ipa.core.internal.input.source.SourceText;
import tla.ipa.core.internal.input.source.TlaSources;
import tla.ipa.core.internal.language.spec.PlusCal;

/**
 * A TLA+ module as an editor has it, saved or not. Names are found even while the text does not
 * parse. An offset counts the chars of the text.
 */
public final class SpecText {
  private final SourceText source;

  private SpecText(SourceText source) {
    this.source = source;
  }

  public static SpecText of(Path file, String text) {
    return new SpecText(SourceText.of(file, text));
  }

  /**
   * The module in a file.
   *
   * @throws InputException if it cannot be read
   */
  public static SpecText read(Path file) {
    return new SpecText(SourceText.read(file));
  }

  /**
   * A small spec to start from, as a new file.
   *
   * @throws InputException if no module can have the file's name
   */
  public static FileChange create(Path file) {
    return Templates.spec(file);
  }

  /** The specs beside a module that have a model, and that extend or instantiate the module. */
  public static List<Path> specsThatReach(Path file) {
    return Models.specsThatReach(file);
  }

  /**
   * The place itself, or what it comes from if it lies in the translation of a PlusCal algorithm.
   */
  public static Position asWritten(Position place) {
    try {
      return Ipa.call(() -> PlusCal.originOf(TlaSources.read(place.file()), place));
    } catch (InputException e) {
      return place;
    }
  }

  /** The constants, variables and definitions, in the order written. */
  public List<Declaration> outline() {
    return new NameScanner(source).topLevel();
  }

  /** What a name that is typed at the offset can stand for, the nearest first. */
  public List<Declaration> visibleAt(int offset, Options options) {
    return names(options).visibleAt(offset);
  }

  /** The declaration of the name at the offset. */
  public Optional<Declaration> declarationAt(int offset, Options options) {
    return names(options).declarationAt(offset);
  }

  /**
   * The errors of the parser and of PlusCal. One in another module is reported at the start of this
   * one.
   */
  public List<Problem> problems(Options options) {
    return Ipa.call(() -> Parsing.problemsIn(source, libraries(options), options.settings()));
  }

  /**
   * A first model, as a new .cfg file that lists the constants, invariants and properties.
   *
   * @throws InputException if the text does not parse
   */
  public FileChange newModel(Options options) {
    return Ipa.call(
        () ->
            Templates.model(
                source, Parsing.needsOf(source, libraries(options), options.settings())));
  }

  /**
   * The text with the TLA+ translation of its PlusCal algorithm added or renewed.
   *
   * @throws InputException if it has no algorithm, or a faulty one
   */
  public String translated() {
    return Ipa.call(() -> PlusCal.translate(source));
  }

  private VisibleNames names(Options options) {
    return new VisibleNames(source, libraries(options), options.settings());
  }

  private List<Path> libraries(Options options) {
    List<Path> all = new ArrayList<>(options.settings().libraries());
    all.addAll(CompositionSearch.librariesOf(source.file()));
    return all;
  }
}
