package tla.ipa.core.internal.tlc;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipFile;
import tla.ipa.core.Mode;
import tla.ipa.core.internal.api.Settings;

/** Finds a TLC of the user's own. */
public final class TlcJars {
  /** The jar that stands in for {@code tlc2.TLC} has no such class. */
  private static final String MARK = "tlc2/tool/ModelChecker.class";

  private TlcJars() {}

  /** Takes a jar or a class folder. */
  public static boolean holdsTlc(Path entry) {
    if (!Files.isRegularFile(entry)) {
      return Files.exists(entry.resolve(MARK));
    }
    try (ZipFile jar = new ZipFile(entry.toFile())) {
      return jar.getEntry(MARK) != null;
    } catch (IOException e) {
      return false;
    }
  }

  /** The entries of a class path or a library path. */
  public static List<Path> entriesOf(String joined) {
    return Stream.of(joined.split(File.pathSeparator, -1))
        .filter(entry -> !entry.isEmpty())
        .map(entry -> Path.of(entry).toAbsolutePath().normalize())
        .collect(Collectors.toList());
  }

  /** The first among the libraries, or else in the variable CLASSPATH. */
  public static Optional<Path> among(List<Path> libraries) {
    // On Windows a wildcard is no path.
    List<Path> classPath =
        entriesOf(Objects.toString(System.getenv("CLASSPATH"), "").replace("*", ""));
    return Stream.concat(libraries.stream(), classPath.stream())
        .filter(TlcJars::holdsTlc)
        .findFirst();
  }

  /** The one that a check runs, or none for the embedded TLC. */
  public static Optional<Path> of(Settings settings) {
    return isAskedFor(settings) ? settings.tlcJar() : among(settings.libraries());
  }

  /** If not, TLC gets only what our own engine cannot evaluate. */
  public static boolean isAskedFor(Settings settings) {
    return settings.prefersTlc() || settings.mode().equals(Optional.of(Mode.DIRECT));
  }
}
