package tla.ipa.core.internal.input.composition;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.tomlj.TomlArray;
import tla.ipa.core.InputException;
import tla.ipa.core.Position;
import tla.ipa.core.Run;
import tla.ipa.core.internal.input.composition.TomlLayout.Span;
import tla.ipa.core.internal.input.model.ImmutableName;
import tla.ipa.core.internal.input.model.Models;
import tla.ipa.core.internal.input.model.Name;
import tla.ipa.core.internal.input.source.Nearest;
import tla.ipa.core.internal.input.source.SourceText;
import tla.ipa.core.internal.input.source.TlaText;

/** Reads {@code .ipa.toml} files. */
public final class Compositions {
  static final String MODULES = "modules";
  static final String ACTIONS = "actions";
  static final String ABSTRACTION = "abstraction";
  static final String MAP = "map";
  static final String LINKS = "links";

  private static final List<String> KEYS =
      List.of("format", "spec", "model", "libraries", "keep", "hide", LINKS, "remember", MODULES);
  private static final long FORMAT = 1;
  private static final int MAX_CHARS = 1 << 20;

  private final SourceText source;
  private final TomlLayout layout;
  private final boolean filesMustExist;

  private Compositions(SourceText source, boolean filesMustExist) {
    if (source.text().length() > MAX_CHARS) {
      throw source.error(0, 0, "The composition is larger than the limit of 1 MB.");
    }
    this.source = source;
    this.layout = new TomlLayout(source);
    this.filesMustExist = filesMustExist;
  }

  /**
   * Reads a composition whose spec, model and libraries exist.
   *
   * @throws InputException on bad input
   */
  public static Composition read(Path file) {
    return new Compositions(SourceText.read(file), true).composition();
  }

  /**
   * Reads a text that stands for a composition file, and looks at no other file.
   *
   * @throws InputException on bad input
   */
  public static Composition parse(Path file, String text) {
    return new Compositions(SourceText.of(file, text), false).composition();
  }

  /** Says why a module cannot have a name. */
  static Optional<String> objectionTo(String module) {
    if (!TlaText.isIdentifier(module)) {
      return Optional.of(
          "\"" + module + "\" cannot name a module: use ASCII letters, digits and underscores.");
    } else if (module.equals(Run.ABSTRACT) || module.equals(Run.DIRECT)) {
      return Optional.of("\"" + module + "\" cannot name a module: it is the name of a run.");
    }
    return Optional.empty();
  }

  private Composition composition() {
    checkFormat();
    checkKeys(List.of(), KEYS);
    Path spec =
        string(List.of("spec"))
            .map(this::existing)
            .orElseThrow(() -> source.error(0, 0, "Name the spec: add spec = \"Name.tla\"."));
    ImmutableComposition.Builder composition =
        ImmutableComposition.builder()
            .file(source.file())
            .text(source.text())
            .spec(spec)
            .model(string(List.of("model")).map(this::existing).orElse(Models.defaultOf(spec)))
            .keep(strings(List.of("keep")))
            .hide(strings(List.of("hide")))
            .links(strings(List.of(LINKS)))
            .remember(strings(List.of("remember")));
    strings(List.of("libraries")).forEach(library -> composition.addLibraries(existing(library)));
    keys(List.of(MODULES)).forEach(name -> composition.addModules(module(name)));
    return composition.build();
  }

  private void checkFormat() {
    Object format = layout.table.get("format");
    if (format == null) {
      checkKeys(List.of(), KEYS);
      throw source.error(0, 0, "A composition starts with format = " + FORMAT + ".");
    } else if (!(format instanceof Long)) {
      throw wrongType(List.of("format"), "a whole number, without quotes");
    } else if (!format.equals(FORMAT)) {
      throw new InputException(
          keyPosition(List.of("format")), "This version reads only format = " + FORMAT + ".");
    }
  }

