package tla.ipa.core.internal.input.source;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tlc2.overrides.TLAPlusOperator;

class ModuleFinderTest {
  @TempDir Path specFolder;
  @TempDir Path library;

  /** Stands for a class in a user's jar. */
  static final class Overrides {
    @TLAPlusOperator(identifier = "Sum", module = "Fast")
    public static void sum() {}
  }

  @Test
  void theSpecsFolderComesFirstAndThenEachLibrary() throws IOException {
    Path jar = jar(Map.of("A.tla", module("A"), "B.tla", module("B"), "C.tla", module("C")));
    Files.write(specFolder.resolve("A.tla"), module("A"));
    Files.write(library.resolve("A.tla"), module("A"));
    Files.write(library.resolve("B.tla"), module("B"));

    ModuleFinder finder = new ModuleFinder(specFolder, List.of(library, jar));

    assertThat(Stream.of("A", "B", "C").map(name -> finder.find(name).orElseThrow().file()))
        .containsExactly(specFolder.resolve("A.tla"), library.resolve("B.tla"), jar);
    assertThat(finder.find("../" + library.getFileName() + "/B")).isEmpty();
    assertThat(finder.classPath()).isEmpty();
  }

  @Test
  void aStandardModuleIsFoundOnlyIfTheUserShadowsIt() throws IOException {
    Path tools = jar(Map.of("tla2sany/StandardModules/Naturals.tla", module("Naturals")));
    Files.write(specFolder.resolve("Bags.tla"), module("Bags"));

    ModuleFinder finder = new ModuleFinder(specFolder, List.of(tools));

    assertThat(finder.find("Naturals")).isEmpty();
    assertThat(finder.find("Bags")).isPresent();
    assertThat(finder.classOf("Bags").orElseThrow().isPartOfTlc()).isTrue();
  }

  @Test
  void eachWayOfOverridingInJavaIsNoticed() throws IOException {
    byte[] annotated;
    try (InputStream in = getClass().getResourceAsStream("ModuleFinderTest$Overrides.class")) {
      annotated = in.readAllBytes();
    }
    Path jar =
        jar(
            Map.of(
                "tlc2/overrides/TLCOverrides.class", new byte[1],
                "any/Overrides.class", annotated,
                "tlc2/module/Packaged.class", annotated));
    Files.write(specFolder.resolve("Beside.class"), annotated);
    Files.write(specFolder.resolve("Damaged.class"), new byte[1]);

    ModuleFinder finder = new ModuleFinder(specFolder, List.of(library, jar));

    assertThat(
            Stream.of("Packaged", "Beside", "Plain")
                .filter(name -> finder.classOf(name).isPresent()))
        .containsExactly("Packaged", "Beside");
    assertThat(finder.annotatedClasses())
        .anyMatch(code -> code.hasAnnotationFor("Fast", "Sum"))
        .noneMatch(code -> code.hasAnnotationFor("Fast", "Other"));
    assertThatThrownBy(() -> finder.classOf("Damaged"))
        .hasMessageContainingAll("Damaged.class", "cannot be read");
    assertThat(finder.classPath()).containsExactly(specFolder, jar);
  }

  @Test
  void aLibraryThatIsNeitherFolderNorJarIsRefused() throws IOException {
    Path file = Files.write(library.resolve("A.tla"), module("A"));

    assertThatThrownBy(() -> new ModuleFinder(specFolder, List.of(file)))
        .hasMessageContaining("must be a folder or a jar");
    assertThatThrownBy(() -> new ModuleFinder(specFolder, List.of(library.resolve("gone"))))
        .hasMessageContaining("no such library");
  }

  private static byte[] module(String name) {
    return ("---- MODULE " + name + " ----\n====\n").getBytes(UTF_8);
  }

  private Path jar(Map<String, byte[]> entries) throws IOException {
    Path jar = library.resolve("modules.jar");
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(jar))) {
      for (Map.Entry<String, byte[]> entry : entries.entrySet()) {
        zip.putNextEntry(new ZipEntry(entry.getKey()));
        zip.write(entry.getValue());
      }
    }
    return jar;
  }
}
