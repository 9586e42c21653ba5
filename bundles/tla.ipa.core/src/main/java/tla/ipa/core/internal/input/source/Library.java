package tla.ipa.core.internal.input.source;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/** A folder or a jar. Entries are named as in a jar. */
final class Library {
  private final Path path;
  private final boolean folder;
  private final Set<String> jarEntries;

  Library(Path path) {
    this.path = path.toAbsolutePath().normalize();
    this.folder = Files.isDirectory(path);
    this.jarEntries = folder ? Set.of() : entries(path);
  }

  private static Set<String> entries(Path jar) {
    if (!Files.exists(jar)) {
      throw SourceText.errorIn(jar, "There is no such library folder or jar.");
    }
    try (ZipFile zip = new ZipFile(jar.toFile())) {
      return zip.stream().map(ZipEntry::getName).collect(Collectors.toSet());
    } catch (IOException | IllegalArgumentException e) {
      throw SourceText.errorIn(jar, "A library must be a folder or a jar: " + e.getMessage() + ".");
    }
  }

  Path path() {
    return path;
  }

  boolean has(String entry) {
    return folder ? Files.isRegularFile(path.resolve(entry)) : jarEntries.contains(entry);
  }

  SourceText read(String entry) {
    Path file = folder ? path.resolve(entry) : path;
    try (ZipFile zip = openJar();
        InputStream in = open(zip, entry)) {
      return SourceText.read(file, in);
    } catch (IOException e) {
      throw SourceText.unreadable(file, e);
    }
  }

  /** A folder is searched in depth only if it has TLC's packages: it may be anyone's home. */
  List<String> classes() {
    if (!folder) {
      return classesAmong(jarEntries.stream());
    }
    try (Stream<Path> files = Files.walk(path, Files.isDirectory(path.resolve("tlc2")) ? 16 : 1)) {
      return classesAmong(files.map(file -> path.relativize(file).toString().replace('\\', '/')));
    } catch (IOException e) {
      throw SourceText.unreadable(path, e);
    } catch (UncheckedIOException e) {
      throw SourceText.errorIn(path, "The folder cannot be searched: " + e.getMessage() + ".");
    }
  }

  /** The entry with this name, whatever the case of its ending. */
  Optional<String> entry(String name, String ending) {
    return Endings.spellings(ending).stream().map(name::concat).filter(this::has).findFirst();
  }

  /** Those of the classes whose bytes, read as Latin-1, contain a text. */
  List<JavaClass> classesContaining(List<String> entries, String text) {
    List<JavaClass> found = new ArrayList<>();
    try (ZipFile zip = openJar()) {
      for (String entry : entries) {
        try (InputStream in = open(zip, entry)) {
          byte[] bytes = in.readAllBytes();
          if (new String(bytes, StandardCharsets.ISO_8859_1).contains(text)) {
            found.add(new JavaClass(folder ? path.resolve(entry) : path, bytes, false));
          }
        }
      }
    } catch (IOException e) {
      throw SourceText.unreadable(path, e);
    }
    return found;
  }

  private @Nullable ZipFile openJar() throws IOException {
    return folder ? null : new ZipFile(path.toFile());
  }

  private InputStream open(@Nullable ZipFile zip, String entry) throws IOException {
    return zip == null
        ? Files.newInputStream(path.resolve(entry))
        : zip.getInputStream(zip.getEntry(entry));
  }

  private static List<String> classesAmong(Stream<String> entries) {
    return entries.filter(entry -> entry.endsWith(".class")).collect(Collectors.toList());
  }
}