  private ModuleEntry module(Name name) {
    Optional<String> objection = objectionTo(name.text());
    if (name.text().equals(Run.LINKS) && layout.table.contains(LINKS)) {
      objection =
          Optional.of("\"links\" cannot name a module beside links: it is the name of their run.");
    }
    if (objection.isPresent()) {
      throw new InputException(name.position(), objection.get());
    }
    List<String> table = List.of(MODULES, name.text());
    checkKeys(table, List.of(ACTIONS, ABSTRACTION, MAP));
    if (!layout.table.contains(child(table, ACTIONS))) {
      throw new InputException(
          name.position(), "Module " + name.text() + " needs a list: actions = [...].");
    }
    Optional<Name> abstraction = string(child(table, ABSTRACTION));
    ImmutableModuleEntry.Builder module =
        ImmutableModuleEntry.builder()
            .name(name)
            .actions(strings(child(table, ACTIONS)))
            .abstraction(abstraction.map(this::path))
            .abstractionPosition(abstraction.map(Name::position));
    List<String> map = child(table, MAP);
    keys(map).forEach(action -> module.putMap(action, strings(child(map, action.text()))));
    return module.build();
  }

  private void checkKeys(List<String> table, List<String> valid) {
    for (Name key : keys(table)) {
      if (!valid.contains(key.text())) {
        String hint = Nearest.hint(key.text(), valid);
        throw new InputException(
            key.position(),
            "Unknown key \""
                + key.text()
                + "\"."
                + (hint.isEmpty() ? " The keys here are " + String.join(", ", valid) + "." : hint));
      }
    }
  }

  private List<Name> keys(List<String> table) {
    if (!table.isEmpty() && layout.table.contains(table) && !layout.table.isTable(table)) {
      throw wrongType(table, "a table, as in [" + String.join(".", table) + "]");
    }
    return layout.keys(table).stream()
        .<Name>map(key -> ImmutableName.of(key, keyPosition(child(table, key))))
        .collect(Collectors.toList());
  }

  private Optional<Name> string(List<String> key) {
    Object value = layout.table.get(key);
    if (value == null) {
      return Optional.empty();
    } else if (!(value instanceof String) || value.equals("")) {
      throw wrongType(key, "a file name in quotes");
    }
    Span span = layout.item(key).orElseThrow().value;
    return Optional.of(ImmutableName.of((String) value, position(span)));
  }

  private List<Name> strings(List<String> key) {
    Object value = layout.table.get(key);
    if (value == null) {
      return List.of();
    } else if (!(value instanceof TomlArray)
        || !((TomlArray) value).toList().stream().allMatch(String.class::isInstance)) {
      throw wrongType(key, "a list of names in quotes, as in [\"A\", \"B\"]");
    }
    List<Name> names = new ArrayList<>();
    for (Span element : layout.item(key).orElseThrow().elements) {
      names.add(ImmutableName.of(((TomlArray) value).getString(names.size()), position(element)));
    }
    return names;
  }

  /** A backslash separates folders everywhere, so that a file from Windows can be shared. */
  private Path path(Name name) {
    try {
      return source.file().resolveSibling(name.text().replace('\\', '/')).normalize();
    } catch (InvalidPathException e) {
      throw new InputException(name.position(), "This is not a path: " + e.getReason() + ".");
    }
  }

  private Path existing(Name name) {
    Path path = path(name);
    if (filesMustExist && !Files.exists(path)) {
      throw new InputException(
          name.position(), "\"" + name.text() + "\" does not exist." + Nearest.fileHint(path));
    }
    return path;
  }

  private InputException wrongType(List<String> key, String expected) {
    return new InputException(
        keyPosition(key), "\"" + key.get(key.size() - 1) + "\" must be " + expected + ".");
  }

  private Position keyPosition(List<String> key) {
    return position(layout.mentions(key).get(0));
  }

  private Position position(Span span) {
    return source.position(span.start, span.end - span.start);
  }

  static List<String> child(List<String> table, String key) {
    List<String> path = new ArrayList<>(table);
    path.add(key);
    return path;
  }
}
