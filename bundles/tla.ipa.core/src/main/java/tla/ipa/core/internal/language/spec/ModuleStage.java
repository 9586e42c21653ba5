package tla.ipa.core.internal.language.spec;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.InputException;
import tla.ipa.core.Position;
import tla.ipa.core.internal.input.source.BundledModules;
import tla.ipa.core.internal.input.source.ModuleFinder;
import tla.ipa.core.internal.input.source.TlaSource;
import tla.ipa.core.internal.input.source.TlaSources;
import tla.ipa.core.internal.input.source.TlaText;
import tla.ipa.core.internal.input.system.TempFolder;
import tla2sany.st.Location;
import util.FilenameToStream;

/** Hands SANY each module that it asks for, as a clean copy in a temporary folder. */
final class ModuleStage implements FilenameToStream, AutoCloseable {
  private final ModuleFinder finder;
  private final BundledModules bundled;
  private final UnaryOperator<TlaSource> replacement;
  private final TempFolder folder = TempFolder.create();
  private final Map<String, TlaSource> sources = new LinkedHashMap<>();
  private final Map<String, TlaSource> standard = new HashMap<>();
  private final NarrowText narrowText = new NarrowText(Charset.defaultCharset());
  private @Nullable InputException failure;

  /** The replacement gives the text to parse for each module. */
  ModuleStage(ModuleFinder finder, BundledModules bundled, UnaryOperator<TlaSource> replacement) {
    this.finder = finder;
    this.bundled = bundled;
    this.replacement = replacement;
  }

  void add(TlaSource given) {
    TlaSource source = replacement.apply(given);
    TlaSource known = sources.putIfAbsent(source.name(), source);
    if (known != null && !known.text().equals(source.text())) {
      throw new InputException(
          source.position(1, 1, 1, 1),
          "another module named " + source.name() + " is in use already, from " + known.file());
    }
  }

  /** The user's modules, and the bundled ones, that were asked for so far. */
  List<TlaSource> sources() {
    return List.copyOf(sources.values());
  }

  /** SANY swallows what {@link #resolve} throws. */
  void rethrowFailure() {
    if (failure != null) {
      throw failure;
    }
  }

  @Nullable Position position(String module, int line, int column, int endLine, int endColumn) {
    TlaSource source = sources.getOrDefault(module, standard.get(module));
    return source == null || line < 1 ? null : source.position(line, column, endLine, endColumn);
  }

  @Nullable Position position(Location at) {
    return position(at.source(), at.beginLine(), at.beginColumn(), at.endLine(), at.endColumn());
  }

  /** The string that a parsed literal stands for. */
  String literal(String parsed) {
    return narrowText.widen(parsed).replace(TlaText.BACKTICK, '`');
  }

  @Override
  public File resolve(String fileName, boolean isModule) {
    String module = fileName.replaceFirst("\\.tla$", "");
    Path file = folder.path().resolve(module + ".tla");
    try {
      if (!Files.exists(file)) {
        Optional<TlaSource> source = find(module);
        if (source.isPresent()) {
          Files.write(file, narrowText.encode(source.get().text()));
        }
      }
    } catch (IOException e) {
      failure =
          new InputException(null, "cannot write to " + file.getParent() + ": " + e.getMessage());
    } catch (InputException e) {
      failure = e;
    }
    return file.toFile();
  }

  private Optional<TlaSource> find(String module) throws IOException {
    if (!sources.containsKey(module)) {
      finder.find(module).ifPresent(this::add);
    }
    if (sources.containsKey(module)) {
      return Optional.of(sources.get(module));
    }
    String resource = "/tla2sany/StandardModules/" + module + ".tla";
    try (InputStream in = FilenameToStream.class.getResourceAsStream(resource)) {
      if (in == null) {
        // As in newer versions of TLC, a module that has a file of its own comes first.
        Optional<TlaSource> neighbour =
            sources().stream().flatMap(known -> known.neighbour(module).stream()).findFirst();
        neighbour.or(() -> bundled.find(module)).ifPresent(this::add);
        return Optional.ofNullable(sources.get(module));
      }
      String text = new String(in.readAllBytes(), StandardCharsets.UTF_8);
      TlaSource source = TlaSources.of(module, Path.of(module + ".tla"), text);
      standard.put(module, source);
      return Optional.of(source);
    }
  }

  boolean isBundled(String module) {
    return sources.containsKey(module) && !BundledModules.isUsers(sources.get(module).file());
  }

  @Override
  public String getFullPath() {
    return folder.path().toString();
  }

  @Override
  public boolean isStandardModule(String module) {
    return standard.containsKey(module);
  }

  @Override
  public void close() {
    folder.close();
  }
}
