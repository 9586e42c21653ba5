package tla.ipa.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import tla.ipa.cli.Outcome.Started;

/** The checkout's {@code ./ipa}, as a process. */
@DisabledOnOs(OS.WINDOWS)
class ScriptIT {
  private static final Path IPA = Outcome.CHECKOUT.resolve("ipa");

  @TempDir Path scratch;

  @Test
  void filesAsPeopleSaveThemAreCheckedThroughALinkInAnyLocale() throws Exception {
    Relay relay = new Relay(Files.createDirectory(scratch.resolve("plain")));
    String spec = Files.readString(relay.spec).replace("/\\", "∧").replace(" == ", " ≜  ");
    Files.write(relay.spec, ("Notes\n" + spec).replace("\n", "\r\n").getBytes("UTF-16"));
    Files.write(relay.model, ("\\* größer\n" + Files.readString(relay.model)).getBytes(ISO_8859_1));
    Files.writeString(relay.composition, "\uFEFF" + Files.readString(relay.composition));
    Files.createSymbolicLink(scratch.resolve("link"), IPA);
    // The shell makes the name, because this JVM may itself run in the C locale.
    String script =
        "d=$(printf 'caf\\303\\251 au lait'); mv plain \"$d\"; ./link check \"$d/Relay.ipa.toml\";"
            + " code=$?; mv \"$d\" plain; exit $code";
    Map<String, String> turkish =
        Map.of("LC_ALL", "C", "JAVA_TOOL_OPTIONS", "-Duser.language=tr -Duser.country=TR");

    Outcome outcome = new Started(scratch, scratch, turkish, "sh", "-c", script).outcome();

    assertThat(outcome.exitCode).as("%s", outcome).isZero();
    assertThat(outcome.out).containsPattern("Producer +passed +\\d+ +\\d+\\.\\d");
  }

  @Test
  void aSignalEndsTheCheckAsInconclusiveAndLeavesNoProcess() throws Exception {
    Relay relay = new Relay(scratch);
    relay.bounds(2_000_000_000, 2_000_000_000);
    Started check =
        new Started(
            scratch,
            scratch,
            Map.of(),
            IPA,
            "check",
            "--json",
            "--timeout",
            300,
            relay.composition);
    while (check.process.isAlive()
        && !(check.errSoFar().contains(": started") && check.process.descendants().count() > 0)) {
      Thread.sleep(100);
    }
    List<ProcessHandle> forks = check.process.descendants().collect(Collectors.toList());

    check.process.destroy();
    Outcome outcome = check.outcome();

    assertThat(outcome.exitCode).as("%s", outcome).isEqualTo(4);
    assertThat(outcome.json().get("verdict").getAsString()).isEqualTo("inconclusive");
    assertThat(forks).isNotEmpty().noneMatch(ProcessHandle::isAlive);
  }

  @Test
  void aSignalEndsTheFrontOfTlcWithNoVerdict() throws Exception {
    new Relay(scratch).bounds(2_000_000_000, 2_000_000_000);
    Started check = new Started(scratch, scratch, Map.of(), IPA, "tlc", "-deadlock", "Relay");
    while (check.process.isAlive()
        && check
            .process
            .descendants()
            .noneMatch(child -> child.info().commandLine().orElse("").contains("java"))) {
      Thread.sleep(100);
    }
    List<ProcessHandle> forks = check.process.descendants().collect(Collectors.toList());

    check.process.destroy();

    Outcome outcome = check.outcome();
    assertThat(outcome.exitCode).as("%s", outcome).isEqualTo(130);
    assertThat(outcome.out).contains("Progress(").doesNotContain("No error", "takes over");
    assertThat(forks).isNotEmpty().noneMatch(ProcessHandle::isAlive);
  }
}
