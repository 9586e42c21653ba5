package tlc2;

import java.io.File;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.net.URISyntaxException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Stands in for TLC's main class, and starts {@code ipa tlc}. The product gets a class loader of
 * its own, so that its TLA+ tools and those on the user's class path never meet.
 */
public final class TLC {
  private static final int BROKEN = 255;

  private TLC() {}

  public static void main(String[] arguments)
      throws IOException, URISyntaxException, ReflectiveOperationException {
    Path self =
        Path.of(TLC.class.getProtectionDomain().getCodeSource().getLocation().toURI()).toRealPath();
    Path product = self.resolveSibling("ipa.jar");
    if (!Files.isRegularFile(product)) {
      System.err.println("Error: " + self + " needs ipa.jar in the same folder.");
      System.exit(BROKEN);
    }
    List<String> words = new ArrayList<>(List.of("tlc", "-cp", classPathWithout(self)));
    ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
        .filter(option -> option.matches("-[DX].+"))
        .forEach(words::add);
    words.addAll(List.of(arguments));
    ClassLoader loader =
        new URLClassLoader(
            new URL[] {product.toUri().toURL()}, ClassLoader.getPlatformClassLoader());
    Thread.currentThread().setContextClassLoader(loader);
    loader
        .loadClass("tla.ipa.cli.Main")
        .getMethod("main", String[].class)
        .invoke(null, (Object) words.toArray(new String[0]));
  }

  private static String classPathWithout(Path self) {
    return Stream.of(System.getProperty("java.class.path").split(File.pathSeparator, -1))
        .filter(entry -> !entry.isEmpty() && !isSame(Path.of(entry), self))
        .collect(Collectors.joining(File.pathSeparator));
  }

  private static boolean isSame(Path entry, Path self) {
    try {
      return Files.isSameFile(entry, self);
    } catch (IOException e) {
      return false;
    }
  }
}
