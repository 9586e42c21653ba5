package tla.ipa.core.internal.source;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds TLA+ modules, and the Java code that TLC would run in place of their definitions. */
public final class ModuleFinder {
  private static final String STANDARD_FOLDER = "tla2sany/StandardModules/";
  private static final Set<String> STANDARD =
      Set.of(
          "Bags",
          "FiniteSets",
          "Integers",
          "Naturals",
          "Randomization",
          "RealTime",
          "Reals",
          "Sequences",
          "TLC",
          "Toolbox");

  private final List<Library> libraries;
  private @Nullable List<String> annotatedClasses;

  /**
   * Searches the spec's folder, then each library.
   *
   * @throws tla.ipa.core.InputException if a library is neither a folder nor a jar
   */
  public ModuleFinder(Path specFolder, List<Path> libraries) {
    this.libraries =
        Stream.concat(Stream.of(specFolder), libraries.stream())
            .distinct()
            .map(Library::new)
            .collect(Collectors.toList());
  }

  /** Empty for an unknown module, and for a standard one that the user has no file for. */
  public Optional<TlaSource> find(String module) {
    if (!TlaText.isIdentifier(module)) {
      return Optional.empty();
    }
    return read(module, "")
        .or(() -> STANDARD.contains(module) ? Optional.empty() : read(module, STANDARD_FOLDER));
  }

  /** One of the embedded TLC's own modules. */
  public static Optional<TlaSource> standard(String module) {
    if (!STANDARD.contains(module)) {
      return Optional.empty();
    }
    Path file = Path.of(module + ".tla");
    try (InputStream in = ModuleFinder.class.getResourceAsStream("/" + STANDARD_FOLDER + file)) {
      return Optional.of(TlaSources.of(module, MappedText.of(SourceText.read(file, in))));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private Optional<TlaSource> read(String module, String folder) {
    String entry = folder + module + ".tla";
    return libraries.stream()
        .filter(library -> library.has(entry))
        .findFirst()
        .map(library -> library.read(entry))
        .map(source -> TlaSources.of(module, MappedText.of(source)));
  }

  /** Whether TLC may load Java code for a module, as it does for most standard ones. */
  public boolean hasJavaOverrides(String module) {
    if (!TlaText.isIdentifier(module)) {
      return false;
    }
    String builtIn = "tlc2/module/" + module + ".class";
    // An annotation names its module in the constant pool: a tag, the length, and the name.
    String constant = "\1\0" + (char) module.length() + module;
    return anyHas(module + ".class")
        || anyHas(builtIn)
        || ModuleFinder.class.getResource("/" + builtIn) != null
        || annotatedClasses().stream().anyMatch(bytes -> bytes.contains(constant));
  }

  /** The folders and jars that hold Java classes, for the class path of TLC. */
  public List<Path> classPath() {
    return libraries.stream()
        .filter(library -> !library.classes().isEmpty())
        .map(Library::path)
        .collect(Collectors.toList());
  }

  private boolean anyHas(String entry) {
    return libraries.stream().anyMatch(library -> library.has(entry));
  }

  /** The bytes of each class that uses TLC's override annotations. */
  private synchronized List<String> annotatedClasses() {
    if (annotatedClasses == null) {
      List<String> found = new ArrayList<>();
      if (anyHas("tlc2/overrides/TLCOverrides.class")) {
        for (Library library : libraries) {
          found.addAll(library.classesContaining("Ltlc2/overrides/"));
        }
      }
      annotatedClasses = found;
    }
    return annotatedClasses;
  }
}
