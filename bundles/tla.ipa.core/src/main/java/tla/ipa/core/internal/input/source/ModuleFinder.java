package tla.ipa.core.internal.input.source;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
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
  private @Nullable List<JavaClass> annotatedClasses;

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

  /**
   * Whether it is a build of the community modules. Their Java code needs a newer TLC than ours, so
   * the bundled modules stand in for theirs.
   */
  private static boolean isCommunityBuild(Library library) {
    return Stream.of(
            "IOUtils.tla", "tlc2/overrides/IOUtils.class", "tlc2/overrides/TLCOverrides.class")
        .allMatch(library::has);
  }

  private Stream<Library> withCode() {
    return libraries.stream().filter(library -> !isCommunityBuild(library));
  }

  /** Empty for an unknown module, and for a standard one that the user has no file for. */
  public Optional<TlaSource> find(String module) {
    if (!TlaText.isIdentifier(module)) {
      return Optional.empty();
    }
    return read(module, "")
        .or(() -> STANDARD.contains(module) ? Optional.empty() : read(module, STANDARD_FOLDER));
  }

  /** Whether EXTENDS and INSTANCE lead from some TLA+ modules to a file. */
  public boolean reaches(List<Path> modules, Path file) {
    List<String> pending =
        modules.stream().map(TlaSources::moduleName).collect(Collectors.toList());
    Set<String> seen = new HashSet<>();
    while (!pending.isEmpty()) {
      String name = pending.remove(0);
      if (name.equals(TlaSources.moduleName(file))) {
        return find(name).filter(found -> found.file().equals(file)).isPresent();
      } else if (seen.add(name)) {
        find(name).map(ModuleOutline::of).ifPresent(found -> pending.addAll(found.used()));
      }
    }
    return false;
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
    for (Library library : libraries) {
      Optional<String> entry = library.entry(folder + module, ".tla");
      boolean ofTools = !folder.isEmpty() || isCommunityBuild(library);
      if (entry.isPresent() && !(ofTools && BundledModules.has(module))) {
        return Optional.of(TlaSources.of(module, MappedText.of(library.read(entry.get()))));
      }
    }
    return Optional.empty();
  }

  /** The class that TLC takes for a module's own, looked for in TLC's order. */
  public Optional<JavaClass> classOf(String module) {
    String packaged = "tlc2/module/" + module + ".class";
    return usersClass(module + ".class")
        .or(() -> tlcsClass(packaged))
        .or(() -> usersClass(packaged));
  }

  private Optional<JavaClass> usersClass(String entry) {
    return withCode()
        .filter(library -> library.has(entry))
        .findFirst()
        .map(library -> library.classesContaining(List.of(entry), "").get(0));
  }

  private static Optional<JavaClass> tlcsClass(String entry) {
    try (InputStream in = ModuleFinder.class.getResourceAsStream("/" + entry)) {
      return in == null
          ? Optional.empty()
          : Optional.of(new JavaClass(Path.of(entry), in.readAllBytes(), true));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The folders and jars that hold Java classes, for the class path of TLC. */
  public List<Path> classPath() {
    return withCode()
        .filter(library -> !library.classes().isEmpty())
        .map(Library::path)
        .collect(Collectors.toList());
  }

  private boolean anyHas(String entry) {
    return withCode().anyMatch(library -> library.has(entry));
  }

  /** The classes that use TLC's override annotations, if there is an index that may list them. */
  public synchronized List<JavaClass> annotatedClasses() {
    if (annotatedClasses == null) {
      List<JavaClass> found = new ArrayList<>();
      if (anyHas("tlc2/overrides/TLCOverrides.class")) {
        withCode()
            .forEach(
                library ->
                    found.addAll(library.classesContaining(library.classes(), "Ltlc2/overrides/")));
      }
      annotatedClasses = found;
    }
    return annotatedClasses;
  }
}
