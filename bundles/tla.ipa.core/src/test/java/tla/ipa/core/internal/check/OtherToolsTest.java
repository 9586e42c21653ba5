package tla.ipa.core.internal.check;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tla.ipa.core.CheckResult;
import tla.ipa.core.Ipa;
import tla.ipa.core.Mode;
import tla.ipa.core.Options;
import tla.ipa.core.Progress;
import tla.ipa.core.Verdict;

/** Compositions together with libraries, stock TLC and make. */
class OtherToolsTest {
  private static final Options OPTIONS = Options.defaults().withCache(false);

  @TempDir Path folder;

  private static String tlcJar() throws Exception {
    return Path.of(tlc2.TLC.class.getProtectionDomain().getCodeSource().getLocation().toURI())
        .toString();
  }

  private static String run(Path in, String... command) throws Exception {
    Process process =
        new ProcessBuilder(command).directory(in.toFile()).redirectErrorStream(true).start();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    process.waitFor();
    return output;
  }

  private static Path inCases(String name) {
    return Path.of("src/test/resources/cases", name, "Spec.ipa.toml");
  }

  @ParameterizedTest
  @CsvSource({
    "new-variable, Sender, No error has been found",
    "forgotten-reset, Faults, Invariant IpaStepMatch is violated"
  })
  void stockTlcRunsAnExportedModel(String name, String module, String ending) throws Exception {
    Ipa.export(inCases(name), folder.resolve("out"), OPTIONS);
    // The wrapper only keeps TLC's idle RMI port on loopback.
    String classPath =
        tlcJar()
            + File.pathSeparator
            + Path.of(StockTlc.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    assertThat(
            run(
                folder.resolve("out").resolve(module),
                java,
                "-Duser.home=" + folder,
                "-Djava.io.tmpdir=" + folder,
                "-cp",
                classPath,
                StockTlc.class.getName(),
                "Ipa_" + module))
        .contains(ending);
  }

  /** TLC as it comes, with none of our patches. */
  static final class StockTlc {
    public static void main(String[] arguments) throws Exception {
      java.rmi.server.RMISocketFactory.setSocketFactory(
          new java.rmi.server.RMISocketFactory() {
            @Override
            public java.net.Socket createSocket(String host, int port) throws IOException {
              return new java.net.Socket(java.net.InetAddress.getLoopbackAddress(), port);
            }

            @Override
            public java.net.ServerSocket createServerSocket(int port) throws IOException {
              return new java.net.ServerSocket(port, 0, java.net.InetAddress.getLoopbackAddress());
            }
          });
      tlc2.TLC.main(arguments);
    }
  }

  @ParameterizedTest
  @CsvSource({"new-variable, PROVED", "forgotten-reset, MISMATCH"})
  void makeAndCollectGiveTheVerdictOfACheck(String name, Verdict verdict) throws Exception {
    Path out = folder.resolve("out");
    Ipa.export(inCases(name), out, OPTIONS);
    String log = run(out, "make", "-j2");
    CheckResult result = Ipa.collect(out, OPTIONS, Progress.NONE);
    assertThat(result.verdict()).as(log + result.summary()).isEqualTo(verdict);
  }

  /**
   * In TLA+ the operator gives 0, so only the Java code can break the invariant. Whether TLC loads
   * that code depends on how the spec gets at the module.
   */
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "EXTENDS Naturals, Boost; Boosted; VIOLATED",
        "EXTENDS Naturals B == INSTANCE Boost; B!Boosted; PROVED",
        "EXTENDS Naturals INSTANCE Boost; Boosted;"
      })
  void aJavaOverrideInAJarHasTheEffectThatItHasInTlc(String imports, String operator, Verdict known)
      throws Exception {
    Fixture fixture =
        new Fixture(folder)
            .module("Boost", "Boosted(n) == 0")
            .file(
                "Boost.java",
                "import tlc2.value.impl.*;",
                "public class Boost { public static Value Boosted(IntValue n) { return IntValue.gen(n.val + 5); } }")
            .module(
                "Spec",
                imports,
                "VARIABLES x, y",
                "Init == x = 0 /\\ y = 0",
                "Up == x = 0 /\\ x' = " + operator + "(x) /\\ UNCHANGED y",
                "See == y < x /\\ y' = x /\\ UNCHANGED x",
                "Next == Up \\/ See",
                "Safe == y < 5")
            .model("INVARIANT Safe")
            .abstraction("S", "AbsSNext == FALSE")
            .modules("libraries = [\"boost lib.jar\"]", "U: Up", "S: See");
    fixture.compileJava();
    try (JarOutputStream jar =
        new JarOutputStream(Files.newOutputStream(folder.resolve("boost lib.jar")))) {
      for (String file : List.of("Boost.tla", "Boost.class")) {
        jar.putNextEntry(new JarEntry(file));
        jar.write(Files.readAllBytes(folder.resolve(file)));
        Files.delete(folder.resolve(file));
      }
    }
    Verdict direct = fixture.check(Mode.DIRECT).verdict();
    assertThat(direct)
        .isIn(known == null ? List.of(Verdict.PROVED, Verdict.VIOLATED) : List.of(known));
    for (Mode mode : List.of(Mode.WRITTEN, Mode.LEARNED)) {
      CheckResult result = fixture.check(mode);
      assertThat(result.verdict()).as(mode + ": " + result.summary()).isEqualTo(direct);
      // The Java code may do anything, so where TLC runs it the spec is checked directly.
      assertThat(result.mode()).isEqualTo(direct == Verdict.VIOLATED ? Mode.DIRECT : mode);
    }
  }

  @Test
  void stringsInAnyAlphabetStayApart() {
    Fixture fixture =
        new Fixture(folder)
            .spec(
                "VARIABLES x, y",
                "Init ≜ x = \"准备\" ∧ y = 0",
                "Go ≜ x = \"准备\" ∧ x' ∈ {\"提交\", \"é\"} ∧ UNCHANGED y",
                "See ≜ x = \"提交\" ∧ y = 0 ∧ y' = 1 ∧ UNCHANGED x",
                "Next ≜ Go ∨ See",
                "Safe ≜ y = 0")
            .abstraction("G", "AbsGNext == Go")
            .modules("G: Go", "S: See");
    for (Mode mode : Fixture.MODES_THAT_PROVE) {
      assertThat(fixture.check(mode).failure().orElseThrow().trace())
          .as("%s", mode)
          .extracting(step -> step.state().get("x").text())
          .containsExactly("\"准备\"", "\"提交\"", "\"提交\"");
    }
  }
}
