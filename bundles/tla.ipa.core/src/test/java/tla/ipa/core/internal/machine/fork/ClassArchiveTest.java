package tla.ipa.core.internal.machine.fork;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tla.ipa.core.internal.api.ImmutableSettings;
import tla.ipa.core.internal.api.Settings;
import tla.ipa.core.internal.input.system.Folders;
import tla.ipa.core.internal.tlc.Jobs;
import tla.ipa.core.internal.tlc.TlcJob;
import tla.ipa.core.internal.tlc.TlcRunners;

class ClassArchiveTest {
  /** Checks a fact that only a mended TLC gets right, with the product in a jar as when shipped. */
  public static final class Check {
    public static void main(String[] arguments) {
      Settings settings = ImmutableSettings.builder().cacheFolder(Path.of(arguments[0])).build();
      TlcJob job =
          Jobs.counter(1, "Tail([[i \\in 1..2 |-> x] EXCEPT ![2] = 7])[1] = 7")
              .withCacheable(false);
      System.out.print(Jobs.run(TlcRunners.of(settings, new JvmForks(settings)), job).kind());
    }
  }

  @TempDir Path folder;

  private String check(List<Path> classPath) throws IOException {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    Process process =
        new ProcessBuilder(
                java,
                "-XX:TieredStopAtLevel=1",
                "-cp",
                ClassPath.join(classPath),
                Check.class.getName(),
                folder.toString())
            .redirectErrorStream(true)
            .start();
    return new String(process.getInputStream().readAllBytes(), UTF_8);
  }

  @Test
  void theFirstForkLeavesAnArchiveAndLaterOnesAreRightWithItWholeOrDamaged() throws IOException {
    Assumptions.assumeTrue(
        Runtime.version().feature() >= 17
            && System.getProperty("java.vm.info").contains("sharing"));
    List<Path> classPath = new ArrayList<>(ClassPath.own());
    Path classes = classPath.set(0, folder.resolve("product.jar"));
    try (JarOutputStream jar = new JarOutputStream(Files.newOutputStream(classPath.get(0)))) {
      jar.setLevel(0);
      for (Path file : Folders.files(classes.resolve("tla"))) {
        jar.putNextEntry(new JarEntry(classes.relativize(file).toString().replace('\\', '/')));
        Files.copy(file, jar);
      }
    }
    // After packaging, the build's folder holds the libraries too.
    classPath.removeIf(Files::isDirectory);
    Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
        .map(Path::of)
        .sorted(Comparator.comparing(Files::isDirectory))
        .forEach(classPath::add);
    assertThat(check(classPath)).isEqualTo("PASSED");
    Path archive = Folders.list(folder.resolve("classes")).get(0);
    assertThat(check(classPath)).isEqualTo("PASSED");
    byte[] bytes = Files.readAllBytes(archive);
    Arrays.fill(bytes, bytes.length / 4, bytes.length / 2, (byte) 1);
    Files.write(archive, bytes);
    assertThat(check(classPath)).isEqualTo("PASSED");
  }
}
