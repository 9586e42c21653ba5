package tla.ipa.core.internal.differential;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.tools.ToolProvider;

/** The Java class that overrides Max in a helper module. It is compiled once, on first use. */
final class JavaOverride {
  static final String MODULE = "Native";

  private static final Path FOLDER = compile();

  private JavaOverride() {}

  /** What plain TLC needs on its class path to run the design. */
  static List<Path> classPath(Design design) {
    return design.uses(Construct.JAVA_OVERRIDE) ? List.of(FOLDER) : List.of();
  }

  static void copyTo(Path folder) throws IOException {
    String name = MODULE + ".class";
    Files.write(folder.resolve(name), Files.readAllBytes(FOLDER.resolve(name)));
  }

  private static Path compile() {
    try {
      Path folder =
          Files.createDirectories(
              Path.of("target", "override-" + ProcessHandle.current().pid()).toAbsolutePath());
      Path source =
          Files.writeString(
              folder.resolve(MODULE + ".java"),
              String.join(
                  "\n",
                  "import tlc2.value.impl.*;",
                  "public class " + MODULE + " {",
                  "  public static Value Max(IntValue a, IntValue b) {",
                  "    return a.val > b.val ? a : b;",
                  "  }",
                  "}"));
      String[] arguments = {"-proc:none", source.toString()};
      if (ToolProvider.getSystemJavaCompiler().run(null, null, null, arguments) != 0) {
        throw new IllegalStateException("cannot compile " + source);
      }
      return folder;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
