package tla.ipa.core.internal.machine.fork;

import com.google.gson.Gson;
import com.ibm.icu.text.CharsetDetector;
import java.io.File;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.objectweb.asm.ClassReader;
import tlc2.TLCGlobals;

/** Finds the jars and folders that hold the product. */
public final class ClassPath {
  private ClassPath() {}

  /** One jar when shipped; the build's folder and its libraries otherwise. */
  public static List<Path> own() {
    return Stream.of(
            ClassPath.class, TLCGlobals.class, Gson.class, ClassReader.class, CharsetDetector.class)
        .map(ClassPath::sourceOf)
        .distinct()
        .collect(Collectors.toList());
  }

  public static String join(Collection<Path> entries) {
    return entries.stream()
        .map(entry -> entry.toAbsolutePath().toString())
        .collect(Collectors.joining(File.pathSeparator));
  }

  static Path sourceOf(Class<?> type) {
    URL location = type.getProtectionDomain().getCodeSource().getLocation();
    try {
      Path path = new File(location.toURI()).toPath();
      if (Files.exists(path)) {
        return path;
      }
    } catch (URISyntaxException | IllegalArgumentException e) {
      // Equinox does not escape the path.
    }
    return new File(location.getPath()).toPath();
  }

  /** The program that runs this JVM. */
  public static String java() {
    return Path.of(System.getProperty("java.home"), "bin", "java").toString();
  }
}
