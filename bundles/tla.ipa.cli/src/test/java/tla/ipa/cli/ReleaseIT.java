package tla.ipa.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import tla.ipa.cli.Outcome.Started;

/** Both ways of getting the command line run the README's first proof. */
@DisabledOnOs(OS.WINDOWS)
class ReleaseIT {
  @TempDir Path scratch;

  @Test
  void theArchiveWorksOutsideTheCheckout() throws Exception {
    Path release = Outcome.CHECKOUT.resolve("releng/release.sh");
    String archive =
        succeed(start(scratch, release, "--command-line", "out"))
            .out
            .lines()
            .filter(file -> file.endsWith(".tar.gz"))
            .findFirst()
            .orElseThrow();
    Path home = Files.createDirectory(scratch.resolve("my tools"));
    succeed(start(scratch, "tar", "-xzf", archive, "-C", home, "--strip-components=1"));

    assertThat(succeed(firstCheck(home)).out).containsIgnoringCase("proved");
    assertTheJarStandsInForTlc(home);
    assertThat(home.resolve("ipa.cmd")).content().contains("lib\\ipa.jar");
    assertThat(home.resolve("licenses/THIRD-PARTY.txt")).exists();
  }

  @Test
  void aCloneBuildsItselfOnceEvenIfTwoCommandsStartTogether() throws Exception {
    assumeTrue(Files.exists(Outcome.CHECKOUT.resolve(".git")), "not a git checkout");
    Path clone = scratch.resolve("clone");
    succeed(start(scratch, "git", "clone", "--quiet", "file://" + Outcome.CHECKOUT, clone));

    Started first = firstCheck(clone);
    Started second = start(clone, "./ipa", "--version");
    Outcome check = succeed(first);
    Outcome version = succeed(second);

    assertThat(check.out).containsIgnoringCase("proved");
    assertThat(version.out).matches("IPA for TLA\\+ \\d\\S+\\n");
    assertThat(check.err + version.err).containsOnlyOnce("ipa: building");
    assertThat(succeed(start(clone, "git", "status", "--porcelain")).out).isEmpty();
  }

  /** The product's own jar holds SANY and the translator, as tla2tools.jar does. */
  private void assertTheJarStandsInForTlc(Path home) throws Exception {
    Path tools = Files.copy(home.resolve("lib/ipa.jar"), scratch.resolve("tla2tools.jar"));
    String classPath = home.resolve("lib/ipa-tlc.jar") + ":" + tools;
    Path java = Path.of(System.getProperty("java.home"), "bin", "java");
    Path library = Files.createDirectory(scratch.resolve("library"));
    Files.writeString(library.resolve("Lib.tla"), "---- MODULE Lib ----\nOne == 1\n====\n");
    Files.writeString(
        scratch.resolve("P.tla"),
        "---- MODULE P ----\n"
            + "EXTENDS Lib\n"
            + "(* --algorithm p { variable x = 0; { x := One } } *)\n"
            + "====\n");
    String libraryPath = "-DTLA-Library=" + library;

    succeed(start(scratch, java, "-cp", classPath, "pcal.trans", "P.tla"));
    Outcome sany =
        succeed(start(scratch, java, libraryPath, "-cp", classPath, "tla2sany.SANY", "P.tla"));
    Outcome tlc = succeed(start(scratch, java, libraryPath, "-cp", classPath, "tlc2.TLC", "P"));

    assertThat(sany.out).contains("Semantic processing of module P").doesNotContain("rror");
    assertThat(tlc.out).contains("by IPA", "No error has been found").doesNotContain("takes over");
  }

  private Started firstCheck(Path home) throws IOException {
    Matcher command =
        Pattern.compile("(?m)^\\s*(\\./ipa check .*# proved)")
            .matcher(Files.readString(home.resolve("README.md")));
    assertThat(command.find()).as("the README has a check").isTrue();
    return start(home, "sh", "-c", command.group(1));
  }

  private Started start(Path folder, Object... command) throws IOException {
    return new Started(scratch, folder, Map.of(), command);
  }

  private static Outcome succeed(Started started) throws Exception {
    Outcome outcome = started.outcome();
    assertThat(outcome.exitCode).as("%s", outcome).isZero();
    return outcome;
  }
}
