package tla.ipa.core;

import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.internal.input.composition.CompositionEditor;
import tla.ipa.core.internal.input.composition.CompositionSearch;
import tla.ipa.core.internal.input.composition.Compositions;
import tla.ipa.core.internal.input.model.Models;
import tla.ipa.core.internal.input.model.Name;
import tla.ipa.core.internal.input.source.AtomicFiles;
import tla.ipa.core.internal.input.source.SourceText;
import tla.ipa.core.internal.language.expr.Exprs;

/**
 * The text of a composition file. Each change gives a new text in which the user's comments, order
 * and line endings are kept. It throws {@link InputException} if the text is not a composition, or
 * a name is unknown, taken or not allowed.
 */
public final class CompositionText {
  private final Path file;
  private final String text;

  private CompositionText(Path file, String text) {
    this.file = file.toAbsolutePath().normalize();
    this.text = text;
  }

  /** A composition with no modules yet. Nothing is written before {@link #save()}. */
  public static CompositionText create(Path compositionFile, Path spec, Path model) {
    return of(compositionFile, CompositionEditor.initial(compositionFile, spec, model));
  }

  /** Any text, such as an editor's, that stands for a file. */
  public static CompositionText of(Path file, String text) {
    return new CompositionText(file, text);
  }

  public static CompositionText read(Path file) {
    return of(file, SourceText.read(file).text());
  }

  /** The compositions near a spec, abstraction or model file that use it, best first. */
  public static List<Path> compositionsOf(Path file) {
    return CompositionSearch.near(file);
  }

  /** A spec's .cfg files and Toolbox models, best first. */
  public static List<Path> modelsOf(Path spec) {
    return Models.of(spec);
  }

  public Path file() {
    return file;
  }

  public String text() {
    return text;
  }

  public Path spec() {
    return Compositions.parse(file, text).spec();
  }

  public Path model() {
    return Compositions.parse(file, text).model();
  }

  /** The names and patterns of each module's actions, in the order written. */
  public Map<String, List<String>> modules() {
    Map<String, List<String>> modules = new LinkedHashMap<>();
    Compositions.parse(file, text)
        .modules()
        .forEach(
            entry ->
                modules.put(
                    entry.name().text(), List.copyOf(Exprs.map(entry.actions(), Name::text))));
    return Collections.unmodifiableMap(modules);
  }

  public CompositionText addModule(String name) {
    return edit(editor -> editor.addModule(name));
  }

  public CompositionText renameModule(String from, String to) {
    return edit(editor -> editor.renameModule(from, to));
  }

  /** Moves all actions and map entries; {@code from} goes, and its abstraction is detached. */
  public CompositionText mergeModules(String into, String from) {
    return edit(editor -> editor.mergeModules(into, from));
  }

  /** Its actions become untagged. */
  public CompositionText deleteModule(String name) {
    return edit(editor -> editor.deleteModule(name));
  }

  /**
   * Moves leaf actions, with their map entries, to a module, which is added if it is new. A pattern
   * or inner node is spelled out only if it loses a leaf.
   *
   * @param next the action tree, from {@link Analysis#next()}
   */
  public CompositionText tag(String module, List<String> leaves, Action next) {
    return edit(editor -> editor.move(leaves, Optional.of(module), next));
  }

  /** Takes leaf actions out of their modules and maps. */
  public CompositionText untag(List<String> leaves, Action next) {
    return edit(editor -> editor.move(leaves, Optional.empty(), next));
  }

  /** Attaches an abstraction, or detaches it together with its map. */
  public CompositionText withAbstraction(String module, Optional<Path> abstraction) {
    return edit(editor -> editor.setAbstraction(module, abstraction));
  }

  public CompositionText keep(String variable) {
    return edit(editor -> editor.keep(variable));
  }

  /** Hides just these variables outright. */
  public CompositionText hide(List<String> variables) {
    return edit(editor -> editor.hide(variables));
  }

  /** Puts just these variables in links, and remembers just these types of message. */
  public CompositionText withLinks(List<String> parts, List<String> remembered) {
    return edit(editor -> editor.link(parts)).edit(editor -> editor.remember(remembered));
  }

  /** Moves these variables into the links, or out of them. */
  public CompositionText linking(List<String> parts, boolean linked) {
    return edit(editor -> editor.link(parts, linked));
  }

  public CompositionText withModel(Path model) {
    return edit(editor -> editor.setModel(model));
  }

  /** Writes the file as UTF-8. A crash leaves the old text or the new. */
  public void save() {
    AtomicFiles.write(file, text);
  }

  private CompositionText edit(Consumer<CompositionEditor> change) {
    CompositionEditor editor = new CompositionEditor(file, text);
    change.accept(editor);
    return of(file, editor.text());
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof CompositionText
        && file.equals(((CompositionText) other).file)
        && text.equals(((CompositionText) other).text);
  }

  @Override
  public int hashCode() {
    return 31 * file.hashCode() + text.hashCode();
  }

  @Override
  public String toString() {
    return text;
  }
}
